/** The option of the calls that can be recorded, and those of `replay`. */
import { abortSignal, callback, type OptionsOf, text } from "./declaration.js";

export const RECORDING_OPTIONS = {
  /** Gets a recording of the call, piece by piece. Joined, the pieces are a file that `replay` takes. */
  onRecording: callback<(piece: string) => void>(),
};
export interface RecordingOptions extends OptionsOf<typeof RECORDING_OPTIONS> {}

export const REPLAY_OPTIONS = {
  signal: abortSignal(),
  /** In a file from `qualify`: the step whose last recording is replayed. */
  step: text({ help: "In a file from qualify: the step to replay" }),
};
export interface ReplayOptions extends OptionsOf<typeof REPLAY_OPTIONS> {}
