import { isError, SegbenchError } from "../../errors/error.js";
import { quoted } from "../../input/visible.js";
import type { Session } from "../../library/session.js";
import type { VectorInput } from "../../options/chip-tests.js";
import { drawCycle } from "../../reports/run-text.js";
import { paintVerdict, SIMULATED } from "../../reports/text.js";
import { parseCode } from "../../vectors/table/code-column.js";
import { type Context, command, exitFor, exitForError } from "../command.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { linesOfInput } from "../terminal/lines.js";
import { printJson, printLine, printNote } from "../terminal/output.js";

const KEYS = new Map(Object.entries({ code: "code", ld: "ld", le: "ld", bi: "bi", bl: "bi", ph: "ph" }));
const LEVELS = new Map(Object.entries({ 0: 0, l: 0, 1: 1, h: 1 }));
const END_OF_INPUT_KEY = process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D";

function parseLine(line: string): VectorInput {
  const inputs: Record<string, number> = {};
  const tightened = line.toLowerCase().replace(/\s*=\s*/g, "=");
  for (const word of tightened.split(/[\s,]+/).filter(Boolean)) {
    const [name = "", text = "", excess] = word.includes("=") ? word.split("=") : ["code", word];
    const key = KEYS.get(name);
    const value = key === "code" ? parseCode(text) : LEVELS.get(text);
    if (!key || key in inputs || excess !== undefined || value === undefined) {
      throw new SegbenchError(
        "usage",
        `Cannot read ${quoted(word)}. A line is a code from 0 to 15, or any of code=7 ld=0 bi=0 ph=1, each once.`,
      );
    }
    inputs[key] = value;
  }
  return inputs;
}

async function answer(
  line: string,
  session: Session,
  { json, paint, signal }: Context,
): Promise<"fine" | "mismatch" | "bad"> {
  try {
    const cycle = await session.apply(parseLine(line), { signal });
    if (json) printJson(cycle);
    else printLine(`${drawCycle(cycle)}${cycle.match === false ? `  ${paint("bad", "differs")}` : ""}\n`);
    return cycle.match === false ? "mismatch" : "fine";
  } catch (error) {
    if (!isError(error, "usage")) throw error;
    const { kind, message } = error;
    if (json) printJson({ error: { kind, message }, simulated: session.simulated });
    else printLine(`${paintVerdict("error", paint)}  ${message}`);
    return "bad";
  }
}

export const drive = command({
  usage: "drive",
  summary: "Apply a vector a line from standard input, and answer each at once",
  examples: ["drive --virtual", "drive --json < lines.txt"],
  options: (parser) => parser.options(BENCH_FLAGS),
  run: (flags, context) =>
    withBench(flags, context, async (session) => {
      if (session.simulated && !context.json) printLine(context.paint("doubt", SIMULATED));
      if (process.stdin.isTTY) printNote(`Type a code such as 7, or code=7 ld=0 bi=0 ph=1. ${END_OF_INPUT_KEY} ends.`);
      const outcomes = new Set<string>();
      for await (const line of linesOfInput(context.signal)) {
        if (line === "\x1a") break; // a Windows console passes Ctrl-Z on as a character
        if (line !== "" && !line.startsWith("#")) outcomes.add(await answer(line, session, context));
      }
      return { exit: outcomes.has("mismatch") ? exitFor("fail") : outcomes.has("bad") ? exitForError("usage") : 0 };
    }),
});
