/** After a failure, with the chip still powered: the further looks that tell its causes apart. */

import { recheckSocket } from "../bench/socket.js";
import { LD, UNKNOWN } from "../chip/signals.js";
import { requireSteadyContact } from "../cycles/lost-contact.js";
import { excerpt, replay, type Trace } from "../cycles/trace.js";
import type { Driver } from "../hardware/driver.js";
import { quickVectors } from "../vectors/suites.js";
import { DEFECTS } from "./catalogue.js";
import { explains } from "./fault.js";

const REPLAYED_CYCLES = 400;
export const LONG_SETTLE_US = 100;
/** Six codes of sixteen are blank, so a latch wakes blank this often in a row once in 2,500 tries. */
const WAKINGS = 8;

export interface Evidence {
  /** From a little before the run's first mismatch. */
  readonly run: Trace;
  /** Its beginning, played again as before, and with long waits. Only where the link has checksums. */
  readonly again?: Trace;
  readonly patient?: Trace;
  /** Traces of other vectors, which try what the run left untried. */
  readonly others: readonly Trace[];
}

export async function gatherEvidence(driver: Driver, run: Trace, mismatchCount: number): Promise<Evidence> {
  await recheckSocket(driver);
  const play = (vectors: number[]): Promise<Trace> => replay(driver, { held: UNKNOWN, vectors, rests: new Map() });
  const others: Trace[] = [];
  let replays = {};
  if (driver.hasChecksums) {
    const opening = excerpt(run, REPLAYED_CYCLES);
    const again = await replay(driver, opening);
    requireSteadyContact(run, again, mismatchCount);
    replays = { again, patient: await replay(driver, opening, { extraSettleUs: LONG_SETTLE_US }) };
    // The run, from its first mismatch on, may have left much untried.
    others.push(await play(quickVectors()));
  }
  // A latch that never loads and happens to wake blank looks like a display that is always blanked.
  const blanked = DEFECTS.filter(({ kind, signals }) => kind === "stuck-high" && signals[0] === "BI");
  for (let wakings = 0; wakings < WAKINGS && explains(blanked, [run, ...others]); wakings++) {
    await driver.powerUp();
    others.push(await play([LD | 8]));
  }
  return { run, others, ...replays };
}
