/**
 * Checks the library's arguments where they come in, since JavaScript callers have no compiler to do it. It refuses only
 * what is plainly a mistake: the first release checked little, and programs that were written for it must keep running.
 */
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { SegbenchError } from "../errors/error.js";
import { optionMeantBy } from "../input/near-miss.js";

interface Kind {
  readonly description: string;
  readonly fits: (value: unknown) => boolean;
  /** Turns another way of saying it into the usual one, before `fits` is asked. Undefined stands for left out. */
  readonly read?: (value: unknown) => unknown;
}

const ofType = (type: string, description: string): Kind => ({ description, fits: (value) => typeof value === type });
const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(value instanceof Promise);
/** By its shape, so that another library's will do. */
const isSignal = (value: unknown): boolean => isObject(value) && "aborted" in value && "addEventListener" in value;
/** For an option that is written like `verbose && print`. */
const unlessFalsy = (kind: Kind): Kind => ({ ...kind, read: (value) => value || undefined });

const TEXT = ofType("string", "a string");
const NUMBER: Kind = { description: "a number", fits: (value) => typeof value === "number" && !Number.isNaN(value) };
const FLAG: Kind = {
  ...ofType("boolean", "true or false"),
  read: (value) => (value === 0 || value === 1 ? value === 1 : value),
};
const CALLBACK = unlessFalsy(ofType("function", "a function"));
const FILE: Kind = {
  description: "a file's path or URL, or its content as an object",
  fits: (value) => typeof value === "string" || isObject(value),
};

const SIGNAL = {
  signal: unlessFalsy({ description: "an AbortSignal, such as a controller's `signal`", fits: isSignal }),
};
const TEST = { ...SIGNAL, onProgress: CALLBACK };
const PART = {
  part: { ...TEXT, read: (value: unknown) => (typeof value === "number" ? String(value) : value) },
  maker: TEXT,
  sheet: FILE,
};
const WAIT = { ...SIGNAL, onWait: CALLBACK, longestWaitMs: NUMBER };
const STORE: Kind = {
  ...TEXT,
  read: (value) => (value instanceof URL && value.protocol !== "file:" ? value.href : value),
};
const IDENTITY = { operator: TEXT, station: TEXT };
// biome-ignore format: as the plans go together
const PLAN = {
  size: NUMBER, aql: NUMBER, level: TEXT, inspection: TEXT,
  sample: NUMBER, accept: NUMBER, all: FLAG, ltpd: NUMBER, confidence: NUMBER,
};

const BENCH_CALLS = {
  openBench: {
    ...SIGNAL,
    port: TEXT,
    virtual: { description: "true or a chip's description", fits: (value) => FLAG.fits(value) || TEXT.fits(value) },
    board: { description: "a johnny-five Board", fits: isObject },
    driver: TEXT,
    baud: NUMBER,
    fixture: FILE,
  },
  apply: SIGNAL,
  run: {
    ...TEST,
    ...PART,
    suite: unlessFalsy(TEXT),
    seed: NUMBER,
    vectors: {
      description: "a file's path or URL, or an iterable of vectors",
      fits: (value) => typeof value === "string" || (isObject(value) && Symbol.iterator in value),
    },
    repeat: NUMBER,
    forMs: NUMBER,
    atSpeed: FLAG,
    stopOnFail: { ...FLAG, read: Boolean },
    onMismatch: CALLBACK,
  },
  measure: { ...TEST, ...PART, timing: FLAG, electrical: FLAG },
  compare: { ...TEST, ...PART, reference: FILE, electrical: FLAG },
  calibrate: { vcc: NUMBER },
} satisfies Record<string, Record<string, Kind>>;

