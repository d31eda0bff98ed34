/** What a lot's failed parts were found to have, by frequency. Each part counts once, with its latest failure. */
import type { Attempt } from "./lot.js";

const MOST_SERIALS = 5;

export interface RankedFinding {
  /** Such as "stuck-low: c". */
  readonly name: string;
  readonly parts: number;
  /** The first few. */
  readonly serials: readonly string[];
}

function nameOf({ result }: Attempt): string {
  const [finding] = result?.findings ?? [];
  if (!finding) return "failed by hand";
  return finding.signals.length > 0 ? `${finding.kind}: ${finding.signals.join(", ")}` : finding.kind;
}

export class FindingsTally {
  private readonly findingOfPart = new Map<string, string>();

  /** The attempts must come in order. Those that neither fail nor overrule may be left out. */
  add(attempt: Attempt): void {
    const { serial, verdict, overrule } = attempt;
    if (serial === null) return;
    if (overrule !== null) this.findingOfPart.delete(serial);
    else if (verdict === "fail") this.findingOfPart.set(serial, nameOf(attempt));
  }

  ranked(): RankedFinding[] {
    const byName = new Map<string, string[]>();
    for (const [serial, name] of this.findingOfPart) {
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)?.push(serial);
    }
    return [...byName]
      .map(([name, serials]) => ({ name, parts: serials.length, serials: serials.slice(0, MOST_SERIALS) }))
      .sort((one, other) => other.parts - one.parts);
  }
}
