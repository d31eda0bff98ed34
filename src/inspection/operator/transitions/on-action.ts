/** The transitions on what the operator does. They hand each action to the rule for its kind. */
import { answerIn, type Entry, interpretEntry, isAskingForMore } from "../entries.js";
import type { OperatorAction } from "../events.js";
import { type Asking, asking, type Idle, type OperatorState } from "../states.js";
import { isClosedToNewParts, notify, type OperatorContext, withNotice } from "./context.js";
import { onAnswer } from "./on-answer.js";
import { onCommand, onOverrule } from "./on-command.js";
import { onSerial } from "./on-serial.js";
import { onStartByItself } from "./on-start.js";

export type MachineAction = OperatorAction | { readonly type: "start-by-itself" };

/** What happened between the making of an action and its turn. */
export interface Meanwhile {
  /** A test began while the line was typed. */
  readonly hasTestBegun: boolean;
  /** A test was stopped, or gave no result. */
  readonly hasTestBrokenOff: boolean;
}

/** An action, once a line has been read. One that is `overtaken` was meant for how things stood before. */
type MeantAction =
  Entry | Exclude<MachineAction, { type: "entry" | "scan" }> | { readonly type: "overtaken"; readonly notice: string };

function readAction(context: OperatorContext, action: MachineAction, meanwhile: Meanwhile): MeantAction {
  if (action.type !== "entry" && action.type !== "scan") return action;
  if (isClosedToNewParts(context) && isAskingForMore(action.text)) return { type: "more" };
  const entry = interpretEntry(action.text, context.reelCodes, context.isScripted);
  if (entry.type === "fail" && meanwhile.hasTestBegun)
    return { type: "overtaken", notice: "Another test began while you typed, so that failure was not recorded." };
  if ("serial" in entry && meanwhile.hasTestBrokenOff && !context.isScripted)
    return { type: "overtaken", notice: `${entry.serial} was not taken, since the test before it gave no result.` };
  return entry;
}

async function whileIdle(context: OperatorContext, state: Idle, meant: MeantAction): Promise<OperatorState> {
  switch (meant.type) {
    case "answer":
      return state;
    case "more":
      context.memory.takesMore = true;
      return state;
    case "label":
      return withNotice(context, state, "That is the reel's label, and no serial number. Nothing was tested.");
    case "overtaken":
      return withNotice(context, state, meant.notice);
    case "doubtful":
      return asking(state, { about: "doubtful-entry", serial: meant.serial, command: meant.command });
    case "serial":
      return onSerial(context, state, meant.serial);
    case "overrule":
      return onOverrule(context, state, meant);
    case "start-by-itself":
      return onStartByItself(context, state);
    default:
      return onCommand(context, state, meant);
  }
}

function answerOf(action: MachineAction): boolean | undefined {
  if (action.type === "answer") return action.yes;
  return action.type === "entry" ? answerIn(action.text) : undefined;
}

/** Anything else that the operator does takes the place of an answer. */
async function whileAsking(context: OperatorContext, state: Asking, meant: MeantAction): Promise<OperatorState> {
  const { question, from } = state;
  if (meant.type === "cancel") return from;
  const passedOver = "serial" in question && !("serial" in meant && meant.serial === question.serial);
  if (passedOver) notify(context, `${question.serial} was not taken, since the question had no answer.`);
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
  action: MachineAction,
  meanwhile: Meanwhile,
): Promise<OperatorState> {
  const meant = readAction(context, action, meanwhile);
  if (state.name === "idle") return whileIdle(context, state, meant);
  const yes = answerOf(action);
  return yes === undefined ? whileAsking(context, state, meant) : onAnswer(context, state, yes);
}
