/** Applies batches to a powered chip, and hands the comparator only readings that the link cannot have made up. */

import { expectedReadings } from "../chip/model.js";
import type { Reading, Vector } from "../chip/signals.js";
import { type ApplyOptions, type Driver, readAll } from "../hardware/driver.js";
import type { Batch } from "../vectors/stimulus.js";
import { type Comparator, UNTRUSTED } from "./comparator.js";
import { isDropout, lostContact } from "./lost-contact.js";
import { mismatchesIn, replay } from "./trace.js";

/** On a link without checksums: how many cycles are replayed at a time. */
const STRETCH = 100;

export class Cycler {
  /** Mismatches that did not repeat. */
  unrepeated = 0;
  private readonly driver: Driver;
  private readonly comparator: Comparator;
  private readonly read: Driver["apply"];
  private previous: Vector | undefined;

  /** `read` stands in for the driver's own way of applying vectors. */
  constructor(driver: Driver, comparator: Comparator, read: Driver["apply"] = driver.apply.bind(driver)) {
    this.read = read;
    this.driver = driver;
    this.comparator = comparator;
  }

  async apply({ vectors, restMs }: Batch, options: ApplyOptions, onProgress: () => void = () => {}): Promise<void> {
    const { driver, comparator } = this;
    if (restMs) {
      await driver.rest(restMs);
      comparator.rested(restMs);
    }
    let next = 0;
    const compare = (readings: Iterable<Reading>): void => {
      for (const reading of readings) comparator.add(vectors[next++] ?? 0, reading);
      onProgress();
    };
    if (driver.hasChecksums) return this.read(vectors, compare, options);
    while (next < vectors.length) {
      compare(
        await this.confirmed([...vectors.subarray(next, next + STRETCH)], next === 0 ? restMs : undefined, options),
      );
    }
  }

  /**
   * A wrong reading stands only if each replay gives the very same one, with the pins found as set before and after.
   * Any other is counted apart, and never held against the part.
   */
  private async confirmed(vectors: Vector[], restMs: number | undefined, options: ApplyOptions): Promise<Reading[]> {
    const { driver, previous } = this;
    const { held } = this.comparator;
    const readings = [...(await readAll(driver, vectors, options))];
    const wrong = mismatchesIn({ held, vectors, readings, rests: new Map() });
    this.previous = vectors.at(-1);
    if (wrong.length === 0) return readings;

    const leadIn = previous === undefined ? [] : [previous];
    const again = { held, vectors: [...leadIn, ...vectors], rests: new Map(restMs ? [[leadIn.length, restMs]] : []) };
    const replays: Reading[][] = [];
    // Twice where the verdict hangs on it.
    while (replays.length < (this.comparator.mismatchCount ? 1 : 2)) {
      await driver.audit?.();
      replays.push((await replay(driver, again, options)).readings.slice(leadIn.length));
    }
    await driver.audit?.();
    const unrepeated = wrong.filter((cycle) => replays.some((other) => other[cycle] !== readings[cycle]));
    const expected = expectedReadings({ held, vectors });
    // One such reading may be a damaged report. Several are the chip.
    const dropouts = unrepeated.filter((cycle) => isDropout(expected[cycle] ?? 0, readings[cycle] ?? 0));
    if (dropouts.length > 1) throw lostContact("dropout");
    this.unrepeated += unrepeated.length;
    for (const cycle of unrepeated) readings[cycle] = (readings[cycle] ?? 0) | UNTRUSTED;
    return readings;
  }
}
