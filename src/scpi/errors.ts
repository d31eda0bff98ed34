/** SCPI's error numbers (SCPI 1999, volume 2, chapter 21.8), and which of them each of segbench's errors is. */
import { type ErrorKind, messageOf, SegbenchError } from "../errors/error.js";

const NUMBERS = {
  "Invalid character": -101,
  "Syntax error": -102,
  "Invalid separator": -103,
  "Data type error": -104,
  "Parameter not allowed": -108,
  "Missing parameter": -109,
  "Header separator error": -111,
  "Undefined header": -113,
  "Invalid string data": -151,
  "Execution error": -200,
  "Invalid while in local": -201,
  "Command protected": -203,
  "Settings conflict": -221,
  "Data out of range": -222,
  "Illegal parameter value": -224,
  "Data corrupt or stale": -230,
  "Hardware error": -240,
  "Hardware missing": -241,
  "Mass storage error": -250,
  "System error": -310,
  "Self-test failed": -330,
  "Queue overflow": -350,
  "Input buffer overrun": -363,
} as const;
type Title = keyof typeof NUMBERS;

export class ScpiError extends Error {
  readonly title: Title;
  readonly number: number;

  /** The message says what happened and what to do. It follows the standard's title in the queue. */
  constructor(title: Title, message = "") {
    super(message);
    this.title = title;
    this.number = NUMBERS[title];
  }

  /** One that was found in the command's text, where the others arise in carrying it out. */
  get isCommandError(): boolean {
    return this.number > -200;
  }
}

const TITLES: Readonly<Record<ErrorKind, Title>> = {
  usage: "Settings conflict",
  "bad-file": "Mass storage error",
  "no-board": "Hardware missing",
  "port-busy": "Hardware missing",
  permission: "Hardware missing",
  "no-firmware": "Hardware missing",
  disconnected: "Hardware missing",
  link: "Hardware error",
  "board-reset": "Hardware error",
  "empty-socket": "Hardware error",
  "reversed-or-shorted": "Hardware error",
  wiring: "Hardware error",
  unsupported: "Execution error",
  interrupted: "Execution error",
  storage: "Mass storage error",
  internal: "System error",
};

/** Whatever was thrown, as one of segbench's errors. */
export function faultOf(error: unknown): SegbenchError {
  if (error instanceof SegbenchError) return error;
  if (error instanceof ScpiError) return new SegbenchError("usage", error.message);
  return new SegbenchError("internal", `segbench itself failed, and says nothing of the part: ${messageOf(error)}`);
}

export function scpiErrorOf(error: unknown): ScpiError {
  if (error instanceof ScpiError) return error;
  const { kind, message } = faultOf(error);
  return new ScpiError(TITLES[kind], message);
}
