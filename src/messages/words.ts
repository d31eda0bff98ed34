/** The words in which front ends differ. A terminal has commands and flags, where the station has buttons and fields. */

export interface Words {
  /** What makes each of these tests, as the subject of a sentence. */
  readonly measure: string;
  readonly doctor: string;
  flash(port?: string): string;
  /** As an order. The first begins a sentence. */
  readonly runCalibrate: string;
  runFlash(port?: string): string;
  /** What shows how the fixture is wired, and the order to describe another wiring. */
  readonly wiring: string;
  readonly describeWiring: string;
  /** Sentences, without their full stops. */
  readonly chooseMaker: string;
  readonly addAnyway: string;
  /** These follow other words, and are empty where a front end has no such thing. */
  readonly offerOwnSheet: string;
  readonly offerOtherBenches: string;
  readonly andRunAgain: string;
  readonly listPorts: string;
  listStored(what: "lot" | "reference" | "bench"): string;
}

const flash = (port?: string): string => `\`segbench flash${port === undefined ? "" : ` --port ${port}`}\``;

/** Records keep their sentences in these, and the library gives them so. */
export const TERMINAL_WORDS: Words = {
  measure: "`segbench measure`",
  doctor: "`segbench doctor`",
  flash,
  runCalibrate: "Run `segbench calibrate`",
  runFlash: (port) => `run ${flash(port)}`,
  wiring: "`segbench wiring`",
  describeWiring: "describe your wiring with --fixture",
  chooseMaker: "--maker chooses one sheet",
  addAnyway: "If you trust its origin, --force adds it all the same",
  offerOwnSheet: ", but you can give your own with --sheet",
  offerOtherBenches: " and run `segbench ports`, or try a simulated bench with --virtual",
  andRunAgain: ", and run again",
  listPorts: "\n`segbench ports` lists them.",
  listStored: (what) => ` \`segbench ${what} list\` shows those there are.`,
};
