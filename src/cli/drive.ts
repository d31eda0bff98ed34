import { isError, SegbenchError } from "../errors.js";
import type { VectorInput } from "../library/types.js";
import { drawCycle } from "../reports/run-text.js";
import { paintVerdict, SIMULATED } from "../reports/text.js";
import { parseCode } from "../vectors/csv-row.js";
import { BENCH_OPTIONS, withBench } from "./bench-options.js";
import { command, exitFor, exitForError } from "./command.js";
import { Lines } from "./lines.js";

const KEYS = new Map(Object.entries({ code: "code", ld: "ld", le: "ld", bi: "bi", bl: "bi", ph: "ph" }));

function parseLine(line: string): VectorInput {
  const inputs: Record<string, number> = {};
  for (const word of line
    .toLowerCase()
    .replace(/\s*=\s*/g, "=")
    .split(/[\s,]+/)
    .filter(Boolean)) {
    const [name = "", text = "", excess] = word.includes("=") ? word.split("=") : ["code", word];
    const key = KEYS.get(name);
    const value = key === "code" ? parseCode(text) : ["0", "1"].indexOf(text.replace("l", "0").replace("h", "1"));
    if (!key || key in inputs || excess !== undefined || value === undefined || value < 0) {
      throw new SegbenchError(
        "usage",
        `Cannot read "${word}". A line is a code from 0 to 15, or any of code=7 ld=0 bi=0 ph=1, each once.`,
      );
    }
    inputs[key] = value;
  }
  return inputs;
}

export const drive = command({
  usage: "drive",
  summary: "Apply a vector a line from standard input, and answer each at once",
  examples: ["drive --virtual", "drive --json < lines.txt"],
  options: (parser) => parser.options(BENCH_OPTIONS),
  run: (flags, context) =>
    withBench(flags, context, async (session) => {
      const { json, paint, signal } = context;
      const { simulated } = session;
      const lines = new Lines(signal);
      const seen = { mismatch: false, badLine: false };
      if (simulated && !json) console.log(paint("doubt", SIMULATED));
      if (process.stdin.isTTY) console.error("Type a code such as 7, or code=7 ld=0 bi=0 ph=1. Ctrl-D ends.");
      try {
        for (let line = await lines.next(); line !== undefined; line = await lines.next()) {
          if (line === "" || line.startsWith("#")) continue;
          try {
            const cycle = await session.apply(parseLine(line), { signal });
            seen.mismatch ||= cycle.match === false;
            console.log(
              json
                ? JSON.stringify(cycle)
                : `${drawCycle(cycle)}${cycle.match === false ? `  ${paint("bad", "differs")}` : ""}\n`,
            );
          } catch (error) {
            if (!isError(error, "usage")) throw error;
            const { kind, message } = error;
            seen.badLine = true;
            console.log(
              json
                ? JSON.stringify({ error: { kind, message }, simulated })
                : `${paintVerdict("error", paint)}  ${message}`,
            );
          }
        }
      } finally {
        lines.close();
      }
      return { exit: seen.mismatch ? exitFor("fail") : seen.badLine ? exitForError("usage") : 0 };
    }),
});
