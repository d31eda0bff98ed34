/** Makes a recorded call again, with the recording in the place of the bench. */

import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { CalibrateResult } from "../bench/calibrate.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import { type ErrorRecord, SegbenchError, throwIfAborted } from "../errors/error.js";
import type { ReplayOptions } from "../options/recording.js";
import { VERSION } from "../package/version.js";
import type { Outcome, RecordedCommand, Recording } from "../recording/format.js";
import { driverPlaying, Player } from "../recording/player.js";
import { FORMAT as QUALIFICATION_FORMAT, recordingOfStep } from "../recording/qualification-file.js";
import { recordOfThrown } from "../recording/recorder.js";
import { recordingIn } from "../recording/recording-file.js";
import { badFile, readOwnFile } from "../recording/versioned-file.js";
import type { CompareResult, MeasureResult, RunResult, SeriesResult } from "../results/records.js";
import { checkOptions } from "./arguments.js";
import {
  type BenchCall,
  calibrateCall,
  compareCall,
  doctorCall,
  measureCall,
  runCall,
  seriesCall,
} from "./bench-calls.js";
import { optionsAsCalled } from "./recorded-options.js";

interface Results {
  run: RunResult;
  measure: MeasureResult | SeriesResult;
  compare: CompareResult;
  doctor: DoctorResult;
  calibrate: CalibrateResult;
}

type OutcomeOf<Command extends RecordedCommand> = { readonly command: Command } & (
  | { readonly result: Results[Command]; readonly error?: undefined }
  | { readonly result?: undefined; readonly error: ErrorRecord }
);

export type Replayed = { [Command in RecordedCommand]: OutcomeOf<Command> }[RecordedCommand] & {
  readonly simulated: boolean;
  /** The release that made the recording. */
  readonly version: string;
  /**
   * `same` and `differs` are of what this release makes of the bench's answers, against what was recorded. `as-recorded` is
   * the recorded outcome itself, where the answers reached their limit, or this release asks the bench other questions.
   */
  readonly outcomeIs: "same" | "differs" | "as-recorded";
};

function callOf({ command, options: recorded }: Recording): Promise<BenchCall<object>> {
  const options = optionsAsCalled(recorded) as never;
  const calls = {
    run: () => runCall(checkOptions("run", options)),
    measure: () =>
      "repeat" in recorded
        ? seriesCall(checkOptions("measureSeries", options))
        : measureCall(checkOptions("measure", options)),
    compare: () => compareCall(checkOptions("compare", options)),
    doctor: () => doctorCall(checkOptions("doctor", options)),
    calibrate: () => calibrateCall(checkOptions("calibrate", options)),
  };
  return calls[command]();
}

/** Undefined where the recording lacks an answer. */
async function playAgain(recording: Recording, signal: AbortSignal | undefined): Promise<Outcome | undefined> {
  const player = new Player(recording.exchanges);
  const either = signal ? AbortSignal.any([signal, player.signal]) : player.signal;
  const outcome = await callOf(recording)
    .then((call) => call.perform(driverPlaying(recording.bench, player), either, recording.context))
    .then(
      (result) => ({ result }),
      (error: unknown) => ({ error: recordOfThrown(error) }),
    );
  throwIfAborted(signal);
  return player.unanswered === undefined ? outcome : undefined;
}

/** But for the release that a result names, and the members that results have gained since. */
function areAlike(again: Outcome, recorded: Outcome): boolean {
  const [now, then] = [again, recorded].map((outcome) =>
    JSON.parse(JSON.stringify("result" in outcome ? outcome.result : outcome)),
  );
  return Object.keys(then).every((member) => member === "version" || isDeepStrictEqual(now[member], then[member]));
}

const isOfCaller = (outcome: Outcome): boolean =>
  "error" in outcome && ["internal", "usage", "bad-file"].includes(outcome.error.kind);

/** From a file's path or its content. A recorded fault of the bench is given as `error`, and a bad file is thrown. */
export async function replay(source: string | object, given?: ReplayOptions): Promise<Replayed> {
  const { step, signal } = checkOptions("replay", given);
  const read = await readOwnFile(source instanceof URL ? fileURLToPath(source) : source, "a recording", signal);
  const isQualification = read.data.format === QUALIFICATION_FORMAT;
  if (step !== undefined && !isQualification) throw new SegbenchError("usage", `${read.name} has no steps.`);
  const file = isQualification ? recordingOfStep(read, step) : read;
  const recording = recordingIn(file);
  const { command, version, bench, isWhole } = recording;
  const again = isWhole ? await playAgain(recording, signal) : undefined;
  const isSame = again !== undefined && areAlike(again, recording.outcome);
  const isDamaged = again ? !isSame && isOfCaller(again) : isWhole && version === VERSION;
  if (isDamaged) throw badFile(file, "is damaged: the bench's answers in it do not fit its options");
  const outcomeIs = again ? (isSame ? "same" : "differs") : "as-recorded";
  return {
    command,
    ...(again ?? recording.outcome),
    simulated: bench.identity.simulated,
    version,
    outcomeIs,
  } as Replayed;
}
