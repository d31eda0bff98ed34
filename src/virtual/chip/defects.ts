/** The catalogue of defects, and the descriptions that `--virtual` takes: `HEF4543B stuck0=c speed=1.2`. */
import type { Part } from "../../chip/datasheet.js";
import { PART_NAMES, sheetsFor } from "../../chip/parts.js";
import { MC14543B } from "../../chip/sheets/mc14543b.js";
import { TI_CD4543B } from "../../chip/sheets/ti-cd4543b.js";
import {
  ALL_SEGMENTS,
  bitOf,
  DATA_INPUTS,
  INPUTS,
  isSegment,
  LD,
  SEGMENTS,
  type Segment,
  SIGNALS,
  type Signal,
} from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";
import { COMPONENT_WORDS, isComponentWord } from "../circuit/components.js";
import { type Design, LOOK_ALIKE_DESIGNS, soundDesign } from "./design.js";
import type { Gate } from "./gates.js";
import { redraw } from "./netlist.js";

interface Defect {
  /** Of the value after `=`. Its groups go to `inject`. */
  readonly syntax: RegExp;
  readonly example: string;
  readonly inject: (design: Design, ...groups: string[]) => void;
}

const SEGMENT = /^([a-g])$/;
const SIGNAL = new RegExp(`^(${[...INPUTS, ...SEGMENTS].join("|")})$`);
const NUMBER = /^(\d+(?:\.\d+)?)$/;
const ABOVE_ZERO = /(?=.*[1-9])\d+(?:\.\d+)?/.source;
const NOTHING = /^$/;

/** For latches that open on an edge of `input`. `was.X` is net X one evaluation ago. */
function openingOn(input: string, ...gates: Gate[]): Gate[][] {
  const remember: Gate[] = [
    [`was.${input}`, "or", input],
    ["unblanked", "nor", "BI"],
  ];
  return [[[`changed.${input}`, "xor", input, `was.${input}`], ...gates], remember];
}

const LATCH_DEFECTS: Readonly<Record<string, Gate[][]>> = {
  transparent: [[["open", "or", "1"]]],
  "rising-edge": openingOn("LD", ["open", "and", "changed.LD", "LD"]),
  "falling-edge": openingOn("LD", ["open", "and", "changed.LD", "was.LD"]),
  "ph-loads": openingOn("Ph", ["open", "or", "changed.Ph", "LD"]),
  "bi-loads": [[["open", "or", "LD", "BI"]]],
  "bi-blocks": [
    [
      ["lit", "nor", "BI"],
      ["open", "and", "LD", "lit"],
    ],
  ],
  "bi-clears": [[["shut", "nor", "open", "BI"]]],
  "ph-clears": [[["shut", "nor", "open", "Ph"]]],
};

function defect(syntax: RegExp, example: string, inject: Defect["inject"]): Defect {
  return { syntax, example, inject };
}

function stuck(level: 0 | 1): Defect {
  return defect(SIGNAL, "c", (design, name) =>
    design.stuck.push({ net: isSegment(name) ? `out.${name}` : name, level }),
  );
}

function open(...sides: ("noHigh" | "noLow")[]): Defect {
  return defect(SEGMENT, "c", (design, segment) => {
    for (const side of sides) design[side] |= bitOf(segment as Segment);
  });
}

type NumericField =
  "speed" | "jitterNs" | "leakMicroamps" | "seed" | "drive" | "switchingPf" | "dieSeed" | "thresholdVolts";

function setting(field: NumericField, example: string, syntax = NUMBER): Defect {
  return defect(syntax, example, (design, value) => Object.assign(design, { [field]: Number(value) }));
}

function weak(level: 0 | 1): Defect {
  return defect(new RegExp(`^([a-g]):(${ABOVE_ZERO})$`), "c:0.3", (design, segment, factor) => {
    design.weakness[level][SEGMENTS.indexOf(segment as Segment)] = Number(factor);
  });
}

const padMask = (signal: string): number => 1 << SIGNALS.indexOf(signal as Signal);

function rewire(syntax: RegExp, example: string, gates: (one: string, other: string) => Gate[]): Defect {
  return defect(syntax, example, (design, one, other = "") =>
    design.patches.push(...gates(one, other).map((gate) => [gate])),
  );
}

const PAIR = /^([a-g])[+,]([a-g])$/;
const INPUT_PAIR = new RegExp(`^(${INPUTS.join("|")})[+,](${INPUTS.join("|")})$`);

