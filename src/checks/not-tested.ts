/** The checks that a test skips, each with why. */

import { checksGround } from "../bench/socket.js";
import { BENCH_VOLTS } from "../budget/nominal.js";
import type { MarkedPart } from "../chip/marking.js";
import type { Message } from "../errors/message.js";
import { can } from "../hardware/capabilities.js";
import type { Driver } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import { skipped } from "../results/conclusion.js";
import type { StressSummary } from "../results/records.js";
import type { Check, Obstacle } from "../results/verdict.js";
import type { Stimulus } from "../vectors/stimulus.js";
import type { AskedFigure } from "./figures/figure.js";

export const INTERRUPTED = skipped("whole-run", "interrupted", message("interrupted"));

const noSheetFor = ({ name }: MarkedPart): Message => message("takes-a-sheet", { part: name });

export interface LeftOut {
  readonly because: Obstacle;
  /** In a few words, or as the code of a message that says how to get the test. */
  readonly why: string | { readonly code: "takes-measure" | "takes-newer-firmware" };
}

export const OLD_FIRMWARE: LeftOut = { because: "firmware", why: { code: "takes-newer-firmware" } };
export const AFTER_FAILED_FUNCTION: LeftOut = {
  because: "part-failed",
  why: "the chip did not pass the functional test",
};

export function leftOut(name: string, what: string, { because, why }: LeftOut): Check {
  return skipped(name, because, typeof why === "string" ? `${what}: ${why}` : message(why.code, { what }));
}

/** For figures that were measured, but have nothing to be set against. They share one reason. */
export function withoutLimits(figures: readonly { readonly name: string }[], part: MarkedPart): Check[] {
  const names = figures.map(({ name }) => name);
  const reason = part.limits ? `${names.join(", ")} against a limit: the sheet gives none` : noSheetFor(part);
  return names.map((name) => skipped(name, "no-limit", reason));
}

/** For a limit that its sheet gives only at a higher supply than the bench has. `reasonAt` gets that supply. */
export function beyondBenchSupply({ id, limit }: AskedFigure, reasonAt: (vdd: number) => string): Check[] {
  return limit && limit.vdd > BENCH_VOLTS ? [skipped(`${id}-above-5v`, "any-bench", reasonAt(limit.vdd))] : [];
}

export function beyondStress(
  { isStress }: Stimulus,
  { stress, hasSlowedDown }: { readonly stress?: StressSummary; readonly hasSlowedDown?: boolean },
): Check[] {
  if (!isStress) return [];
  if (!stress) {
    const reason = "anything at full speed: the run ended with the standard suite, which comes first";
    return [skipped("full-speed", "part-failed", reason)];
  }
  const undriven = "undriven outputs at full speed: only the standard suite, which came first, looks for them";
  const supply = "VDD at full speed: that takes a sense wire";
  const slowedDown = "the part's own speed under stress: a path that has no limit needed a longer wait";
  return [
    ...(hasSlowedDown ? [skipped("full-speed", "no-limit", slowedDown)] : []),
    skipped("open-outputs-at-full-speed", "any-bench", undriven),
    ...(stress.lowestSupplyPercent === null ? [skipped("supply-at-full-speed", "fixture", supply)] : []),
  ];
}

function groundLeftOut(driver: Driver): Check {
  const what = "the contact of ground at pin 8";
  if (!can(driver, "segment-volts")) return leftOut("ground-contact", what, OLD_FIRMWARE);
  return leftOut("ground-contact", what, { because: "fixture", why: "that takes a segment on an analog pin" });
}

export function beyondFunctionalTest(
  driver: Driver,
  { stimulus, part }: { readonly stimulus: Stimulus; readonly part?: MarkedPart },
): Check[] {
  const checks = [
    skipped("supply-range", "any-bench", "operation at 10 V and 15 V"),
    skipped("temperature", "any-bench", "temperature"),
    ...Object.entries(driver.blindSpots ?? {}).map(([name, reason]) => skipped(name, "firmware", reason)),
  ];
  if (!checksGround(driver)) checks.push(groundLeftOut(driver));
  if (!stimulus.thorough) {
    const reason = "every transition, and holds of 100 ms: the standard suite has those";
    checks.push(skipped("standard-suite", "not-asked", reason));
  }
  if (!can(driver, "discharge")) {
    const reason = "some open outputs: without series resistors of 470 to 2200 Ω no line is discharged";
    checks.push(skipped("open-outputs", "fixture", reason));
  }
  if (part && !part.limits) checks.push(skipped("limits", "no-limit", noSheetFor(part)));
  return checks;
}
