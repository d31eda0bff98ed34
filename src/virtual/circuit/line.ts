/**
 * One wire: a capacitance at the board's end, another at the socket's, and the series resistor between them.
 * While its two sources stay as they are, each end's voltage is a constant plus two exponentials.
 * Units are volts, milliamps, kilohms, picofarads and nanoseconds.
 */

/** A Norton source: it sends `current - conductance * volts` into its node. */
export interface Source {
  readonly conductance: number;
  readonly current: number;
}

export const NO_SOURCE: Source = { conductance: 0, current: 0 };

export function sourceToward(volts: number, kohms: number): Source {
  return { conductance: 1 / kohms, current: volts / kohms };
}

export function inParallel(one: Source, other: Source): Source {
  return { conductance: one.conductance + other.conductance, current: one.current + other.current };
}

/** After this many time constants an exponential no longer counts. */
const DIED_AWAY = 20;

const decay = (exponent: number): number => (exponent > DIED_AWAY ? 0 : Math.exp(-exponent));

/** How a line moves between two sources. Rates are per nanosecond. */
export interface LineResponse {
  readonly boardFinalVolts: number;
  readonly socketFinalVolts: number;
  readonly fastRate: number;
  readonly slowRate: number;
  /** An end's slow mode begins with a share of how far it is from its final voltage, and a share of how far the other is. */
  readonly boardKeeps: number;
  readonly boardTakes: number;
  readonly socketKeeps: number;
  readonly socketTakes: number;
}

export class Line {
  readonly seriesKohms: number;
  readonly boardPf: number;
  socketPf: number;
  /** At the time of the last `advance`. */
  boardVolts = 0;
  socketVolts = 0;
  private response: LineResponse;
  private since = 0;
  /** The amplitudes of each end's two exponentials. */
  private boardSlow = 0;
  private boardFast = 0;
  private socketSlow = 0;
  private socketFast = 0;

  constructor(seriesKohms: number, boardPf: number, socketPf: number) {
    this.seriesKohms = seriesKohms;
    this.boardPf = boardPf;
    this.socketPf = socketPf;
    this.response = this.responseTo(sourceToward(0, 1), NO_SOURCE);
  }

  advance(now: number): void {
    const { response } = this;
    const elapsed = Math.max(0, now - this.since);
    const slow = decay(response.slowRate * elapsed);
    const fast = decay(response.fastRate * elapsed);
    this.boardVolts = response.boardFinalVolts + this.boardSlow * slow + this.boardFast * fast;
    this.socketVolts = response.socketFinalVolts + this.socketSlow * slow + this.socketFast * fast;
  }

  /** The board's source must have some conductance. */
  responseTo(atBoard: Source, atSocket: Source): LineResponse {
    const { boardPf, socketPf } = this;
    const series = 1 / this.seriesKohms;
    const boardTotal = atBoard.conductance + series;
    const socketTotal = atSocket.conductance + series;
    const determinant = atBoard.conductance * socketTotal + series * atSocket.conductance;

    // The two rates are the eigenvalues of the nodes' equations. The slow one comes from their product, which is exact.
    const boardRate = boardTotal / boardPf;
    const socketRate = socketTotal / socketPf;
    const coupling = (series * series) / (boardPf * socketPf);
    const fastRate = (boardRate + socketRate + Math.sqrt((boardRate - socketRate) ** 2 + 4 * coupling)) / 2;
    const slowRate = determinant / (boardPf * socketPf) / fastRate;
    const spread = fastRate - slowRate;
    return {
      boardFinalVolts: (atBoard.current * socketTotal + series * atSocket.current) / determinant,
      socketFinalVolts: (atSocket.current * boardTotal + series * atBoard.current) / determinant,
      fastRate,
      slowRate,
      boardKeeps: (fastRate - boardRate) / spread,
      boardTakes: series / boardPf / spread,
      socketKeeps: (fastRate - socketRate) / spread,
      socketTakes: series / socketPf / spread,
    };
  }

  /** Starts anew from the present voltages. Call `advance` first. */
  follow(now: number, response: LineResponse): void {
    const boardExcess = this.boardVolts - response.boardFinalVolts;
    const socketExcess = this.socketVolts - response.socketFinalVolts;
    this.response = response;
    this.since = now;
    this.boardSlow = response.boardKeeps * boardExcess + response.boardTakes * socketExcess;
    this.boardFast = boardExcess - this.boardSlow;
    this.socketSlow = response.socketKeeps * socketExcess + response.socketTakes * boardExcess;
    this.socketFast = socketExcess - this.socketSlow;
  }

  /** When the socket's end passes a voltage on its way to the final one. By then only the slow mode is left. */
  socketCrossesAt(volts: number): number {
    const ratio = this.socketSlow / (volts - this.response.socketFinalVolts);
    return this.since + (ratio > 1 ? Math.log(ratio) / this.response.slowRate : 0);
  }
}
