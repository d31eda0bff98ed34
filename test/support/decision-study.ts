/** The verdicts on parts with real insides: genuine ones, ones near their timing limits, and ones beyond them. */
import { seededRandom } from "../../src/numbers/random.js";
import { describePart, drawLot, drawPart, missedTruths } from "./genuine-parts.js";
import { measurerOn } from "./ordinary-benches.js";
import { CHIPS, speedAt } from "./sheet-figures.js";

const HC = "MM74HC4543";
const B_SERIES = CHIPS.filter((chip) => chip !== HC);

/** Each is a genuine part, but for its speed. The chips take turns from bench to bench. */
function partsFor(seed) {
  const random = seededRandom(7000 + seed);
  const genuine = (chip) => drawPart(drawLot(chip, random), random);
  const atShare = (chip, share) => ({ ...genuine(chip), speed: speedAt(chip, share) });
  const [any, ofBSeries] = [CHIPS[seed % CHIPS.length], B_SERIES[(seed >> 2) % B_SERIES.length]];
  return {
    genuine: genuine(any),
    "B series at 75%": atShare(ofBSeries, 0.75),
    "at 98%": atShare(any, 0.98),
    "B series at 110%": atShare(ofBSeries, 1.1),
    "HC at 140%": atShare(HC, 1.4),
  };
}

/** One outcome for each kind of part. A part beyond its limits gets no electrical test, which could only stop it too. */
export async function decisionsOn(settings, calibrated) {
  const measure = await measurerOn(settings, { calibrated });
  const outcomes = {};
  for (const [kind, part] of Object.entries(partsFor(settings["bench-seed"]))) {
    const isBad = part.speed > speedAt(part.chip, 1);
    const result = await measure(describePart(part), { electrical: !isBad });
    const doubts = result.checks.filter(({ outcome }) => outcome === "marginal" || outcome === "fail");
    outcomes[kind] = {
      part: describePart(part),
      verdict: result.verdict,
      doubts: doubts.map(({ name, reason }) => `${name}: ${reason}`),
      missed: missedTruths(part, settings, result),
    };
  }
  return outcomes;
}
