/** Fault models with too many variants to list. Each reads its variant off the observations, and must then fit them all. */

import { display, expectedReadings, GLYPHS, latch } from "../chip/model.js";
import { ALL_SEGMENTS, BI, bitOf, CODES, PH, SEGMENTS, type Segment, segmentsIn, UNKNOWN } from "../chip/signals.js";
import type { Trace } from "../cycles/trace.js";
import { message } from "../messages/message.js";
import type { Fault } from "./fault.js";

/** A decoder that draws up to `most` codes otherwise. */
export function wrongGlyphs(traces: readonly Trace[], most = CODES.length): Fault[] {
  const glyphs = [...GLYPHS];
  for (const trace of traces) {
    let { held } = trace;
    for (const [cycle, vector] of trace.vectors.entries()) {
      held = latch(held, vector);
      if (held !== UNKNOWN && !(vector & BI))
        glyphs[held] = ((trace.readings[cycle] ?? 0) ^ (vector & PH ? ALL_SEGMENTS : 0)) & ALL_SEGMENTS;
    }
  }
  const wrong = CODES.map((code) => ({ code, drawn: glyphs[code] ?? 0, right: GLYPHS[code] ?? 0 })).filter(
    ({ drawn, right }) => drawn !== right,
  );
  if (wrong.length === 0 || wrong.length > most) return [];
  const spell = (mask: number): string => segmentsIn(mask).join("");
  const signals = segmentsIn(wrong.reduce((mask, { drawn, right }) => mask | (drawn ^ right), 0));
  const spelt = wrong.map(({ code, drawn, right }) => ({ code, drawn: spell(drawn), right: spell(right) }));
  const said = message("wrong-glyphs", { glyphs: spelt, segments: signals });
  return [{ kind: "glyph", signals, ...said, show: (held, vector) => display(held, vector, glyphs) }];
}

/** Three or more outputs in each other's places. */
export function shuffledOutputs(traces: readonly Trace[]): Fault[] {
  const cycles = traces.flatMap((trace) =>
    expectedReadings(trace).map((expected, cycle) => [expected, trace.readings[cycle] ?? 0] as const),
  );
  const carries = (line: Segment, segment: Segment): boolean =>
    cycles.every(
      ([expected, observed]) => expected === UNKNOWN || !(observed & bitOf(line)) === !(expected & bitOf(segment)),
    );
  const moves = SEGMENTS.map((line) => ({
    line,
    segment: [line, ...SEGMENTS].find((segment) => carries(line, segment)) ?? line,
  }));
  const moved = moves.filter(({ line, segment }) => line !== segment);
  if (moved.length < 3 || new Set(moves.map(({ segment }) => segment)).size < SEGMENTS.length) return [];
  return [
    {
      kind: "swapped",
      signals: moved.map(({ line }) => line),
      ...message("out-of-order", { moves: moved }),
      drive: (reading) =>
        moves.reduce((lit, { line, segment }) => (reading & bitOf(segment) ? lit | bitOf(line) : lit), 0),
    },
  ];
}
