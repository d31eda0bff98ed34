/** Checks and results made by hand, for the tests of the rules. */

export const check = (name, outcome, because = undefined) => ({
  name,
  outcome,
  reason: `why ${name}`,
  ...(because && { because }),
});

export const WORKS = check("function", "pass");
