/** How a bench's last job of each kind ended, for as long as that is true. Every page shows these, also after a reload. */
import { errorViewOf } from "./refusals.js";
import type { JobAnswers, JobKind, JobOutcome, OutcomeIds } from "./views.js";

/** These say something of the chip, and the others of the bench. */
const KINDS_ABOUT_THE_CHIP: readonly JobKind[] = ["test", "reference"];

export class JobOutcomes {
  private byKind = new Map<JobKind, JobOutcome>();
  private lastId = 0;

  /** A result is too long to be in every view, so a page fetches it when its id changes. */
  get ids(): OutcomeIds {
    return Object.fromEntries([...this.byKind].map(([kind, { id }]) => [kind, id]));
  }

  lastOf(kind: JobKind): JobOutcome | undefined {
    return this.byKind.get(kind);
  }

  async keep<Kind extends JobKind>(kind: Kind, job: Promise<JobAnswers[Kind]>): Promise<JobAnswers[Kind]> {
    // If the board goes meanwhile, this is no longer the map that is shown.
    const ofThisBoard = this.byKind;
    ofThisBoard.delete(kind);
    this.forgetErrors();
    try {
      const answer = await job;
      ofThisBoard.set(kind, { id: ++this.lastId, answer });
      return answer;
    } catch (error) {
      ofThisBoard.set(kind, { id: ++this.lastId, error: errorViewOf(error) });
      throw error;
    }
  }

  forget(kind: JobKind): void {
    this.byKind.delete(kind);
  }

  /** An error is about the last thing that was tried, and goes with the next. */
  forgetErrors(): void {
    for (const [kind, { error }] of this.byKind) if (error) this.byKind.delete(kind);
  }

  forgetChip(): void {
    for (const kind of KINDS_ABOUT_THE_CHIP) this.forget(kind);
    this.forgetErrors();
  }

  /** Whatever answers on the port next may be another bench. */
  forgetBoard(): void {
    this.byKind = new Map();
  }
}
