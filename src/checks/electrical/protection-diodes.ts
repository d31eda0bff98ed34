/** Whether each pin has its protection diode to VDD. */

import { linesWithDiode } from "../../bench/lines/diodes.js";
import { SIGNALS } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { checkFromFindings, skipped } from "../../results/conclusion.js";
import type { Finding } from "../../results/records.js";
import type { Bench, Outcome } from "../row.js";

/** Leaves the power off. */
export async function testDiodes({ driver }: Bench): Promise<Outcome> {
  await driver.powerDown();
  const sound = await linesWithDiode(driver, SIGNALS);
  const findings = SIGNALS.filter((pin) => !sound.includes(pin)).map(
    (pin): Finding => ({ kind: "protection", signals: [pin], ...message("no-protection-diode", { pin }) }),
  );
  return {
    checks: [
      checkFromFindings("protection-diodes", findings, "every pin has its diode to VDD"),
      skipped("diodes-to-vss", "any-bench", "the protection diodes to VSS: the bench has no voltage under ground"),
    ],
  };
}
