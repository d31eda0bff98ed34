import { describe, expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";

const TIMES = ["data-rise", "data-fall", "setup", "hold", "pulse-width"];
const limitsOf = ({ limits }) => [
  ...TIMES.map((name) => limits.timing[name].limit),
  limits.supplyCurrent.microamps,
  limits.source.milliamps,
];

it.each([
  ["mc14543bdr2g", "MC14543B"],
  ["NLV14543BDR2G", "MC14543B"],
  ["HEF4543BT,653", "HEF4543B"],
  ["CD4543BM/TR", "CD4543B"],
  ["CM543B", "CD4543B"],
  ["74HC4543", "MM74HC4543"],
  ["MM74HC4543N", "MM74HC4543"],
])("takes %s for %s", (marking, name) => expect(identifyPart(marking)).toMatchObject({ name, marking }));

it.each([
  ["MC14543B", undefined, [1210, 1650, 350, 40, 250, 5, 0.51]],
  ["HEF4543B", "NXP", [360, 360, 40, 0, 60, 20, 0.44]],
  ["MM74HC4543", undefined, [120, 120, 20, 10, 16, 8, 0.4]],
  ["CD4543BE", "tudi", [1100, 1100, 80, 120, 250, 20, 0.44]],
  ["CD4543BE", "TI", [1200, 1200, 60, 25, 250, 5, 0.37]],
  ["CD4543BPWR.A", undefined, [1200, 1200, 60, 25, 250, 5, 0.37]],
  ["CD4543BE", undefined, [1200, 1200, 80, 120, 250, 20, 0.37]],
])("has the limits of %s from %s", (marking, maker, limits) =>
  expect(limitsOf(identifyPart(marking, maker))).toEqual(limits),
);

it("says when it had to choose a sheet", () => {
  expect(identifyPart("CD4543BE").caveat).toMatch(/Tudi and Texas Instruments.*more lenient/);
  expect(identifyPart("74HC4543").caveat).toMatch(/National's limits/);
  expect(identifyPart("CD4543BE", "TI").caveat).toBeNull();
});

it.each(["TC4543BP", "HCF4543BEY", "HCF4543M013TR", "74HC4543N", "CD74HCT4543E", "CD4543BCN", "HD74HC4543FPEL"])(
  "judges %s by no other maker's limits",
  (marking) => expect(identifyPart(marking)).toMatchObject({ name: marking, limits: null }),
);

it("refuses what is no 4543, and a maker who has no such sheet", () => {
  for (const marking of ["CD4511", "74543", "SN74543N"]) expect(() => identifyPart(marking)).toThrow(/Unknown part/);
  expect(() => identifyPart("CD4543BE", "Tudy")).toThrow(/only from Tudi and Texas Instruments/);
});

describe("a sheet of the user's own", () => {
  it("takes the place of the catalogue's", async () => {
    const limits = await loadSheet({
      name: "Ours",
      timing: { tPLH: 900, "bi-rise": { typical: 200, limit: 400 } },
      supplyMicroamps: 2,
    });
    const { timing, sheet, supplyCurrent, sink } = identifyPart("MC14543B", undefined, limits).limits;
    expect([
      timing["ld-rise"].limit,
      timing["bi-rise"].limit,
      timing["ld-fall"],
      supplyCurrent.microamps,
      sink,
    ]).toEqual([900, 400, undefined, 2, undefined]);
    expect(sheet).toContain("Ours");
  });

  it.each([
    [{}, /gives no limit/],
    [{ timing: { tPLH: 1.2 } }, /tPLH.limit must be 2 to 10000 ns/],
    [{ timing: { tPHL: "900" } }, /tPHL/],
    [{ timing: { hold: { typical: 9, limit: 5 } } }, /typical figure above its limit/],
    [{ source: { milliamps: -0.5, atVolts: 4.6 } }, /without a sign/],
    [{ suplyMicroamps: 5 }, /suplyMicroamps/],
  ])("is refused for %j", (content, message) =>
    expect(loadSheet({ name: "Ours", ...content })).rejects.toMatchObject({
      kind: "bad-file",
      message: expect.stringMatching(message),
    }),
  );
});
