/** Writes a suite out, with what the model expects. Neither format can hold a rest. */
import { expectedReadings } from "../chip/model.js";
import { bitOf, isSegment, LD, PINS, SEGMENTS, type Signal, UNKNOWN, type Vector } from "../chip/signals.js";
import type { Stimulus } from "./stimulus.js";

function vectorsOf(stimulus: Stimulus): Vector[] {
  return [...stimulus.pass()].flatMap((batch) => [...batch.vectors]);
}

function title({ name, seed }: Stimulus): string {
  return `segbench's ${name} suite for the 4543${seed === undefined ? "" : ` with seed ${seed}`}`;
}

/** `levels` spells a low and a high output. */
function symbols(vectors: readonly Vector[], levels: string): ((signal: Signal) => string)[] {
  return expectedReadings({ held: UNKNOWN, vectors }).map((reading, cycle) => {
    const vector = vectors[cycle] ?? 0;
    return (signal) =>
      isSegment(signal) ? levels.charAt(reading & bitOf(signal) ? 1 : 0) : vector & bitOf(signal) ? "1" : "0";
  });
}

export function toCsv(stimulus: Stimulus): string {
  const columns: Signal[] = ["LD", "BI", "Ph", "D", "C", "B", "A", ...SEGMENTS];
  const rows = symbols(vectorsOf(stimulus), "01").map((symbol) => columns.map(symbol).join(","));
  return `# ${title(stimulus)}\n${columns.join(",")}\n${rows.join("\n")}\n`;
}

/** A programmer sets all pins at once. So LD gets a vector of its own wherever it would race another input. */
function withoutRaces(vectors: readonly Vector[]): Vector[] {
  return vectors.flatMap((vector, index) => {
    const previous = vectors[index - 1] ?? vector;
    const changed = previous ^ vector;
    return changed & LD && changed !== LD ? [(vector & LD ? vector : previous) & ~LD, vector] : [vector];
  });
}

export function toMinipro(stimulus: Stimulus): string {
  const pins = (Object.keys(PINS) as (keyof typeof PINS)[]).sort((one, other) => PINS[one] - PINS[other]);
  const rows = symbols(withoutRaces(vectorsOf(stimulus)), "LH").map((symbol, index) => {
    const row = pins.map((pin) => (pin === "VSS" ? "G" : pin === "VDD" ? "V" : symbol(pin)));
    return `        <vector id="${String(index).padStart(2, "0")}"> ${row.join(" ")} </vector>`;
  });
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<!-- ${title(stimulus)} -->`,
    "<logicic>",
    '  <database type="LOGIC">',
    '    <custom name="segbench">',
    '      <ic name="4543" type="5" voltage="5V" pins="16">',
    ...rows,
    "      </ic>",
    "    </custom>",
    "  </database>",
    "</logicic>",
    "",
  ].join("\n");
}
