/** A tally as the store spells it. Those that release 0.3.0 wrote are still in use, and it knew no capabilities. */
import { perAnalogSegment } from "../../../hardware/capabilities.js";
import type { TalliedWarning, Tally } from "../../counting.js";
import type { FixedTest } from "../../fixed-tests.js";
import { parseContent } from "../errors.js";
import { storedText } from "./sentences.js";

type WarningAsStored = readonly [sentence: string, parts: number, key: string, coded?: TalliedWarning[3]];

interface TallyAsStored extends Omit<Tally, "tests" | "warnings"> {
  readonly tests: readonly string[] | null;
  readonly warnings: readonly WarningAsStored[];
}

/** These are keys on disk, so they stay as they are however a refusal is worded. Any other test goes by its own name. */
const SPELLINGS: Readonly<Partial<Record<FixedTest, string>>> = {
  "standard-suite": "the standard suite",
  "late-outputs": "late outputs",
  "supply-sensing": "supply current, which needs a sense wire",
  discharge: "open outputs, which need series resistors of 470 to 2200 Ω",
  "at-speed": "every transition at speed, which needs firmware 1.1",
  probe: "the electrical tests, which need firmware 1.1",
  climb: "input thresholds, which need firmware 1.2",
  calibration: "what only a calibration resolves",
  "series-resistors": "source current",
  "switched-supply": "protection diodes",
  ...perAnalogSegment((segment) => `the sink current of ${segment}`),
};

const SPELT_OTHERWISE = Object.keys(SPELLINGS) as FixedTest[];

/** A name that is not known here is kept, so that no bench passes for able to make that test. */
function testSpelt(spelling: string): FixedTest {
  return SPELT_OTHERWISE.find((name) => SPELLINGS[name] === spelling) ?? (spelling as FixedTest);
}

/** A warning that came without a code goes back without one, so that a copy of a store has the same tallies. */
function warningAsStored(warning: TalliedWarning): WarningAsStored {
  const [sentence, parts, key, { code }] = warning;
  return code === "stored-text" ? [sentence, parts, key] : warning;
}

export function tallyAsStored(tally: Tally): string {
  const tests = tally.tests?.map((name) => SPELLINGS[name] ?? name) ?? null;
  return JSON.stringify({ ...tally, tests, warnings: tally.warnings.map(warningAsStored) });
}

/** Release 0.3.0 tallies a warning without its code. */
function upgradeWarning([sentence, parts, key, coded]: WarningAsStored): TalliedWarning {
  const { code, params } = coded ?? storedText(sentence);
  return [sentence, parts, key, { code, params }];
}

export function readTally(content: string): Tally {
  const stored = parseContent<TallyAsStored>({ content });
  const tests = stored.tests?.map(testSpelt) ?? null;
  return { ...stored, tests, warnings: stored.warnings.map(upgradeWarning) };
}
