/** The expected states are those of MIL-STD-105E, 4.7.1, 4.7.2 and 4.8. */
import { expect, it } from "vitest";
import { makePlan } from "../../../src/inspection/plan.js";
import { NEW_SOURCE, switchingAdvice, switchingAfter } from "../../../src/inspection/switching.js";

const lot = (verdict, request, status = {}) => ({
  lot: { plan: makePlan({ size: 100, ...request }) },
  status: { verdict, tested: 20, failed: 0, ...status },
});
const TIGHTENED = { aql: 1, inspection: "tightened" };
/** Capitals are on tightened inspection. */
const LOTS = {
  a: lot("accepted", { aql: 1 }),
  r: lot("rejected", { aql: 1 }),
  A: lot("accepted", TIGHTENED),
  R: lot("rejected", TIGHTENED),
  u: lot("undecided", { aql: 1 }),
  o: lot("accepted", { sample: 20 }),
  w: lot("accepted", { aql: 1 }, { tested: 100 }),
  f: lot("accepted", { aql: 1 }, { tested: 100, failed: 1 }),
};
const after = (letters) => [...letters].map((letter) => LOTS[letter]).reduce(switchingAfter, NEW_SOURCE);

it.each([
  ["a new source is inspected normally", "", "normal"],
  ["one rejection changes nothing", "aaraa", "normal"],
  ["two in a row tighten", "rr", "tightened"],
  ["so do two within five", "araaar", "tightened"],
  ["but not two within six", "raaaar", "normal"],
  ["a lot without a verdict is not among the five", "raauuar", "tightened"],
  ["four acceptances are not enough to return", "rrAAAA", "tightened"],
  ["five are", "rrAAAAA", "normal"],
  ["a rejection starts the five again", "rrAAAARAAAA", "tightened"],
  ["a lot without a verdict neither counts nor starts them again", "rrAAuAAA", "normal"],
  ["acceptances on a normal plan do not count", "rraaaaa", "tightened"],
  ["unless every part was tested", "rrwwwww", "normal"],
  ["and none failed", "rrAAAAf", "tightened"],
  ["those on a plan of the user's own do", "rrooooo", "normal"],
  ["the rejections before a return are forgotten", "rrAAAAAr", "normal"],
  ["and it takes two new ones to tighten again", "rrAAAAArr", "tightened"],
  ["four rejections on tightened inspection keep the source", "rrRRRR", "tightened"],
  ["five drop it", "rrRRRRR", "discontinued"],
  ["also with acceptances between them", "rrRAARRAAAARR", "discontinued"],
  ["and also where the advice was not followed", "rrrrrrr", "discontinued"],
  ["but not across a return", "rrRRRRAAAAArrR", "tightened"],
  ["a dropped source stays so after a few good lots", "rrRRRRRAAAAR", "discontinued"],
  ["and is back after five", "rrRRRRRAAAAA", "normal"],
])("%s: %s", (_, letters, calledFor) => expect(after(letters).calledFor).toBe(calledFor));

it.each([
  ["", null],
  ["AA", null],
  ["rrAA", expect.stringMatching(/^call for tightened inspection, since 2 lots within 5.*after 5 lots.*: 2 so far/)],
  ["rrRRRRR", expect.stringMatching(/^call for dropping this source.*since 5 were rejected/)],
  ["rrAAAAA", expect.stringMatching(/^allow a return to normal inspection, since 5 lots/)],
  ["rrAAAAAA", expect.stringContaining("return to normal")],
  ["rrAAAAAa", null],
])("advises after %s", (letters, advice) => expect(switchingAdvice(after(letters))).toEqual(advice));
