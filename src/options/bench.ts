/** The options of `openBench`, `calibrate` and `doctor`. */
import { abortSignal, count, decimal, file, type OptionsOf, ofKind, text } from "./declaration.js";
import { IDENTITY_OPTIONS } from "./identity.js";
import { PART_OPTIONS, type PartOptions } from "./part.js";
import { RECORDING_OPTIONS, type RecordingOptions } from "./recording.js";
import { STORE_OPTIONS } from "./store.js";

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
  /** The bench's name. Without it: SEGBENCH_BENCH, or else its USB serial number, or else its computer and port. */
  bench: text({
    help: "The bench's name [default: $SEGBENCH_BENCH, else its USB serial number or its port]",
    group,
    cameLater: true,
  }),
  /** The store that has the bench's record. Without it: SEGBENCH_DB, or else the file in your data folder. */
  db: { ...STORE_OPTIONS.db, cameLater: true as const },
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
  /** The days after which it falls due. */
  due: count({
    help: "The days after which it falls due [default: 365]",
    label: "Due after, in days",
    cameLater: true,
  }),
  /** Your login name, unless given. */
  operator: { ...IDENTITY_OPTIONS.operator, cameLater: true as const },
  ...RECORDING_OPTIONS,
};
export interface CalibrateOptions extends RecordingOptions, OptionsOf<typeof CALIBRATE_OPTIONS> {}

export const DOCTOR_OPTIONS = {
  signal: abortSignal(),
  ...PART_OPTIONS,
  /** The serial of a chip that is kept for the purpose. It is compared with its own first record on this bench. */
  golden: text({
    help: "The serial of a kept chip, to compare with its first record on this bench",
    label: "Golden chip's serial",
  }),
  /** Your login name, unless given. */
  operator: IDENTITY_OPTIONS.operator,
  ...RECORDING_OPTIONS,
};
export interface DoctorOptions extends PartOptions, RecordingOptions, OptionsOf<typeof DOCTOR_OPTIONS> {}
