/** Calls that worked in the first release, which checked hardly any argument, and those that are plainly mistakes. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { openBench, planSampling } from "../../../src/index.js";
import { scratch } from "../../support/cli.js";
import { opened } from "../../support/store-contract.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

const OWN_KEYS = { customer: "QA", comment: "reel 7", name: "x", site: 2, speed: "full", id: 1, report: "r.html" };
/** Keys that have since become options of other calls, with values that those would refuse. */
const OWN_VALUES = { serial: 1234, operator: { name: "QA" }, size: "large", db: {}, label: 5, level: 3 };
const FEW = { vectors: [1, 2] };

let bench = null;
beforeAll(async () => {
  bench = await openBench({ virtual: "leak=50", ...FEW, ...OWN_KEYS, ...OWN_VALUES });
});
afterAll(() => bench.close());

it.each([
  OWN_KEYS,
  OWN_VALUES,
  { repeat: 1, repeats: "of the script's own loop" },
  { parts: ["MC14543B", "HEF4543B"] },
  { stopOnFail: "yes" },
  { suite: "", onMismatch: false, signal: null },
  { part: 14543 },
  { timing: false, electrical: 0 },
])("runs with %o", async (options) =>
  expect(await bench.run({ ...FEW, ...options })).toMatchObject({ verdict: "pass", cycles: 2, warnings: [] }),
);

it("takes stopOnFail: 1 as true, and 0 as false", async () => {
  const broken = await openBench({ virtual: "stuck0=c" });
  const cyclesWith = async (stopOnFail) => (await broken.run({ suite: "quick", repeat: 5, stopOnFail })).cycles;
  const cycles = [await cyclesWith(1), await cyclesWith(0)];
  await broken.close();
  expect([cycles[0] < 2000, cycles[1]]).toEqual([true, 2000]);
});

it("applies each element of an array through map, and takes null for no options", async () => {
  const cycles = [...(await Promise.all([3, 4].map(bench.apply.bind(bench)))), await bench.apply(5, null)];
  expect(cycles.map(({ observed }) => observed)).toEqual(TRUTH_TABLE.slice(3, 6));
});

it.each([
  ["repeats", "repeat"],
  ["vector", "vectors"],
  ["for", "forMs"],
  ["stop_on_fail", "stopOnFail"],
  ["atspeed", "atSpeed"],
  ["suiet", "suite"],
  ["sead", "seed"],
  ["electric", "electrical"],
  ["electical", "electrical"],
])("refuses `%s`, and suggests `%s`", (key, meant) =>
  expect(bench.run({ [key]: 1 })).rejects.toMatchObject({
    kind: "usage",
    message: `run has no option \`${key}\`. Did you mean \`${meant}\`?`,
  }),
);

it("refuses a near miss in a plan too", () =>
  expect(() => planSampling({ size: 100, sample: 5, acept: 1, customer: "QA" })).toThrow(/Did you mean `accept`/));

it("warns where an option asks for a test that the call does not make", async () => {
  const warning = (option, call) =>
    expect.stringMatching(new RegExp(`\`${option}\` was ignored.*\`${call}\` does that`));
  expect((await bench.run({ ...FEW, electrical: true, timing: true })).warnings).toEqual([
    warning("timing", "measure"),
    warning("electrical", "measure"),
  ]);
  const measured = await bench.measure({ part: "MC14543B", timing: false, electrical: false, suite: "exhaustive" });
  expect(measured.warnings).toEqual([warning("suite", "run")]);
  const lot = await (await opened(scratch()("store.db"))).openLot("L", {
    part: "MC14543B",
    size: 1,
    all: true,
    atSpeed: true,
  });
  expect(lot.warnings).toEqual([warning("atSpeed", "run")]);
  await expect(lot.test(bench, { serialNumber: "1" })).rejects.toThrow(/Did you mean `serial`/);
  expect((await lot.test(bench, { electrical: true })).status.warnings).toEqual([warning("electrical", "measure")]);
});
