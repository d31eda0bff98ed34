/** Tells a scanner that poses as a keyboard from a person, by how quickly the keys come. */

/** Scanners send a key every 1 to 40 ms. Even a quick typist takes about 100. */
const SLOWEST_SCAN_MS = 50;
/** After such a pause, the next key begins something new. */
const PAUSE_MS = 100;
/** A scan that is well under way may stall for this long, as over a radio link, and is not cut in two for that. */
const LONGEST_STALL_MS = 500;
const KEYS_OF_SCAN_UNDER_WAY = 3;
/** A typist may roll a word's last few keys and Enter together, after a pause of up to this long. But never so quickly. */
const TYPISTS_ROLL = { mostKeys: 4, afterPauseOfMs: 1000, quickestMs: 15 };

const isWithin = (ms: number, oneMs: number, otherMs: number): boolean => Math.abs(otherMs - oneMs) <= ms;

/** Keys that have come with no pause between them. Times are those of the key events. */
export class Burst {
  text = "";
  private readonly gapsMs: number[] = [];
  private lastMs: number | undefined;
  private readonly lastTypedMs: number | undefined;
  private followsTyping = false;

  /** `before` is the burst that this one follows, if that was never ended. */
  constructor(before?: Burst) {
    this.lastTypedMs = before?.lastMs ?? before?.lastTypedMs;
  }

  /** Whether a key at that time belongs to it. */
  goesOnAt(atMs: number): boolean {
    const isUnderWay = this.text.length >= KEYS_OF_SCAN_UNDER_WAY && this.isScannersPace;
    return this.lastMs !== undefined && isWithin(isUnderWay ? LONGEST_STALL_MS : PAUSE_MS, this.lastMs, atMs);
  }

  /** The key that ends a scan has no character. */
  add(character: string, atMs: number): void {
    if (this.lastMs !== undefined) this.gapsMs.push(atMs - this.lastMs);
    else if (this.lastTypedMs !== undefined)
      this.followsTyping = isWithin(TYPISTS_ROLL.afterPauseOfMs, this.lastTypedMs, atMs);
    this.lastMs = atMs;
    this.text += character;
  }

  /** Most of the gaps decide, since a scanner may stall, and a typist may roll two keys together. */
  get isScannersPace(): boolean {
    const quickGaps = this.gapsMs.filter((ms) => ms <= SLOWEST_SCAN_MS).length;
    return quickGaps > this.gapsMs.length / 2 && !this.mayBeTypistsRoll;
  }

  private get mayBeTypistsRoll(): boolean {
    const isBeyondAnyHand = this.gapsMs.length > 1 && this.gapsMs.every((ms) => ms <= TYPISTS_ROLL.quickestMs);
    return this.followsTyping && this.text.length <= TYPISTS_ROLL.mostKeys && !isBeyondAnyHand;
  }
}

/** Many scanners end with both a carriage return and a line feed. */
export const isEndOfSameScan = (endedAtMs: number, atMs: number): boolean => isWithin(SLOWEST_SCAN_MS, endedAtMs, atMs);