const DEFECTS: Readonly<Record<string, Defect>> = {
  stuck0: stuck(0),
  stuck1: stuck(1),
  open: defect(SEGMENT, "c", (design, segment) => {
    open("noHigh", "noLow").inject(design, segment);
    design.noContact |= padMask(segment);
  }),
  "open-high": open("noHigh"),
  "open-low": open("noLow"),
  "open-drain": defect(NOTHING, "", (design) => Object.assign(design, { noHigh: ALL_SEGMENTS })),
  bridge: rewire(PAIR, "a+b", (x, y) => [x, y].map((pad) => [`out.${pad}`, "and", `phased.${x}`, `phased.${y}`])),
  "bridge-high": rewire(PAIR, "a+b", (x, y) => [x, y].map((pad) => [`out.${pad}`, "or", `phased.${x}`, `phased.${y}`])),
  swap: rewire(PAIR, "f+g", (x, y) => [
    [`out.${x}`, "or", `phased.${y}`],
    [`out.${y}`, "or", `phased.${x}`],
  ]),
  "swap-inputs": rewire(INPUT_PAIR, "A+B", (x, y) => [
    [x, "or", `pin.${y}`],
    [y, "or", `pin.${x}`],
  ]),
  glyph: defect(/^(1[0-5]|\d):([a-g]*)$/, "6:cdefg", (design, code, lit) => {
    design.plane = redraw(design.plane, { [code]: lit });
  }),
  latch: defect(new RegExp(`^(forgetful|${Object.keys(LATCH_DEFECTS).join("|")})$`), "rising-edge", (design, how) => {
    if (how === "forgetful") design.retentionMs = 50;
    design.patches.push(...(LATCH_DEFECTS[how] ?? []));
  }),
  "no-hold": defect(new RegExp(`^(${DATA_INPUTS.join("|")})$`), "B", (design, bit) =>
    design.patches.push([[`q.${bit}`, "or", bit]]),
  ),
  "no-blank": rewire(SEGMENT, "c", (x) => [[`shown.${x}`, "or", `lit.${x}`]]),
  "no-phase": rewire(SEGMENT, "c", (x) => [[`phased.${x}`, "or", `shown.${x}`]]),
  "blank-low": rewire(NOTHING, "", () => SEGMENTS.map((x) => [`out.${x}`, "and", `phased.${x}`, "unblanked"])),
  slow: defect(/^([a-g])(?::(\d+))?$/, "c:5000", (design, segment, ns = "5000") => {
    design.lateNs[segment as Segment] = Number(ns);
  }),
  intermittent: defect(SEGMENT, "c", (design, segment) => {
    design.flaky |= bitOf(segment as Segment);
  }),
  rare: defect(/^([a-g]):([1-9]\d*)$/, "c:1000000", (design, segment, period) => {
    design.rareError = { segments: bitOf(segment as Segment), period: Number(period) };
  }),
  die: setting("dieSeed", "3", /^([1-9]\d{0,8})$/),
  vt: setting("thresholdVolts", "0.8", /^(0\.[2-9]\d*|1(?:\.\d+)?|2(?:\.[0-4]\d*)?)$/),
  speed: setting("speed", "1.2"),
  jitter: setting("jitterNs", "20"),
  leak: setting("leakMicroamps", "500"),
  "leak-in-code": defect(/^(1[0-5]|\d):(\d+(?:\.\d+)?)$/, "9:50", (design, code, microamps) => {
    design.leakMicroampsByCode[Number(code)] = Number(microamps);
  }),
  "input-leak": defect(new RegExp(`^(${INPUTS.join("|")}):(-?${ABOVE_ZERO})$`), "B:50", (design, input, microamps) => {
    design.inputLeakMicroamps[SIGNALS.indexOf(input as Signal)] = Number(microamps);
  }),
  drive: setting("drive", "0.25", new RegExp(`^(${ABOVE_ZERO})$`)),
  "weak-low": weak(0),
  "weak-high": weak(1),
  cpd: setting("switchingPf", "300"),
  threshold: defect(new RegExp(`^(?:(${INPUTS.join("|")}):)?(0\\.[1-8]\\d*)$`), "B:0.17", (design, only, share) => {
    for (const [bit, input] of INPUTS.entries())
      if (!only || only === input) design.inputThresholds[bit] = Number(share);
  }),
  "no-diode": defect(SIGNAL, "B", (design, signal) => {
    design.noDiode |= padMask(signal);
  }),
  "no-ground": defect(NOTHING, "", (design) => Object.assign(design, { ungrounded: true })),
  late: defect(/^(1[0-5]|\d)>(1[0-5]|\d):(\d+)$/, "3>7:500", (design, from, to, ns) => {
    design.lateTransition = { from: LD | Number(from), to: LD | Number(to), ns: Number(ns) };
  }),
  seed: setting("seed", "7"),
  reversed: defect(NOTHING, "", (design) => Object.assign(design, { seating: "reversed" })),
  shorted: defect(NOTHING, "", (design) => Object.assign(design, { seating: "shorted" })),
  empty: defect(NOTHING, "", (design) => Object.assign(design, { seating: "absent" })),
};

/** The plain name is Tudi's part, whose sheet comes first in the catalogue. */
const TI_NAME = "TI-CD4543B";

export const CHIP_NAMES: readonly string[] = [...PART_NAMES, TI_NAME, ...Object.keys(LOOK_ALIKE_DESIGNS)];
export const DEFECT_EXAMPLES: readonly string[] = Object.entries(DEFECTS).map(([name, { example }]) =>
  example ? `${name}=${example}` : name,
);

function refusal(word: string): SegbenchError {
  return new SegbenchError(
    "usage",
    `A virtual chip cannot be "${word}".\nChips: ${CHIP_NAMES.join(", ")}.\n` +
      `Defects, by example: ${DEFECT_EXAMPLES.join(", ")}.\n` +
      `Settings of the bench, such as wire=50: ${COMPONENT_WORDS.join(", ")}.`,
  );
}

/** Without a part's name in it, the description is of `part`. */
export function parseChip(description: string, part: Part = MC14543B): Design {
  const design = soundDesign(part);
  for (const word of description.split(/\s+/).filter(Boolean)) {
    if (isComponentWord(word)) continue;
    const [name = "", ...value] = word.split("=");
    const named = word.toUpperCase() === TI_NAME ? TI_CD4543B : sheetsFor(word)[0];
    const groups = Object.hasOwn(DEFECTS, name) && DEFECTS[name]?.syntax.exec(value.join("="));
    const lookAlike = LOOK_ALIKE_DESIGNS[word.toUpperCase()];
    if (named) design.part = named;
    else if (lookAlike) lookAlike(design);
    else if (groups) DEFECTS[name]?.inject(design, ...groups.slice(1));
    else throw refusal(word);
  }
  return design;
}
