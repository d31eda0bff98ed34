/** The operator's loop on a terminal or a pipe. It passes entries to the library's state machine, and prints its events. */

import type { LotStatus, Recorded } from "../../../inspection/lot.js";
import type { OperatorEvent, Prompt } from "../../../inspection/operator/events.js";
import { oddByOtherBenches } from "../../../inspection/parts/moves.js";
import { OPERATE_OPTIONS } from "../../../library/inspection-options.js";
import type { OperatorLoop } from "../../../library/inspection-types.js";
import type { OpenLot } from "../../../library/lot.js";
import type { Session } from "../../../library/session.js";
import { listOfSerials } from "../../../messages/sentence.js";
import { attemptText } from "../../../reports/attempt-text.js";
import { settlement, statusText } from "../../../reports/lot-text.js";
import type { Context } from "../../command.js";
import { type BenchFlags, withBench } from "../../options/bench.js";
import { optionsFrom } from "../../options/flags.js";
import { readKeyboard } from "../../terminal/entries.js";
import { linesOfInput } from "../../terminal/lines.js";
import { printLine, printNote } from "../../terminal/output.js";

const HELP = `  Enter, or the button   test the chip in the socket
  a serial number        test it under that serial
  retest                 test the last part again
  fail REASON            count the part as failed
  drop                   take back the serial that waits for its chip
  more                   take parts beyond the complete sample
  q                      stop; the same command resumes the lot`;

const HOW_TO_ANSWER: Readonly<Record<Prompt["kind"], string>> = {
  insert: "Press Enter or the button, or scan its serial number. q stops.",
  reseat: 'Press Enter. If it is dead or shorted, type "fail" and the reason, or it never counts as failed.',
  question: "Type y or n, and Enter.",
  testing: "",
  complete: 'Type "more" to test further parts, or q to stop.',
};

/** Returns a listener that prints each event. It calls `finish` when the work is done, or the operator quits. */
function printer(
  before: LotStatus,
  { json, paint, signal }: Context,
  finish: () => void,
): (event: OperatorEvent) => void {
  const say = json ? printNote : printLine;
  let status = before;
  let isFinished = false;
  const end = (): void => {
    isFinished = true;
    finish();
  };
  const showRecorded = (recorded: Recorded): void => {
    const settled = recorded.status.verdict !== status.verdict && settlement(recorded.status);
    say(attemptText(recorded, paint));
    const elsewhere = oddByOtherBenches(status, recorded);
    if (elsewhere.length > 0)
      say(
        paint(
          "doubt",
          `Other benches' tests have made these odd. Take any out of your keep tray: ${listOfSerials(elsewhere)}.`,
        ),
      );
    if (settled) say(settled);
    status = recorded.status;
  };
  const showComplete = (): void => {
    say(
      "The sample is complete. `segbench lot report` writes the report, and `segbench lot parts` lists each tray's parts.",
    );
    if (!process.stdin.isTTY) say("Any further lines of input were not read. Run the command again to give them.");
    end();
  };
  say([statusText(status, paint), settlement(status) ?? []].flat().join("\n"));
  return (event) => {
    if (event.type === "recorded") showRecorded(event.recorded);
    else if (event.type === "complete") showComplete();
    else if (event.type === "notice") say(event.text);
    else if (event.type === "help") say(HELP);
    else if (event.type === "quit") end();
    else if (event.type === "prompt" && event.prompt.kind !== "testing" && !isFinished && !signal.aborted)
      say(`\n${event.prompt.text} ${HOW_TO_ANSWER[event.prompt.kind]}`);
  };
}

/** Each line waits for the one before it. With --auto the work goes on after the input, while the lot takes parts. */
async function feedFromPipe(loop: OperatorLoop, auto: boolean, done: AbortController): Promise<void> {
  for await (const text of linesOfInput(done.signal)) await loop.send({ type: "entry", text });
  if (!auto || loop.prompt.kind === "complete") done.abort();
}

/** Ends when the sample is complete, on `q`, or at the end of input. */
export async function operateLot(lot: OpenLot, flags: BenchFlags, context: Context): Promise<void> {
  const options = optionsFrom(OPERATE_OPTIONS, flags);
  const { auto = false } = options;
  const scripted = !process.stdin.isTTY;
  const done = new AbortController();
  const typedAhead: string[] = [];
  let loop: OperatorLoop | undefined;
  let begunAt: number | undefined;
  const onEdited = (text: string): void => {
    begunAt = text === "" ? undefined : (begunAt ?? loop?.prompt.id);
  };
  const onEntry = (text: string | undefined): void => {
    // The end of input over an open question is a `q`, which says what the question leaves unrecorded.
    if (text === undefined && loop?.prompt.kind === "question") void loop.send({ type: "entry", text: "q" });
    else if (text === undefined) done.abort();
    else if (loop) void loop.send({ type: "entry", text, begunAt });
    else typedAhead.push(text);
    begunAt = undefined;
  };
  const operate = async (session: Session): Promise<void> => {
    const finish = (): void => {
      void loop?.stop();
      done.abort();
    };
    const onEvent = printer(await lot.status(), context, finish);
    const { signal } = context;
    const running = await lot.operate(session, { ...options, scripted, onEvent, signal, stopAtSample: true });
    loop = running;
    done.signal.addEventListener("abort", () => void running.stop());
    for (const text of typedAhead) onEntry(text);
    if (done.signal.aborted) void running.stop();
    try {
      await Promise.all([running.ended.finally(() => done.abort()), scripted && feedFromPipe(running, auto, done)]);
    } finally {
      await running.stop();
    }
  };
  // From before the bench is open, or the terminal would act on a scanner's control characters itself.
  const releaseKeyboard = scripted ? undefined : readKeyboard(onEntry, onEdited);
  try {
    await withBench(flags, context, operate);
  } finally {
    releaseKeyboard?.();
  }
}
