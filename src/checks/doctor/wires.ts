/** What the doctor makes of the wires: first those that keep a chip from working at all, and then what a run shows. */
import type { BenchFinding } from "../../bench/finding.js";
import { crossedWires, inputsOnSegments, signalOnSense } from "../../bench/lines/crossed-wires.js";
import { wireOf } from "../../bench/lines/wire-advice.js";
import { powerUpOrNameCapacitor } from "../../bench/supply/oversized-capacitor.js";
import { messageIn } from "../../errors/message.js";
import { can } from "../../hardware/capabilities.js";
import type { Driver } from "../../hardware/driver.js";
import type { Remedy } from "../../messages/doctor.js";
import { message } from "../../messages/message.js";
import type { Finding } from "../../results/records.js";

const INSIDE_THE_CHIP = ["latch", "blanking", "phase", "glyph"];

const REMEDIES: Partial<Record<Finding["kind"], Remedy>> = {
  bridge: "separate",
  open: "connect",
  "stuck-low": "connect-low",
  "stuck-high": "connect-high",
  intermittent: "reseat",
};

/** Needs the power off. */
export async function crossedSenseWire(driver: Driver): Promise<BenchFinding[]> {
  const signal = driver.probe && can(driver, "supply-sensing") ? await signalOnSense(driver.probe) : undefined;
  return signal ? [crossedWires(driver, ["sense", signal])] : [];
}

/** Leaves the power on. */
export async function inputsCrossedWithSegments(driver: Driver): Promise<BenchFinding[]> {
  if (!driver.probe) return [];
  await powerUpOrNameCapacitor(driver);
  const crossed = await inputsOnSegments(driver.probe);
  return crossed.length > 0 ? [crossedWires(driver, crossed)] : [];
}

function remedyFor({ kind, signals }: Finding): Remedy | undefined {
  if (kind === "swapped") return signals.length === 2 ? "swap" : "move";
  return REMEDIES[kind];
}

function asFaultOfWires(finding: Finding, driver: Driver): Finding {
  const seen = messageIn(finding);
  if (finding.kind === "supply-current") return { ...finding, ...message("look-for-load", { seen }) };
  const remedy = remedyFor(finding);
  if (!remedy) return { ...finding, ...message("check-every-wire", { seen }) };
  const wires = finding.signals.map((signal) => wireOf(driver, signal));
  return { ...finding, ...message("mend-wires", { seen, remedy, wires }) };
}

/** A run's findings about a chip, as ones about the wires to it. The chip is good, so no fault inside it is an alternative. */
export function faultsOfWires(driver: Driver, findings: readonly Finding[]): Finding[] {
  return findings
    .filter(({ kind, alternative }) => !(alternative && INSIDE_THE_CHIP.includes(kind)))
    .map((finding) => asFaultOfWires(finding, driver));
}
