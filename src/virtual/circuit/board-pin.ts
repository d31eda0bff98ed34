import { type Line, type LineResponse, NO_SOURCE, type Source } from "./line.js";

/** What a pin's mode and the chip's level on its wire come to, for as long as the supplies stay as they are. */
export interface Solution {
  /** The supplies that it is for. */
  readonly vcc: number;
  readonly vdd: number;
  readonly vss: number;
  readonly source: Source;
  readonly response: LineResponse;
  readonly onRail: Source;
}

/** One pin of the board, and the wire on it. An input with `high` set has its pull-up on. */
export class BoardPin {
  output = false;
  high = false;
  /** What the input's Schmitt trigger last made of the voltage. */
  readsHigh = false;
  source = NO_SOURCE;
  onRail = NO_SOURCE;
  /** When the chip's input on this wire will turn. */
  crossesAt = Number.POSITIVE_INFINITY;
  /** By `setting`. A test goes through the same few again and again. */
  readonly solutions: (Solution | undefined)[] = Array(12).fill(undefined);
  readonly line: Line;
  readonly pullUpKohms: number;
  /** The chip's pin on this wire: 0 to 6 are the inputs, 7 to 13 the segments, and -1 is none. */
  readonly pad: number;

  constructor(line: Line, pullUpKohms: number, pad: number) {
    this.line = line;
    this.pullUpKohms = pullUpKohms;
    this.pad = pad;
  }

  /** Numbers the pin's four modes, each with the chip driving 0, 1 or nothing. */
  setting(chipLevel: number | undefined): number {
    return 4 * (chipLevel ?? 2) + (this.output ? 2 : 0) + (this.high ? 1 : 0);
  }
}
