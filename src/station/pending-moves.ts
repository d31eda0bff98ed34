/** The parts that must go to another tray. A bench's notices end with its next test, and these stay until they are done. */
import type { Move, Recorded } from "../inspection/lot.js";
import { moveSentences } from "../reports/trays.js";
import type { MovesView } from "./views.js";

export class PendingMoves {
  private readonly byLot = new Map<string, { readonly moves: readonly Move[]; readonly version: number }>();
  private changes = 0;

  get view(): Record<string, MovesView> {
    const views = [...this.byLot].map(([lot, { moves, version }]) => [
      lot,
      { sentences: moveSentences(moves), version },
    ]);
    return Object.fromEntries(views);
  }

  /** Only the latest word on a part holds, and one that is tested again is told its tray there and then. */
  note({ attempt, bin, moves: added, status: { lot } }: Recorded): void {
    const earlier = this.byLot.get(lot)?.moves ?? [];
    const toldAnew = new Set([bin && attempt.serial, ...added.map(({ serial }) => serial)]);
    const moves = [...earlier.filter(({ serial }) => !toldAnew.has(serial)), ...added];
    if (moves.length === 0) this.byLot.delete(lot);
    else if (added.length > 0 || moves.length < earlier.length) this.byLot.set(lot, { moves, version: ++this.changes });
  }

  dismiss(lot: string, version: number): void {
    if (this.byLot.get(lot)?.version === version) this.byLot.delete(lot);
  }
}
