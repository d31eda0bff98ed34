import { expect, it } from "vitest";
import { runTest } from "../../../src/checks/run.js";
import { suite } from "../../../src/vectors/suites.js";
import { idealDriver } from "../../support/ideal-driver.js";

const findingsFor = async (chip, name = "quick") =>
  (await runTest(idealDriver(chip), { stimulus: suite(name) })).findings;
const brief = (findings) => findings.map(({ kind, signals }) => [kind, ...signals].join(" "));

it.each([
  ["stuck0=c", "segment c (pin 11) is stuck low"],
  ["open-high=f", "segment f (pin 15) is open when high"],
  ["glyph=6:cdefg glyph=9:abcfg", "code 6 lights cdefg instead of acdefg, code 9 lights abcfg instead of abcdfg"],
  ["no-phase=g", "DC across an LCD"],
  ["blank-low", "DC across an LCD"],
  ["CD4511", "CD4511"],
])("describes %s in a technician's words", async (chip, words) => {
  expect((await findingsFor(chip))[0].message).toContain(words);
});

it("says so where several faults fit", async () => {
  const findings = await findingsFor("stuck1=LD");
  expect(brief(findings)).toEqual(["stuck-high LD", "latch LD"]);
  expect(findings.map(({ alternative }) => alternative)).toEqual([undefined, true]);
});

it("tells a latch that never loads from a blanked display, whatever code it wakes with", async () => {
  for (let seed = 0; seed < 20; seed++)
    expect(brief(await findingsFor(`stuck0=LD seed=${seed}`))[0]).toBe("stuck-low LD");
});

it("finds several faults in one chip", async () => {
  expect(brief(await findingsFor("stuck0=a open=c stuck1=B")).sort()).toEqual([
    "open c",
    "stuck-high B",
    "stuck-low a",
  ]);
});

it("does not make up a cause", async () => {
  expect(brief(await findingsFor("CD4511 stuck1=a"))).toEqual([expect.stringMatching(/^unexplained/)]);
});
