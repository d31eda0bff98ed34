import { expect, it } from "vitest";
import { inTerminalWords } from "../../../src/cli/options/wording.js";
import { SegbenchError } from "../../../src/errors/error.js";
import { option, phrase } from "../../../src/errors/phrase.js";
import { makePlan } from "../../../src/inspection/plan.js";

function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

it("an error names its options as data, and a script and a terminal each read their own words", () => {
  const error = errorOf(() => makePlan({ size: 100, all: true, level: "II" }));
  expect(error.options).toEqual(["level", "aql"]);
  expect(error.message).toBe("`level` goes with `aql`.");
  expect(inTerminalWords(error)).toBe("--level goes with --aql.");
});

it("what a user typed is never taken for an option", () => {
  const error = new SegbenchError("usage", phrase`${option("lotCode")} is "${"`size`"}", not ${0}.`);
  expect([error.options, inTerminalWords(error)]).toEqual([["lotCode"], '--lot-code is "`size`", not 0.']);
});
