import { memberFrom, withMembers } from "../../src/checks/reference/members.js";

export const newcomers = (part, results, label) => ({
  ...results[0],
  part,
  members: results.map((result) => memberFrom(result, label)),
});

/** The set "good" of these results, whether they are alike or not. */
export const setOf = (part, results) => withMembers("good", undefined, newcomers(part, results));
