/** The printed shield in `fixtures/shield/`, as the front ends offer it. The page imports this too, so it reads no file. */

export const NEVER_FABRICATED = "It has never been fabricated: only software has checked it.";

/** In the package. */
export const SHIELD_FILES = {
  gerbers: "fixtures/shield/gerbers.zip",
  partsList: "fixtures/shield/parts.csv",
  picture: "fixtures/shield/top.svg",
  steps: "docs/wiring.md",
} as const;
