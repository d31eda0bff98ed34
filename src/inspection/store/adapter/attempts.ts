/** Reads an attempt that any release made as today's. */
import type { ErrorRecord } from "../../../errors/error.js";
import type { TestResult } from "../../../results/records.js";
import type { Attempt } from "../../lot.js";
import { parseContent } from "../errors.js";
import { type ResultAsStored, upgradeResult } from "./results.js";
import { withCode } from "./sentences.js";

/** Those of the first two releases, which did not number them. */
export const FIRST_COUNTING_RULES = 1;

/** An attempt, and its result, lack the fields that did not exist when they were stored. */
export interface AttemptAsStored<Result = TestResult> extends Omit<Attempt, "countingRules" | "result"> {
  readonly countingRules?: number;
  readonly result: Result | null;
}

/** The first release did not record whether a bench was calibrated. Only an attempt's `bench` can leave that open. */
function benchWithoutCalibration(result: ResultAsStored): Attempt["bench"] {
  const { simulated, driver, firmware, port, fixture } = result;
  return { simulated, driver, firmware, port, fixture };
}

export function upgradeAttempt(stored: AttemptAsStored<ResultAsStored>): Attempt {
  const { result, error, countingRules = FIRST_COUNTING_RULES } = stored;
  return {
    ...stored,
    countingRules,
    result: result && upgradeResult(result),
    ...(error && { error: withCode<ErrorRecord>(error) }),
    ...(result && result.calibration === undefined && { bench: benchWithoutCalibration(result) }),
  };
}

export function readAttempt(row: { readonly content: string }): Attempt {
  return upgradeAttempt(parseContent(row));
}
