/** The transitions on what the operator does. They hand each action to the rule for its kind. */
import { validateText } from "../../../input/values.js";
import { answerIn, type Entry, interpretEntry, isAskingForMore } from "../entries.js";
import type { OperatorAction } from "../events.js";
import { type Asking, asking, type Idle, type OperatorState } from "../states.js";
import { type OperatorContext, waitFor, withNotice } from "./context.js";
import { onAnswer } from "./on-answer.js";
import { onCommand, onOverrule } from "./on-command.js";
import { onSerial } from "./on-serial.js";

/** An action, once a typed line has been read. `late-fail` was begun before the latest test, so its part is in doubt. */
type MeantAction = Entry | Exclude<OperatorAction, { type: "entry" }> | { readonly type: "late-fail" };

function readAction(
  { ports, reelCodes, isScripted, lastTestPromptId }: OperatorContext,
  action: OperatorAction,
): MeantAction {
  if (action.type !== "entry") return action;
  if (ports.gate?.isClosed && isAskingForMore(action.text)) return { type: "more" };
  const entry = interpretEntry(action.text, reelCodes, isScripted);
  const wasOvertakenByTest = action.begunAt !== undefined && action.begunAt < lastTestPromptId;
  return entry.type === "fail" && wasOvertakenByTest ? { type: "late-fail" } : entry;
}

async function whileIdle(context: OperatorContext, state: Idle, meant: MeantAction): Promise<OperatorState> {
  switch (meant.type) {
    case "answer":
      return state;
    case "cancel":
      return waitFor(context, state, undefined);
    case "more":
      context.ports.gate?.takeMore();
      return state;
    case "label":
      return withNotice(context, state, "That is the reel's label, and no serial number. Nothing was tested.");
    case "late-fail":
      return withNotice(context, state, "Another test began while you typed, so that failure was not recorded.");
    case "doubtful":
      return asking(state, { about: "doubtful-entry", serial: meant.serial, command: meant.command });
    case "serial":
      return onSerial(context, state, meant.serial);
    case "overrule": {
      const serial = validateText("The serial", meant.serial);
      return onOverrule(context, state, serial, validateText("The reason", meant.reason));
    }
    default:
      return onCommand(context, state, meant);
  }
}

/** Anything else that the operator does takes the place of an answer. */
async function whileAsking(context: OperatorContext, state: Asking, action: OperatorAction): Promise<OperatorState> {
  const { question, from } = state;
  if (action.type === "cancel") return from;
  const yes = action.type === "answer" ? action.yes : action.type === "entry" ? answerIn(action.text) : undefined;
  if (yes !== undefined) return onAnswer(context, state, yes);
  const meant = readAction(context, action);
  if (question.about !== "failed-part") return whileIdle(context, from, meant);
  // Whoever scans the next part is looking at it, and would not see that a failure was dropped.
  if (meant.type === "serial")
    return withNotice(context, state, `${meant.serial} was not taken. Answer the question first.`);
  const dropped = `The failure "${question.reason}" was not recorded, since the question had no answer.`;
  return whileIdle(context, withNotice(context, from, dropped), meant);
}

export function onAction(
  context: OperatorContext,
  state: Idle | Asking,
  action: OperatorAction,
): Promise<OperatorState> {
  if (state.name === "asking") return whileAsking(context, state, action);
  return whileIdle(context, state, readAction(context, action));
}
