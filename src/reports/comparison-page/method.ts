/** How the comparison was made, for a reader who has never seen the bench. */
import { type ComparedTrait, OF_ONE_DIE } from "../../budget/likeness.js";
import { TRAITS } from "../../likeness/traits.js";
import { capitalised } from "../../messages/sentence.js";
import { rows } from "../lot-page/tables.js";
import { type Markup, markup } from "../markup.js";

const MEANINGS: Readonly<Record<ComparedTrait, string>> = {
  rise: "how long an output takes to go high, as a mean over a fixed set of changes",
  fall: "how long an output takes to go low, in the same way",
  setup: "how long the data must be steady before the latch closes",
  switching: "the charge that the chip draws as it switches, for each volt of supply",
  source: "what a high output gives at a drop of 0.4 V",
  sink: "what a low output takes at 0.4 V",
  cutoff: "the supply voltage at which an output stops conducting, which tells processes apart",
};

export function method(traits: readonly ComparedTrait[]): Markup {
  const body = traits.map((trait) => {
    const spread = Math.round(100 * (OF_ONE_DIE.traits[trait]?.spread ?? 0));
    return markup`<td class="whole">${capitalised(TRAITS[trait].label)}</td><td>${MEANINGS[trait]}</td><td>±${spread}%</td>`;
  });
  return markup`<section class="together"><h2>What "alike" means</h2>
<p>A sample of each lot was measured at about 5 V. Chips of one design are assumed to lie within a spread of a common middle.
Two lots are alike if, for every figure that both have, one middle suits both their medians, after allowing for the doubt in
the readings. That doubt is larger between two benches than on one. Times are read in steps of about 60 ns.</p>
<p>Likeness holds between two lots at a time: one lot may be like two others that are unlike each other. A cluster has only lots
of which every two are alike. A lot is mixed if its own parts fall into groups that lie far apart. Only its largest group is compared.
Failed parts count too, if they could be measured.</p>
<p>A faithful copy or a salvaged original reads like a new original, and makers change their designs too. This page judges no lot:
each disposition comes from that lot's own inspection.</p>
${traits.length > 0 && rows("figures", ["Figure", "What it is", "Assumed spread"], body)}</section>`;
}
