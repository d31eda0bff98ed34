/** The error budget, against the manual's tables of it and against the sheets. */
import { expect, it } from "vitest";
import * as board from "../../../src/budget/board.js";
import * as chip from "../../../src/budget/chip.js";
import * as decisions from "../../../src/budget/decisions.js";
import * as fixture from "../../../src/budget/fixture.js";
import * as methods from "../../../src/budget/methods.js";
import { read } from "../../support/manual.js";

const { SERIES, ...others } = { ...board, ...fixture, ...chip, ...methods, ...decisions };
const ENTRIES = {
  ...Object.fromEntries(Object.entries(others).filter(([, value]) => typeof value !== "function")),
  ...Object.fromEntries(Object.keys(SERIES.B).map((name) => [name, [SERIES.B[name], SERIES.HC[name]]])),
};
const SOURCES = ["board", "fixture", "chip", "methods", "decisions"]
  .map((file) => read(`src/budget/${file}.ts`))
  .join("");

const numbersIn = (value) =>
  typeof value === "number" ? [Number(value.toPrecision(3))] : Object.values(value).flatMap(numbersIn);

function basisOf(name) {
  const [, comment] =
    new RegExp(`(/\\*\\*(?:(?!\\*/)[^])*)\\*/\\s*(?:export const|readonly) ${name}\\b`).exec(SOURCES) ?? [];
  return /(Source|Assumed|Derived): \S/.exec(comment)?.[1].toLowerCase();
}

it("the manual lists every tolerance once, with its value and the basis that its comment gives", () => {
  const pages = read("docs/error-budget.md") + read("docs/verdicts.md");
  const rows = [...pages.matchAll(/^\|[^|]+\|([^|]+)\| (\w+) \| `(\w+)` \|$/gm)];
  const listed = rows.map(([, value, basis, name]) => [name, { numbers: value.match(/[\d.]+/g).map(Number), basis }]);
  const inCode = Object.entries(ENTRIES).map(([name, value]) => [
    name,
    // A golden chip's figure with a least drift of 0 has none to list.
    { numbers: name === "GOLDEN_DRIFT" ? numbersIn(value).filter(Boolean) : numbersIn(value), basis: basisOf(name) },
  ]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(inCode));
  expect(listed.length).toBe(inCode.length);
});

it.each([
  // The typical data delays of each sheet, in ns, at its two lowest supplies.
  ["an MC14543B, rising", "B", [5, 605], [10, 250]],
  ["an MC14543B, falling", "B", [5, 505], [10, 205]],
  ["an HEF4543B", "B", [5, 180], [10, 75]],
  ["Tudi's CD4543B, falling", "B", [5, 500], [10, 180]],
  ["TI's CD4543B, falling", "B", [5, 600], [10, 200]],
  ["an MM74HC4543", "HC", [2, 300], [4.5, 60]],
])("the law of delay against supply covers %s", (_, series, [lowVolts, slowNs], [vdd, quickNs]) => {
  const { low, high } = chip.supplyFactor({ series, vdd }, { low: lowVolts, high: lowVolts });
  // The sheets give three figures.
  expect(slowNs / quickNs).toSatisfy((factor) => factor > 0.995 * low && factor < high);
});

it("a part without a sheet gets the range of both series", () => {
  expect(chip.rangeInSeries("transistorThresholdVolts", undefined)).toEqual({ low: 0.5, high: 2 });
  expect(chip.rangeInSeries("transistorThresholdVolts", "HC")).toEqual({ low: 0.5, high: 1.5 });
});
