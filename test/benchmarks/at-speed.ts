/** The stress suite's speed, and what reading at speed finds and spares. All of it runs the real firmware image. */
import { longestLimitNs } from "../../src/chip/limits.js";
import { onBench } from "../support/emulated.js";
import { markedAs, ordinarySettings, partOptions, wordsOf } from "../support/ordinary-benches.js";
import { CHIPS, nearLimits } from "../support/sheet-figures.js";

const FAIR_BENCHES = 30;
const percent = (share) => `${Math.round(100 * share)}%`;

function stressRun(bench, forMs) {
  const request = { suite: "stress", seed: 1, ...partOptions(bench.chip), forMs };
  return onBench(bench, (session) => session.run(request));
}

export async function stress() {
  const rows = [["part", "adapter", "verdict", "cycles/s", "of one per limit", "read after, ns", "VDD"]];
  for (const chip of ["MC14543B", "HEF4543B"]) {
    for (const unoBridge of [true, false]) {
      const { verdict, stress: figures } = await stressRun({ chip, unoBridge });
      const share = (figures.cyclesPerSecond * longestLimitNs(markedAs(chip).limits)) / 1e9;
      const { cyclesPerSecond, readAfterNs, lowestSupplyPercent } = figures;
      const adapter = unoBridge ? "a genuine Uno's" : "a clone's";
      rows.push([chip, adapter, verdict, cyclesPerSecond, percent(share), readAfterNs, `${lowestSupplyPercent}%`]);
    }
  }
  const { mismatches, mismatchCount, cycles } = await stressRun({ chip: "HEF4543B rare=c:1000000" });
  const found = `${mismatchCount} found in ${cycles.toLocaleString("en")}, at cycle ${mismatches[0]?.cycle}`;
  return [...rows, [`one wrong cycle in a million: ${found}`]];
}

/** Each change of one data bit that moves a segment, with the latch transparent. */
function visibleDataChanges() {
  const codes = Array.from({ length: 16 }, (_, code) => code);
  const changes = codes.flatMap((from) => [1, 2, 4, 8].map((bit) => [from, from ^ bit]));
  return changes.filter(([from, to]) => from < 10 || to < 10);
}

export async function transitions() {
  const verdictOf = async (chip) => {
    const measure = (session) => session.measure({ ...partOptions(chip), electrical: false });
    return (await onBench({ chip }, measure)).verdict;
  };
  const failsMeasure = async (chip) => (await verdictOf(chip)) === "fail";
  const changes = visibleDataChanges();
  let caught = 0;
  for (const [from, to] of changes) caught += Number(await failsMeasure(`HEF4543B late=${from}>${to}:500`));

  let failed = 0;
  let typicalPassed = 0;
  const lateVerdicts = { fail: 0, inconclusive: 0, pass: 0 };
  for (let seed = 1; seed <= FAIR_BENCHES; seed++) {
    const chip = `${nearLimits(CHIPS[seed % CHIPS.length], 0.98)} ${wordsOf(ordinarySettings(seed))}`;
    const request = { suite: "random", seed, ...partOptions(chip), atSpeed: true };
    const runs = [await onBench({ chip }, (session) => session.run(request)), await stressRun({ chip }, 1)];
    failed += Number(runs.some(({ verdict }) => verdict === "fail") || (await failsMeasure(chip)));
    const bench = wordsOf(ordinarySettings(seed));
    typicalPassed += Number((await verdictOf(`${CHIPS[seed % CHIPS.length]} ${bench}`)) === "pass");
    lateVerdicts[await verdictOf(`HEF4543B late=${changes[seed].join(">")}:500 ${bench}`)]++;
  }
  return [
    ["HEF4543B, 500 ns late on one data transition, fails measure", `${caught} of ${changes.length}`],
    [
      "the same on ordinary benches, uncalibrated",
      Object.entries(lateVerdicts)
        .map((each) => each.join(" "))
        .join(", "),
    ],
    ["typical parts pass measure", `${typicalPassed} of ${FAIR_BENCHES} ordinary benches`],
    ["at 98% of its limits, fails measure, --at-speed or stress", `${failed} of ${FAIR_BENCHES} ordinary benches`],
  ];
}
