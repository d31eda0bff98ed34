/** The options of `copyStore`, `operate` and `adjust`. Their callbacks get inspection's types, which src/options cannot import. */

import type { OperatorEvent, SocketContent } from "../inspection/operator/events.js";
import type { CopyProgress } from "../inspection/store/outcomes.js";
import { abortSignal, callback, type OptionsOf, onOff, required, text } from "../options/declaration.js";
import { IDENTITY_OPTIONS, type Identity } from "../options/identity.js";
import { WAIT_OPTIONS, type WaitOptions } from "../options/store.js";
import { TAG_OPTIONS, type TagOptions } from "../options/tags.js";

export const COPY_OPTIONS = { ...WAIT_OPTIONS, onProgress: callback<(progress: CopyProgress) => void>() };
/** `signal` also ends the copy itself, and nothing of it is then kept. */
export interface CopyOptions extends WaitOptions, OptionsOf<typeof COPY_OPTIONS> {}

export const OPERATE_OPTIONS = {
  signal: abortSignal(),
  ...IDENTITY_OPTIONS,
  ...TAG_OPTIONS,
  onEvent: required(callback<(event: OperatorEvent) => void>()),
  /** Says whether the last verdict is still that of the chip in the socket. Never called where the bench cannot see. */
  onSocket: callback<(content: SocketContent) => void>(),
  /** A test starts by itself once the next chip has settled in. */
  auto: onOff({ help: "Start each test when the next chip has settled in" }),
  /** The entries come from a script: its serials are trusted, and nothing is asked. */
  scripted: onOff(),
  /** Once the sample is drawn, takes no new part until the action `more` has been sent. */
  stopAtSample: onOff(),
  /**
   * When a simulated bench was opened, as an ISO time. The last part that it has tested since then may still be in its
   * socket, as on a real bench. Without it, a simulated bench begins with a new chip.
   */
  simulatedSince: text(),
};
export interface OperateOptions extends Identity, TagOptions, OptionsOf<typeof OPERATE_OPTIONS> {}

export const ADJUST_OPTIONS = {
  /** A test starts by itself once the next chip has settled in. */
  auto: OPERATE_OPTIONS.auto,
  /** While nobody is watching, nothing starts by itself. A chip that goes in meanwhile waits for a start. */
  paused: onOff(),
  operator: IDENTITY_OPTIONS.operator,
};
/** What is left out stays as it is. */
export interface LoopChanges extends OptionsOf<typeof ADJUST_OPTIONS> {}
