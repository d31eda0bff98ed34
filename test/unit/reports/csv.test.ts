import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { csvLine } from "../../../src/reports/csv.js";

const cellOf = (text) => parse(csvLine({ text }))[0][0];

it.each([
  ["=1+1", "'=1+1"],
  ["-1+1", "'-1+1"],
  ["bent;=1+1;", "bent;'=1+1;"],
  ["bent;+1+1;-1+1;@SUM(A1)", "bent;'+1+1;'-1+1;'@SUM(A1)"],
  ['bent;"-1+1"', `bent;'"-1+1"`],
  ["bent; =1+1", "bent;' =1+1"],
])("starts no formula with %s, whether commas or semicolons separate the cells", (text, cell) => {
  expect(cellOf(text)).toBe(cell);
});

it.each(["-40", "cold; -40 °C", "Acme; +44 20 7946 0000", "bent; pin 3", "a=b"])("leaves %s as it is", (text) => {
  expect(cellOf(text)).toBe(text);
});
