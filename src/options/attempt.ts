/** The options of the calls that put an attempt on record: `test` and `recordFailed`. */

import { CALL_OPTIONS, type CallOptions } from "./chip-tests.js";
import { type OptionsOf, onOff, text } from "./declaration.js";
import { IDENTITY_OPTIONS, type Identity } from "./identity.js";
import { TAG_OPTIONS, type TagOptions } from "./tags.js";

export const PART_TEST_OPTIONS = {
  ...CALL_OPTIONS,
  /** Without one, the part is a new one, and is given a number. */
  serial: text({ help: "Test just the part in the socket, under this serial" }),
  /** If the part now passes, its earlier failure is set aside for this reason. */
  overrule: text({ help: "If the part now passes, set its earlier failure aside for this reason" }),
  ...IDENTITY_OPTIONS,
  ...TAG_OPTIONS,
  /** An empty socket then rejects with an error of kind `empty-socket`, and leaves no attempt on record. */
  rejectIfEmpty: onOff(),
};
export interface PartTestOptions extends CallOptions, Identity, TagOptions, OptionsOf<typeof PART_TEST_OPTIONS> {}

export const FAILED_PART_OPTIONS = {
  ...IDENTITY_OPTIONS,
  ...TAG_OPTIONS,
  /** Without one, the part is a new one, and is given a number. */
  serial: text(),
  /** Whether the part is a simulated one. Without it, the part is of the same kind as the lot. */
  simulated: onOff(),
};
export interface FailedPartOptions extends Identity, TagOptions, OptionsOf<typeof FAILED_PART_OPTIONS> {}
