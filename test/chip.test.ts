import { describe, expect, it } from "vitest";
import { benchFigure, PARTS, requirePart } from "../src/chip/parts.js";
import { formatReading, packInputs } from "../src/chip/signals.js";
import { createModel } from "../src/index.js";
import { parseChip } from "../src/virtual/defects.js";
import { Logic } from "../src/virtual/logic.js";
import { inverse, TRUTH_TABLE } from "./support/truth-table.js";

function gates() {
  const logic = new Logic(parseChip(""));
  return { apply: (inputs) => formatReading(logic.step(packInputs(inputs))) };
}

describe.each([
  ["the model", createModel],
  ["the simulated chip's gates", gates],
])("%s", (_, create) => {
  it("shows the sheet's truth table, inverted by Ph and blanked by BI", () => {
    const chip = create();
    for (const [code, row] of TRUTH_TABLE.entries()) {
      expect(chip.apply({ code, ld: 1, bi: 0, ph: 0 })).toBe(row);
      expect(chip.apply({ code, ld: 1, bi: 0, ph: 1 })).toBe(inverse(row));
      expect(chip.apply({ code, ld: 1, bi: 1, ph: 0 })).toBe("0000000");
      expect(chip.apply({ code, ld: 1, bi: 1, ph: 1 })).toBe("1111111");
    }
  });

  it("holds each code against all data while LD is low", () => {
    const chip = create();
    for (const [held, row] of TRUTH_TABLE.entries()) {
      chip.apply({ code: held, ld: 1, bi: 0, ph: 0 });
      for (const code of TRUTH_TABLE.keys()) expect(chip.apply({ code, ld: 0, bi: 0, ph: 0 })).toBe(row);
    }
  });

  it("keeps a code loaded while blanked", () => {
    const chip = create();
    chip.apply({ code: 1, ld: 1, bi: 0, ph: 0 });
    chip.apply({ code: 5, ld: 1, bi: 1, ph: 0 });
    expect(chip.apply({ code: 2, ld: 0, bi: 0, ph: 0 })).toBe("1011011");
  });
});

it("expects nothing of a latch that was never loaded, unless it is blanked", () => {
  const model = createModel();
  expect(model.apply({ code: 3, ld: 0 })).toBeNull();
  expect(model.apply({ bi: 1, ph: 1 })).toBe("1111111");
});

describe("the catalogue", () => {
  it.each([
    ["mc14543bdr2g", "MC14543B"],
    ["NLV14543BDR2G", "MC14543B"],
    ["HEF4543BT,653", "HEF4543B"],
    ["CD4543BM/TR", "CD4543B"],
    ["74HC4543", "MM74HC4543"],
    ["MM74HC4543N", "MM74HC4543"],
  ])("takes %s for %s", (code, name) => expect(requirePart(code).name).toBe(name));

  it.each(["4543", "CD4511", "74HCT4543"])("does not guess at %s", (code) =>
    expect(() => requirePart(code)).toThrow(/Unknown part/),
  );

  it.each([
    ["MC14543B", [1210, 1650, 350, 40, 250]],
    ["CD4543B", [1100, 1100, 80, 120, 250]],
    ["HEF4543B", [360, 360, 40, 0, 60]],
    ["MM74HC4543", [120, 120, 20, 10, 16]],
  ])("has the %s's limits for a 5 V bench", (name, limits) => {
    const names = ["data-rise", "data-fall", "setup", "hold", "pulse-width"];
    expect(names.map((each) => benchFigure(requirePart(name), each).limit)).toEqual(limits);
  });

  it("has timing at every voltage of each sheet, and none for the HEF4543B's Ph", () => {
    expect(PARTS.map((part) => part.timing.map(({ vdd }) => vdd).join())).toEqual([
      "5,10,15",
      "5,10,15",
      "5,10,15",
      "2,4.5,5,6",
    ]);
    expect(benchFigure(requirePart("HEF4543B"), "ph-rise")).toBeUndefined();
  });
});
