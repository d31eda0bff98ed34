/** The decision rule on genuine parts, on parts near their timing limits and on parts beyond them. */
import { decisionsOn } from "../support/decision-study.js";
import { ordinarySettings, shieldSettings } from "../support/ordinary-benches.js";
import { share } from "./fairness.js";

const BENCHES = [
  ["ordinary", 300, ordinarySettings, false],
  ["calibrated", 300, ordinarySettings, true],
  ["shield", 100, shieldSettings, false],
  ["calibrated shield", 100, shieldSettings, true],
];
const VERDICTS = [
  ["genuine", "pass"],
  ["B series at 75%", "pass"],
  ["at 98%", "fail"],
  ["B series at 110%", "pass"],
  ["HC at 140%", "pass"],
];

export async function decisions() {
  const columns = [];
  for (const [, count, settingsOf, calibrated] of BENCHES) {
    const benches = [];
    for (let seed = 1; seed <= count; seed++) benches.push(await decisionsOn(settingsOf(seed), calibrated));
    columns.push(benches);
  }
  const verdictRow = ([kind, verdict]) => [
    `${kind}: ${verdict}`,
    ...columns.map((benches) => share(benches, (outcomes) => outcomes[kind].verdict === verdict)),
  ];
  const held = columns.map((benches) => share(benches.flatMap(Object.values), ({ missed }) => missed.length === 0));
  return [["parts", ...BENCHES.map(([name]) => name)], ...VERDICTS.map(verdictRow), ["every interval holds", ...held]];
}
