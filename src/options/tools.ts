/** The options of the calls that need neither an open bench nor a store: `flash`, `listSheets`, `exportSuite` and `wiringOf`. */
import { LISTED_SUITE_NAMES } from "../vectors/suites.js";
import { OPEN_OPTIONS } from "./bench.js";
import { abortSignal, callback, count, type OptionsOf, ofKind, required, text } from "./declaration.js";
import { PART_OPTIONS } from "./part.js";

export const FLASH_OPTIONS = {
  /** It is never guessed, since the board's sketch is lost. */
  port: required(text()),
  signal: abortSignal(),
  /** Gets the pages that have been written or read back, and how many that will be. */
  onProgress: callback<(done: number, total: number) => void>(),
};
export interface FlashOptions extends OptionsOf<typeof FLASH_OPTIONS> {}

export const SHEETS_OPTIONS = {
  /** Only the sheets of this name or order code. */
  part: PART_OPTIONS.part,
  maker: PART_OPTIONS.maker,
};
export interface SheetsOptions extends OptionsOf<typeof SHEETS_OPTIONS> {}

const SUITE_FORMATS = ["csv", "minipro"] as const;

export const EXPORT_SUITE_OPTIONS = {
  suite: ofKind<(typeof LISTED_SUITE_NAMES)[number]>("text", {
    help: "Which vectors to write [default: standard]",
    choices: LISTED_SUITE_NAMES,
  }),
  format: ofKind<(typeof SUITE_FORMATS)[number]>("text", {
    help: "The kind of file [default: csv]",
    choices: SUITE_FORMATS,
  }),
  seed: count({ help: "For the random suite" }),
};
export interface ExportSuiteOptions extends OptionsOf<typeof EXPORT_SUITE_OPTIONS> {}

export const WIRING_OPTIONS = {
  /** A fixture file's path, or its content. */
  fixture: OPEN_OPTIONS.fixture,
};
export interface WiringOptions extends OptionsOf<typeof WIRING_OPTIONS> {}
