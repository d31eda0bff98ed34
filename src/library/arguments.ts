/**
 * Checks the library's arguments where they come in, since JavaScript callers have no compiler to do it. It refuses only
 * what is plainly a mistake: the first release checked little, and programs that were written for it must keep running.
 */
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { optionMeantBy } from "../input/near-miss.js";
import {
  ANY_AS_FLAG,
  BOARD,
  CALLBACK,
  describeValue,
  FILE,
  FLAG,
  isOptionsObject,
  MARKING,
  NUMBER,
  SIGNAL,
  STORE,
  SUITE,
  TEXT,
  VECTORS,
  VIRTUAL_CHIP,
} from "./option-kinds.js";

const TEST = { signal: SIGNAL, onProgress: CALLBACK };
const PART = { part: MARKING, maker: TEXT, sheet: FILE };
const WAIT = { signal: SIGNAL, onWait: CALLBACK, longestWaitMs: NUMBER };
const IDENTITY = { operator: TEXT, station: TEXT };
const PLAN = {
  size: NUMBER,
  aql: NUMBER,
  level: TEXT,
  inspection: TEXT,
  sample: NUMBER,
  accept: NUMBER,
  all: FLAG,
  ltpd: NUMBER,
  confidence: NUMBER,
};

const BENCH_CALLS = {
  openBench: z.object({
    signal: SIGNAL,
    port: TEXT,
    virtual: VIRTUAL_CHIP,
    board: BOARD,
    driver: TEXT,
    baud: NUMBER,
    fixture: FILE,
  }),
  apply: z.object({ signal: SIGNAL }),
  run: z.object({
    ...TEST,
    ...PART,
    suite: SUITE,
    seed: NUMBER,
    vectors: VECTORS,
    repeat: NUMBER,
    forMs: NUMBER,
    atSpeed: FLAG,
    stopOnFail: ANY_AS_FLAG,
    onMismatch: CALLBACK,
  }),
  measure: z.object({ ...TEST, ...PART, timing: FLAG, electrical: FLAG }),
  compare: z.object({ ...TEST, ...PART, reference: FILE, electrical: FLAG }),
  calibrate: z.object({ vcc: NUMBER }),
};

const INSPECTION_CALLS = {
  planSampling: z.object(PLAN),
  openStore: z.object({ ...WAIT, db: STORE, readOnly: FLAG }),
  copyStore: z.object({ ...WAIT, onProgress: CALLBACK }),
  checkStore: z.object({ ...WAIT, db: STORE, repair: FLAG }),
  openLot: z.object({
    ...PART,
    ...PLAN,
    label: TEXT,
    supplier: TEXT,
    purchaseOrder: TEXT,
    dateCode: TEXT,
    lotCode: TEXT,
    timing: FLAG,
    electrical: FLAG,
    screen: FLAG,
    reference: FILE,
  }),
  test: z.object({ ...TEST, ...IDENTITY, serial: TEXT, overrule: TEXT }),
  recordFailed: z.object({ ...IDENTITY, serial: TEXT, simulated: FLAG }),
  operate: z.object({
    signal: SIGNAL,
    ...IDENTITY,
    onEvent: CALLBACK,
    onSocket: CALLBACK,
    auto: FLAG,
    scripted: FLAG,
    stopAtSample: FLAG,
  }),
  void: z.object(IDENTITY),
  decide: z.object(IDENTITY),
};

const SEARCH_CALLS = {
  lots: z.object({
    supplier: TEXT,
    part: MARKING,
    verdict: TEXT,
    since: TEXT,
    until: TEXT,
    lotCode: TEXT,
    dateCode: TEXT,
    serial: TEXT,
  }),
  history: z.object({ supplier: TEXT, part: MARKING }),
};

const LOOP_CALLS = {
  adjust: z.object({ auto: FLAG, paused: FLAG, operator: TEXT }),
};

/** A misspelling is looked for among the options of the call's own family. */
const FAMILIES = [BENCH_CALLS, INSPECTION_CALLS, SEARCH_CALLS, LOOP_CALLS];
const CALLS = { ...BENCH_CALLS, ...INSPECTION_CALLS, ...SEARCH_CALLS, ...LOOP_CALLS };
type CallName = keyof typeof CALLS;

function optionsOf(calls: Record<string, z.ZodObject>): string[] {
  return Object.values(calls).flatMap(({ shape }) => Object.keys(shape));
}

const EVERY_OPTION = optionsOf(CALLS);

/** Scripts share one object among calls and keep their own keys in it, so only a misspelt option is refused. */
function requireNoMisspelling(call: CallName, given: object): void {
  const unknownKeys = Object.keys(given).filter((key) => !EVERY_OPTION.includes(key));
  const leftOut = optionsOf(FAMILIES.find((family) => call in family) ?? {}).filter((option) => !(option in given));
  for (const key of unknownKeys) {
    const meant = optionMeantBy(key, Reflect.get(given, key), leftOut);
    if (meant) throw new SegbenchError("usage", `${call} has no option \`${key}\`. Did you mean \`${meant}\`?`);
  }
}

/** Options as they are after checking, when a URL has become a path. */
export type Checked<Options> = { readonly [Key in keyof Options]: Exclude<Options[Key], URL> };

/** Returns a copy of the call's own options, so that the caller may change the object while the call waits its turn. */
export function checkOptions<Options extends object>(
  call: CallName,
  options: Options | null | undefined,
  ...required: (keyof Options & string)[]
): Checked<Options> {
  const given = options ?? {};
  if (!isOptionsObject(given))
    throw new SegbenchError("usage", `${call} takes an object of options, not ${describeValue(given)}.`);
  requireNoMisspelling(call, given);
  const { data = {}, error } = CALLS[call].safeParse(given);
  const [issue] = error?.issues ?? [];
  if (issue) throw new SegbenchError("usage", `\`${issue.path.join(".")}\` must be ${issue.message}.`);
  const checked = Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined && value !== null));
  const missing = required.find((key) => !(key in checked));
  if (missing) throw new SegbenchError("usage", `${call} needs the option \`${missing}\`.`);
  return checked as Checked<Options>;
}
