import { type Replayed, replay as replayFile } from "../../library/replay.js";
import { REPLAY_OPTIONS } from "../../options/recording.js";
import { calibrationText } from "../../reports/calibration-text.js";
import { doctorText } from "../../reports/doctor-text.js";
import { compareText, measureText } from "../../reports/measurement-text.js";
import { runText } from "../../reports/run-text.js";
import { type Paint, paintVerdict } from "../../reports/text.js";
import { errorDocument } from "../../results/records.js";
import { command, exitFor, exitForError, NAME, type Outcome, SIGNAL_EXITS } from "../command.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { printNote } from "../terminal/output.js";

const REMARKS: Readonly<Record<Replayed["outcomeIs"], string>> = {
  same: "No bench was used.",
  differs: "This release makes something else of the bench's answers than what was recorded.",
  "as-recorded": "Its answers are not all that this release would ask for, so this is the result as it was recorded.",
};

function textOf({ command: name, result }: Replayed, paint: Paint): string | undefined {
  if (!result) return undefined;
  if (name === "run") return runText(result, paint);
  if (name === "measure") return measureText(result, paint);
  if (name === "compare") return compareText(result, paint);
  return name === "doctor" ? doctorText(result, paint) : calibrationText(result, paint);
}

function outcomeOf(replayed: Replayed, { json, paint }: { json: boolean; paint: Paint }): Outcome {
  const { result, error, simulated } = replayed;
  if (result) {
    const wasStopped = "interrupted" in result && result.interrupted;
    return {
      json: result,
      text: textOf(replayed, paint),
      exit: wasStopped ? SIGNAL_EXITS.SIGINT : exitFor(result.verdict),
    };
  }
  if (!json) printNote(`${paintVerdict("error", paint)}  ${simulated ? "(simulated)  " : ""}${error.message}`);
  return {
    json: errorDocument(error, simulated),
    exit: error.kind === "interrupted" ? SIGNAL_EXITS.SIGINT : exitForError(error.kind),
  };
}

export const replay = command({
  usage: "replay <file>",
  summary: "Give a recording's result again, with no bench",
  examples: ["replay wrong-verdict.json", "replay first-bench.json --step good-chip"],
  options: (parser) =>
    parser
      .positional("file", NAME)
      .nargs("file", 1) // or the parser drops a lone -
      .options(flagsOf(REPLAY_OPTIONS)),
  async run(flags, context) {
    const replayed = await replayFile(flags.file, { ...optionsFrom(REPLAY_OPTIONS, flags), signal: context.signal });
    printNote(
      `A replay of \`${replayed.command}\`, as segbench ${replayed.version} recorded it. ${REMARKS[replayed.outcomeIs]}`,
    );
    return outcomeOf(replayed, context);
  },
});
