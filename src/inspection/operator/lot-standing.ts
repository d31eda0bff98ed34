/** The lot as its operator last knew it. It keeps new parts out of a complete sample, until the operator asks for more. */
import type { LotStatus } from "../lot.js";

export interface StandingSource {
  read(): Promise<LotStatus>;
  /** Absent where parts beyond the sample are taken like any other. */
  readonly isComplete?: (status: LotStatus) => boolean;
  /** Is told of each status that this bench has read or brought about. */
  readonly onStatus?: (status: LotStatus) => void;
}

export class LotStanding {
  status: LotStatus;
  private readonly source: StandingSource;

  constructor(status: LotStatus, source: StandingSource) {
    this.status = status;
    this.source = source;
  }

  get isSampleComplete(): boolean {
    return this.source.isComplete?.(this.status) ?? false;
  }

  /** Whether that part is unsettled or in hand, and so has its place in the sample already. */
  awaits(serial: string): boolean {
    return this.status.unsettled.includes(serial) || this.status.inHand.includes(serial);
  }

  /** One that was read before the last is passed over. */
  note(status: LotStatus): void {
    if (status.attempts >= this.status.attempts) this.status = status;
  }

  /** For a status that is this bench's own news. A lot that does not keep begun parts has none of those. */
  announce(status: LotStatus | undefined): void {
    if (!status) return;
    this.note(status);
    this.source.onStatus?.(status);
  }

  /** Another bench may have drawn the last part. */
  async refresh(): Promise<void> {
    this.announce(await this.source.read());
  }
}
