/** What a lot's failed parts were found to have, by frequency. Each part counts once, with its main failure. */
import type { Attempt } from "./lot.js";
import { type Failure, failureOf, mainFailure } from "./parts/failures.js";

const MOST_SERIALS = 5;

export interface RankedFinding {
  /** Such as "stuck-low: c". */
  readonly name: string;
  readonly parts: number;
  /** The first few. */
  readonly serials: readonly string[];
}

function nameOf({ kind, signals }: Failure): string {
  if (kind === null) return "failed by hand";
  return signals.length > 0 ? `${kind}: ${signals.join(", ")}` : kind;
}

export class FindingsTally {
  private readonly failureOfPart = new Map<string, Failure>();

  /** The attempts must come in order. Those that neither fail nor overrule may be left out. */
  add(attempt: Attempt): void {
    const { serial, verdict, overrule } = attempt;
    if (serial === null) return;
    if (overrule !== null) this.failureOfPart.delete(serial);
    if (verdict !== "fail") return;
    const [earlier, latest] = [this.failureOfPart.get(serial), failureOf(attempt)];
    this.failureOfPart.set(serial, (earlier && mainFailure([earlier, latest])) ?? latest);
  }

  ranked(): RankedFinding[] {
    const byName = new Map<string, string[]>();
    for (const [serial, failure] of this.failureOfPart) {
      const name = nameOf(failure);
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)?.push(serial);
    }
    return [...byName]
      .map(([name, serials]) => ({ name, parts: serials.length, serials: serials.slice(0, MOST_SERIALS) }))
      .sort((one, other) => other.parts - one.parts);
  }
}
