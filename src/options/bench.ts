/** The options of `openBench` and `calibrate`. */
import { abortSignal, count, decimal, file, type OptionsOf, ofKind, text } from "./declaration.js";

const group = "Bench:";

export const DRIVER_CHOICES = ["auto", "native", "firmata"] as const;

export const OPEN_OPTIONS = {
  /** Stops the opening. */
  signal: abortSignal(),
  /** A serial port. With none of `port`, `virtual` and `board`, the one attached board is found. */
  port: text({ help: "Serial port [default: the one attached board]", group }),
  /** A simulated bench: `true`, or a chip such as `"HEF4543B stuck0=c"`. */
  virtual: ofKind<boolean | string>("virtual-chip", {
    help: 'A simulated bench, with an optional chip: "HEF4543B stuck0=c"',
    group,
  }),
  /** Your own johnny-five Board. It stays open after `close()`. */
  board: ofKind<object>("board"),
  driver: ofKind<(typeof DRIVER_CHOICES)[number]>("text", {
    help: "The board's firmware [default: auto]",
    choices: DRIVER_CHOICES,
    group,
  }),
  /** A fixture file's path, or its content. */
  fixture: file({ help: "Wiring file, or uno or mega [default: $SEGBENCH_FIXTURE, else uno]", group }),
  /** The fastest rate to use, or the rate of a Firmata sketch. */
  baud: count({ help: "Fastest rate to use, or the Firmata sketch's rate", group }),
  /** What a simulated bench has in its socket where `virtual` names no chip. */
  virtualDefault: ofKind<"empty" | { readonly marking: string; readonly maker?: string | null }>("default-chip"),
  /** What the records call a simulated bench's port, so that several can be told apart. */
  virtualPortName: text(),
};
export interface OpenOptions extends OptionsOf<typeof OPEN_OPTIONS> {}

export const CALIBRATE_OPTIONS = {
  /** The board's supply, as a meter reads it. */
  vcc: decimal({
    help: "The voltage on the board's 5V pin, as a meter reads it",
    unit: "V",
    label: "Volts on the 5V pin",
  }),
};
export interface CalibrateOptions extends OptionsOf<typeof CALIBRATE_OPTIONS> {}
