/**
 * Checks the library's arguments where they come in, since JavaScript callers have no compiler to do it. Programs that
 * work must keep working, so it refuses only what is plainly a mistake.
 */

import { SegbenchError } from "../errors/error.js";
import { optionMeantBy } from "../input/near-miss.js";
import type { Tags } from "../input/tags.js";
import { FAILED_PART_OPTIONS, PART_TEST_OPTIONS } from "../options/attempt.js";
import { CALIBRATE_OPTIONS, DOCTOR_OPTIONS, OPEN_OPTIONS } from "../options/bench.js";
import { APPLY_OPTIONS, COMPARE_OPTIONS, MEASURE_OPTIONS, RUN_OPTIONS, SERIES_OPTIONS } from "../options/chip-tests.js";
import { COMPARE_LOTS_OPTIONS } from "../options/comparison.js";
import type { Option, OptionTable } from "../options/declaration.js";
import { IDENTITY_OPTIONS } from "../options/identity.js";
import { LOT_OPTIONS } from "../options/lot.js";
import { PART_LIST_OPTIONS } from "../options/part-list.js";
import { PLAN_OPTIONS } from "../options/plan.js";
import { QUALIFY_OPTIONS } from "../options/qualify.js";
import { REPLAY_OPTIONS } from "../options/recording.js";
import { ADD_CHIP_OPTIONS, ADD_LOT_OPTIONS } from "../options/references.js";
import { HISTORY_OPTIONS, LOTS_OPTIONS } from "../options/search.js";
import { CHECK_OPTIONS, STORE_OPTIONS } from "../options/store.js";
import { EXPORT_SUITE_OPTIONS, FLASH_OPTIONS, SHEETS_OPTIONS, WIRING_OPTIONS } from "../options/tools.js";
import { VERIFY_OPTIONS } from "../options/verify.js";
import { ADJUST_OPTIONS, COPY_OPTIONS, OPERATE_OPTIONS } from "./inspection-options.js";
import { describeValue, isOptionsObject, OPTION_CHECKS } from "./option-checks.js";

const BENCH_CALLS = {
  openBench: OPEN_OPTIONS,
  apply: APPLY_OPTIONS,
  run: RUN_OPTIONS,
  measure: MEASURE_OPTIONS,
  measureSeries: SERIES_OPTIONS,
  compare: COMPARE_OPTIONS,
  calibrate: CALIBRATE_OPTIONS,
};

const INSPECTION_CALLS = {
  planSampling: PLAN_OPTIONS,
  openStore: STORE_OPTIONS,
  copyStore: COPY_OPTIONS,
  checkStore: CHECK_OPTIONS,
  openLot: LOT_OPTIONS,
  test: PART_TEST_OPTIONS,
  recordFailed: FAILED_PART_OPTIONS,
  operate: OPERATE_OPTIONS,
  void: IDENTITY_OPTIONS,
  decide: IDENTITY_OPTIONS,
};

const SEARCH_CALLS = { lots: LOTS_OPTIONS, history: HISTORY_OPTIONS };
const CHECK_CALLS = { doctor: DOCTOR_OPTIONS, replay: REPLAY_OPTIONS, qualify: QUALIFY_OPTIONS };
const DOCUMENT_CALLS = { parts: PART_LIST_OPTIONS, verify: VERIFY_OPTIONS, compareLots: COMPARE_LOTS_OPTIONS };
const LOOP_CALLS = { adjust: ADJUST_OPTIONS };
const REFERENCE_CALLS = { add: ADD_CHIP_OPTIONS, addLot: ADD_LOT_OPTIONS };
const TOOL_CALLS = {
  flash: FLASH_OPTIONS,
  listSheets: SHEETS_OPTIONS,
  exportSuite: EXPORT_SUITE_OPTIONS,
  wiringOf: WIRING_OPTIONS,
};

/** A misspelling is looked for among the options of the call's own family. */
const FAMILIES = [
  BENCH_CALLS,
  INSPECTION_CALLS,
  SEARCH_CALLS,
  CHECK_CALLS,
  DOCUMENT_CALLS,
  LOOP_CALLS,
  REFERENCE_CALLS,
  TOOL_CALLS,
];
const CALLS = {
  ...BENCH_CALLS,
  ...INSPECTION_CALLS,
  ...SEARCH_CALLS,
  ...CHECK_CALLS,
  ...DOCUMENT_CALLS,
  ...LOOP_CALLS,
  ...REFERENCE_CALLS,
  ...TOOL_CALLS,
};
type CallName = keyof typeof CALLS;

function optionsOf(calls: Record<string, OptionTable>): string[] {
  return Object.values(calls).flatMap((table) => Object.keys(table));
}

const EVERY_OPTION = optionsOf(CALLS);

/** Scripts share one object among calls and keep their own keys in it, so only a misspelt option is refused. */
function requireNoMisspelling(call: CallName, given: object): void {
  const unknownKeys = Object.keys(given).filter((key) => !EVERY_OPTION.includes(key));
  const leftOut = Object.values<OptionTable>(FAMILIES.find((family) => call in family) ?? {})
    .flatMap((table) => Object.entries(table))
    .flatMap(([name, { cameLater }]) => (name in given || cameLater ? [] : name));
  for (const key of unknownKeys) {
    const meant = optionMeantBy(key, Reflect.get(given, key), leftOut);
    if (meant) throw new SegbenchError("usage", `${call} has no option \`${key}\`. Did you mean \`${meant}\`?`);
  }
}

function checkedValue(name: string, { kind, cameLater }: Option, value: unknown): unknown {
  const { data, error } = OPTION_CHECKS[kind].safeParse(value);
  if (error && !cameLater) throw new SegbenchError("usage", `\`${name}\` must be ${error.issues[0]?.message}.`);
  return data;
}

/** Options as they are after checking, when a URL has become a path, and each tag's value is text. */
export type Checked<Options> = {
  readonly [Key in keyof Options]: Key extends "tags" ? Tags : Exclude<Options[Key], URL>;
};

/** Returns a copy of the call's own options, so that the caller may change the object while the call waits its turn. */
export function checkOptions<Options extends object>(
  call: CallName,
  options: Options | null | undefined,
): Checked<Options> {
  const given = options ?? {};
  if (!isOptionsObject(given))
    throw new SegbenchError("usage", `${call} takes an object of options, not ${describeValue(given)}.`);
  requireNoMisspelling(call, given);
  const declared: [string, Option][] = Object.entries(CALLS[call]);
  const checked: Record<string, unknown> = {};
  for (const [name, option] of declared) {
    const value = checkedValue(name, option, Reflect.get(given, name));
    if (value !== undefined && value !== null) checked[name] = value;
  }
  const [missing] = declared.find(([name, { isRequired }]) => isRequired && !(name in checked)) ?? [];
  if (missing) throw new SegbenchError("usage", `${call} needs the option \`${missing}\`.`);
  return checked as Checked<Options>;
}