// biome-ignore format: a lot's options as the manual groups them
const INSPECTION_CALLS = {
  planSampling: PLAN,
  openStore: { ...WAIT, db: STORE, readOnly: FLAG },
  copyStore: { ...WAIT, onProgress: CALLBACK },
  checkStore: { ...WAIT, db: STORE, repair: FLAG },
  openLot: {
    ...PART, ...PLAN,
    label: TEXT, supplier: TEXT, purchaseOrder: TEXT, dateCode: TEXT, lotCode: TEXT,
    timing: FLAG, electrical: FLAG, screen: FLAG, reference: FILE,
  },
  test: { ...TEST, ...IDENTITY, serial: TEXT, overrule: TEXT },
  recordFailed: { ...IDENTITY, serial: TEXT, simulated: FLAG },
  operate: {
    ...SIGNAL, ...IDENTITY,
    onEvent: CALLBACK, onSocket: CALLBACK, auto: FLAG, scripted: FLAG, stopAtSample: FLAG,
  },
  void: IDENTITY,
  decide: IDENTITY,
} satisfies Record<string, Record<string, Kind>>;

// biome-ignore format: one line a call
const SEARCH_CALLS = {
  lots: { supplier: TEXT, part: PART.part, verdict: TEXT, since: TEXT, until: TEXT, lotCode: TEXT, dateCode: TEXT, serial: TEXT },
  history: { supplier: TEXT, part: PART.part },
} satisfies Record<string, Record<string, Kind>>;

const LOOP_CALLS = {
  adjust: { auto: FLAG, paused: FLAG, operator: TEXT },
} satisfies Record<string, Record<string, Kind>>;

/** A misspelling is looked for among the options of the call's own family. */
const FAMILIES = [BENCH_CALLS, INSPECTION_CALLS, SEARCH_CALLS, LOOP_CALLS];
const CALLS = { ...BENCH_CALLS, ...INSPECTION_CALLS, ...SEARCH_CALLS, ...LOOP_CALLS };
type CallName = keyof typeof CALLS;

const optionsOf = (calls: Record<string, object>): string[] => Object.values(calls).flatMap(Object.keys);
const EVERY_OPTION = optionsOf(CALLS);

export function describeValue(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Number.POSITIVE_INFINITY });
}

function pathOf(url: URL, key: string): string {
  if (url.protocol === "file:") return fileURLToPath(url);
  throw new SegbenchError("usage", `\`${key}\` must be a file's URL, not a ${url.protocol} one.`);
}

/** Scripts share one object among calls and keep their own keys in it, so only a misspelt option is refused. */
function requireNoMisspelling(call: CallName, given: object): void {
  const unknownKeys = Object.keys(given).filter((key) => !EVERY_OPTION.includes(key));
  const leftOut = optionsOf(FAMILIES.find((family) => call in family) ?? {}).filter((option) => !(option in given));
  for (const key of unknownKeys) {
    const meant = optionMeantBy(key, Reflect.get(given, key), leftOut);
    if (meant) throw new SegbenchError("usage", `${call} has no option \`${key}\`. Did you mean \`${meant}\`?`);
  }
}

/** Undefined where the option is left out, which null stands for too. */
function checkedValue(key: string, kind: Kind, given: unknown): unknown {
  if (given === undefined || given === null) return undefined;
  const usual = kind.read ? kind.read(given) : given;
  const value = usual instanceof URL ? pathOf(usual, key) : usual;
  if (value === undefined || kind.fits(value)) return value;
  throw new SegbenchError("usage", `\`${key}\` must be ${kind.description}, not ${describeValue(value)}.`);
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
  if (!isObject(given) || Symbol.iterator in given || isSignal(given))
    throw new SegbenchError("usage", `${call} takes an object of options, not ${describeValue(given)}.`);
  requireNoMisspelling(call, given);
  const checked: Record<string, unknown> = {};
  for (const [key, kind] of Object.entries<Kind>(CALLS[call])) {
    const value = checkedValue(key, kind, Reflect.get(given, key));
    if (value !== undefined) checked[key] = value;
  }
  const missing = required.find((key) => !(key in checked));
  if (missing) throw new SegbenchError("usage", `${call} needs the option \`${missing}\`.`);
  return checked as Checked<Options>;
}
