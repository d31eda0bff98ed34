/** Measures the doctor's chip. It is known to be good, so a bench that fails it would fail good parts too. */
import type { BenchFinding } from "../../bench/finding.js";
import { overloadedSegments } from "../../bench/lines/segment-load.js";
import type { MarkedPart } from "../../chip/marking.js";
import { PARTS } from "../../chip/parts.js";
import { MC14543B } from "../../chip/sheets/mc14543b.js";
import { type Message, messageIn } from "../../errors/message.js";
import type { Driver } from "../../hardware/driver.js";
import { message } from "../../messages/message.js";
import { lenientLimits, limitsOf } from "../limits/catalogue.js";
import { measureFigures } from "../measure-figures.js";
import type { SharedReadings } from "../shared-readings.js";
import { adviceOnGolden, compareWithFirst, driftIn, type GoldenChip, type GoldenResult } from "./golden.js";

export interface GoodChip {
  readonly part?: MarkedPart;
  readonly golden?: GoldenChip;
  readonly signal?: AbortSignal;
}

export interface JudgedChip {
  readonly isMeasured: boolean;
  readonly golden?: GoldenResult;
  readonly findings: readonly BenchFinding[];
  readonly advice: readonly Message[];
}

export const UNMEASURED_CHIP: JudgedChip = { isMeasured: false, findings: [], advice: [] };

const LEAKS = ["supply-current", "input-leakage"];

/**
 * For a chip that was not named: only what every B-series sheet forbids, which an HC part keeps within too. But any good
 * chip leaks next to nothing, so a leak is the bench's, and is held to the strictest sheet.
 */
function anyGoodChip(): MarkedPart {
  const lenient = PARTS.filter(({ series }) => series === "B")
    .map(limitsOf)
    .reduce(lenientLimits);
  const { supplyCurrent, inputLeakage } = limitsOf(MC14543B);
  const limits = { ...lenient, supplyCurrent, inputLeakage };
  return { name: "4543", marking: "4543", maker: null, limits, caveat: null };
}

export async function judgeGoodChip(driver: Driver, chip: GoodChip, shared: SharedReadings): Promise<JudgedChip> {
  const { part = anyGoodChip(), signal } = chip;
  await driver.powerUp();
  const overloaded = await overloadedSegments(driver, await shared.conditions());
  const figures = await measureFigures(driver, part, { signal, shared, isLate: false });
  const failures = figures.checks
    .flatMap((check) => check.findings ?? [])
    .map((finding) => ({ ...finding, ...message("good-chip-fails", { seen: messageIn(finding) }) }));
  const doubted = figures.checks.filter(({ outcome }) => outcome === "marginal").map(({ name }) => name);
  const leaks = doubted
    .filter((name) => LEAKS.includes(name))
    .map((name): BenchFinding => ({ kind: "wiring", signals: [], ...message("bench-leaks", { name }) }));
  const names = doubted.filter((name) => !LEAKS.includes(name));
  const golden = chip.golden && compareWithFirst(chip.golden, figures);
  return {
    isMeasured: true,
    golden,
    findings: [...overloaded, ...failures, ...leaks, ...(golden ? driftIn(golden) : [])],
    advice: [
      ...(names.length > 0 ? [message("good-chip-inconclusive", { names })] : []),
      ...(golden ? adviceOnGolden(golden) : []),
    ],
  };
}
