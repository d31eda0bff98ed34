/** Chooses lots and a reference set, and links to their comparison. The choice outlasts a visit to another supplier. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { listOfSerials } from "../../messages/sentence.js";
import { count } from "../../reports/wording.js";
import type { LotListView, LotView } from "../views.js";
import { addressOf, useFetched } from "./client.js";
import { Button, Choice, Problem, Tick } from "./controls.js";
import { useKept } from "./kept.js";
import { useRevisits } from "./places.js";

/** Node takes 16 kB of an address and its headers together. */
const LONGEST_ADDRESS = 12_000;
const NOTHING_CHOSEN = { lots: [] as readonly string[], reference: "" };

interface ChooserProps {
  /** With it, only that supplier's lots are offered. */
  readonly supplier: string;
  readonly referenceSets: readonly string[];
}

function describeLot({ lot, supplier, marking, simulated, tests }: LotView): string {
  const facts = [supplier, marking, !tests.includes("timing") && "not timed", simulated && "SIMULATED"];
  return `${lot} (${facts.filter(Boolean).join(", ")})`;
}

function ComparisonLink({ lots, reference }: typeof NOTHING_CHOSEN): JSX.Element {
  const query = [...lots.map((lot) => ["lot", lot]), ...(reference ? [["reference", reference]] : [])];
  const address = addressOf("lots/comparison", query);
  if (lots.length < (reference ? 1 : 2)) return <span class="hint">Tick two lots, or one and a reference set.</span>;
  if (address.length > LONGEST_ADDRESS) return <Problem text="Those are too many names for one link. Tick fewer." />;
  return (
    <a class="button primary" href={address} target="_blank" rel="noreferrer">
      Compare {count(lots.length, "lot")}
    </a>
  );
}

export function LotChooser({ supplier, referenceSets }: ChooserProps): JSX.Element | null {
  const [kept, change] = useKept("comparison", NOTHING_CHOSEN);
  const [before, setBefore] = useState("");
  const { answer, problem } = useFetched<LotListView>("lots/list", { supplier, before }, { version: useRevisits() });
  if (!answer?.lots.length) return problem ? <Problem text={problem} /> : null;
  const offered = answer.lots.filter(({ verdict }) => verdict !== "void");
  const reference = referenceSets.includes(kept.reference) ? kept.reference : "";
  const tick = (names: readonly string[]): void => change(({ lots }) => ({ lots: [...new Set([...lots, ...names])] }));
  const untick = (name: string): void => change(({ lots }) => ({ lots: lots.filter((each) => each !== name) }));
  return (
    <section class="panel" aria-label="Compare lots">
      <h2>Compare lots</h2>
      <div class="row">
        <Button onClick={() => tick(offered.map(({ lot }) => lot).reverse())}>Tick these</Button>
        <Button onClick={() => change({ lots: [] })} disabled={kept.lots.length === 0}>
          Tick none
        </Button>
        {(before || answer.older !== undefined) && (
          <Button onClick={() => setBefore(String(answer.older ?? ""))}>
            {answer.older === undefined ? "Newest lots" : "Older lots"}
          </Button>
        )}
        {referenceSets.length > 0 && (
          <Choice
            label="Reference set"
            value={reference}
            onChange={(name) => change({ reference: name })}
            options={[["", "none"], ...referenceSets]}
          />
        )}
        <ComparisonLink lots={kept.lots} reference={reference} />
      </div>
      <p class="hint words" role="status">
        {kept.lots.length > 0 && `Ticked: ${listOfSerials(kept.lots)}.`}
      </p>
      <div class="lot-ticks">
        {offered.map((lot) => (
          <Tick
            key={lot.lot}
            label={describeLot(lot)}
            checked={kept.lots.includes(lot.lot)}
            onChange={(isTicked) => (isTicked ? tick([lot.lot]) : untick(lot.lot))}
          />
        ))}
      </div>
    </section>
  );
}
