/** Whether a calibration is this bench's, and whether it is still in date. */
import type { Message } from "../errors/message.js";
import { type Calibration, dueAtOf } from "../hardware/calibration.js";
import { DAY_MS, isBeforeSegbench } from "../hardware/clock.js";
import type { BenchIdentity, Driver } from "../hardware/driver.js";
import { wiringKey } from "../hardware/fixture.js";
import { twinKey } from "../input/twins.js";
import { message } from "../messages/message.js";
import type { Caution } from "../results/records.js";

/** Why a calibration cannot be of this bench, whatever the bench measures. One that names no bench may be of any. */
export function whyForeign(identity: BenchIdentity, { simulated, wiring, bench }: Calibration): Message | undefined {
  const { benchName = bench } = identity;
  if (simulated !== identity.simulated) return message("other-kind-of-bench", { simulated });
  if (bench && benchName && twinKey(bench) !== twinKey(benchName)) return message("other-bench", { bench, benchName });
  return wiring === wiringKey(identity.fixture) ? undefined : message("fixture-edited");
}

/** An overdue calibration is still used, as long as the bench matches it. */
export function cautionsOfAge({ calibration, identity }: Driver, now: string): Caution[] {
  if (!calibration || whyForeign(identity, calibration)) return [];
  const dueAt = dueAtOf(calibration);
  const isClockBehind = isBeforeSegbench(now) || Date.parse(now) < Date.parse(calibration.at) - DAY_MS;
  if (isClockBehind)
    return [{ kind: "calibration-due", ...message("clock-before-calibration", { now, at: calibration.at }) }];
  return now < dueAt
    ? []
    : [{ kind: "calibration-due", ...message("calibration-overdue", { at: calibration.at, dueAt }) }];
}
