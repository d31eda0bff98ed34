/** Checks and results made by hand, for the tests of the rules. */
import { readFileSync } from "node:fs";
import { conclude } from "../../src/results/conclusion.js";

export const check = (name, outcome, because = undefined) => ({
  name,
  outcome,
  reason: `why ${name}`,
  ...(because && { because }),
});

export const WORKS = check("function", "pass");

const STANDARD_BENCH = {
  simulated: true,
  driver: "native",
  firmware: "segbench 1.1",
  port: "by hand",
  suite: "standard",
  fixture: JSON.parse(readFileSync(new URL("../../fixtures/uno.json", import.meta.url), "utf8")),
  calibration: null,
};

const capabilities = [
  ...["standard-suite", "late-outputs", "partly-open-outputs", "timing", "at-speed", "probe", "segment-volts"],
  ...["switched-supply", "supply-sensing", "discharge", "series-resistors"],
  ...[..."abcde"].map((segment) => `analog-${segment}`),
];

/** Of a chip that works, on the standard bench, unless `checks` and `fields` say otherwise. */
export function resultWith(checks = [], { cautions, ...fields } = {}) {
  const works = checks.some(({ name }) => name === "function") ? [] : [WORKS];
  return { ...STANDARD_BENCH, capabilities, ...conclude({ checks: [...works, ...checks], cautions }), ...fields };
}

/** As the first two releases stored it. */
export function resultWithoutChecks(verdict, fields = {}) {
  return { ...STANDARD_BENCH, verdict, findings: [], warnings: [], ...fields };
}
