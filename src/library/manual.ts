/** A chip that is powered and driven a vector at a time, by a script or a person. */

import { checkSocket } from "../bench/socket.js";
import { UNKNOWN, type Vector } from "../chip/signals.js";
import { Comparator, cycleOf } from "../cycles/comparator.js";
import { Cycler } from "../cycles/cycler.js";
import { SegbenchError } from "../errors/error.js";
import type { Driver } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import type { AppliedCycle } from "./types.js";

/** Up to this many vectors, a slow bench too can afford to look for open outputs in each. */
const PROBED_VECTORS = 16;

export class Manual {
  private readonly cycler: Cycler;
  private cycles: AppliedCycle[] = [];

  private constructor(driver: Driver) {
    const { simulated } = driver.identity;
    const onCycle = (cycle: number, vector: Vector, expected: number, observed: number): void => {
      const match = expected === UNKNOWN ? null : expected === observed;
      this.cycles.push({ ...cycleOf(cycle, vector, expected, observed), match, simulated });
    };
    this.cycler = new Cycler(driver, new Comparator({ onCycle }));
  }

  static async start(driver: Driver): Promise<Manual> {
    const { safe, microamps } = await checkSocket(driver);
    if (!safe)
      throw new SegbenchError(
        "reversed-or-shorted",
        `The chip draws ${microamps} µA, too much to raise its inputs safely.`,
      );
    return new Manual(driver);
  }

  async apply(vectors: Uint8Array, signal?: AbortSignal): Promise<AppliedCycle[]> {
    this.cycles = [];
    await this.cycler.apply({ vectors }, { tellUndriven: vectors.length <= PROBED_VECTORS, signal });
    if (this.cycler.unrepeated) throw new SegbenchError("link", message("reading-did-not-repeat"));
    return this.cycles;
  }
}
