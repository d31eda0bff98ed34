/** Keeps new parts out of a lot whose sample is complete, until the operator asks for more. */
import type { LotStatus } from "../lot.js";

export class SampleGate {
  private readonly readStatus: () => Promise<LotStatus>;
  private readonly isComplete: (status: LotStatus) => boolean;
  private status: LotStatus;
  private takesMore = false;

  constructor(status: LotStatus, readStatus: () => Promise<LotStatus>, isComplete: (status: LotStatus) => boolean) {
    this.status = status;
    this.readStatus = readStatus;
    this.isComplete = isComplete;
  }

  get isClosed(): boolean {
    return this.isComplete(this.status) && !this.takesMore;
  }

  /** One that was read before the last is passed over. */
  note(status: LotStatus): void {
    if (status.attempts >= this.status.attempts) this.status = status;
  }

  /** Another bench may have drawn the last part. */
  async refresh(): Promise<void> {
    this.note(await this.readStatus());
  }

  takeMore(): void {
    this.takesMore = true;
  }
}
