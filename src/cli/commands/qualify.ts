import { QUALIFY_OPTIONS } from "../../options/qualify.js";
import type { Choice, Guide, GuideEvent, Question } from "../../qualification/guide.js";
import { qualify as leadThroughChecklist } from "../../qualification/qualify.js";
import { outcomeText, qualificationText, stepHeading } from "../../reports/qualification-text.js";
import { type Paint, paragraphs } from "../../reports/text.js";
import { type Context, command, exitFor, textOption } from "../command.js";
import { checklistFile } from "../files/checklist-file.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { linesOfInput } from "../terminal/lines.js";
import { printLine, printNote } from "../terminal/output.js";

const KEYS = "Press Enter when you have done what a step says. Or type skip, back (to repeat the step before) or quit.";
const CHOICES = new Map<string, Choice>(
  Object.entries({ skip: "skip", s: "skip", back: "back", b: "back", quit: "stop", q: "stop" } as const),
);
const READY = ["", "y", "yes", "ok"];

/** Undefined where the line answers nothing. */
function answerIn(line: string, { wants }: Question): Awaited<ReturnType<Guide["ask"]>> | undefined {
  const word = line.toLowerCase();
  if (CHOICES.has(word)) return CHOICES.get(word);
  if (wants === "readiness") return READY.includes(word) ? { typed: line } : undefined;
  return line === "" && wants === "number" ? "skip" : { typed: line };
}

function textOf(event: GuideEvent, paint: Paint): string {
  if (event.type === "step") return `\n${stepHeading(event.step, event.of)}`;
  return event.type === "outcome" ? outcomeText(event, paint) : `  ${event.text}`;
}

function terminalGuide(out: string, lines: AsyncIterator<string>, { json, paint }: Context): Omit<Guide, "save"> {
  const print = json ? printNote : printLine;
  let hasShownKeys = false;
  return {
    tell(event) {
      if (!hasShownKeys && event.type === "step")
        print(`${KEYS}\nEach step is saved in ${out}, so you can stop at any time.`);
      hasShownKeys ||= event.type === "step";
      print(textOf(event, paint));
    },
    async ask(question) {
      print(`  ${question.text}${question.wants === "readiness" ? " Then press Enter." : ""}`);
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        const answer = answerIn(line.value, question);
        if (answer) return answer;
        print(`  ${KEYS}`);
      }
      return "stop";
    },
  };
}

export const qualify = command({
  usage: "qualify",
  summary: "Go through the checklist for a first bench, and write one file to send",
  examples: ["qualify --out first-bench.json --part MC14543B", "qualify --out demo.json --virtual"],
  options: (parser) =>
    parser.options({
      out: { ...textOption("The file to send. One that is there already is resumed"), demandOption: true },
      ...flagsOf(QUALIFY_OPTIONS),
    }),
  async run(flags, context) {
    const { out } = flags;
    const { signal, paint } = context;
    const { resume, save } = checklistFile(out);
    const lines = linesOfInput(signal);
    const guide = { ...terminalGuide(out, lines, context), save };
    const options = { ...optionsFrom(QUALIFY_OPTIONS, flags), resume, signal };
    const result = await leadThroughChecklist(guide, options).finally(() => lines.return(undefined));
    const isComplete = result.steps.every(({ outcome }) => outcome === "as-expected");
    const next = `The file to send is ${out}.${isComplete ? "" : " The same command goes on with what is missing."}`;
    const text = `\n${paragraphs(qualificationText(result, paint), next)}`;
    return { json: { ...result, out }, text, exit: exitFor(result.verdict) };
  },
});
