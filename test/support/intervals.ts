import { expect } from "vitest";

/** Matches an interval that holds this value. */
export const holding = (truth) =>
  expect.toSatisfy(({ low, high }) => low <= truth && truth <= (high ?? truth), `holds ${truth}`);
