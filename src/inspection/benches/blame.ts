/** Which of a part's failures may be the bench's. */
import type { BenchFinding } from "../../bench/finding.js";
import type { GoldenFigure, GoldenFigureName } from "../../checks/doctor/golden.js";
import { FIGURES } from "../../checks/table.js";
import { isSegment, type Signal } from "../../chip/signals.js";
import type { Finding, TestResult } from "../../results/records.js";

type Kinds = readonly Finding["kind"][];

const TIMES: Kinds = ["timing", "slow"];
const ELECTRICAL: Kinds = FIGURES.map(({ kind }) => kind).filter((kind) => !TIMES.includes(kind));
/** What too much resistance does to a line, which can neither hold it at one level nor change a glyph. */
const OF_SLOW_SEGMENT: Kinds = [...TIMES, "drive", "open", "intermittent"];
const OF_SLOW_INPUT: Kinds = [...TIMES, "threshold", "input-leakage", "latch"];

/** A bench that reads delays too short fails no good part by that. */
const OF_DRIFT: Readonly<Record<GoldenFigureName, { readonly up?: Kinds; readonly down?: Kinds }>> = {
  "mean-delay": { up: TIMES },
  "slowest-segment": { up: TIMES },
  "source-current": { down: ["drive"] },
  "sink-current": { down: ["drive"] },
  "switching-capacitance": { up: ["switching-capacitance", "supply-current"] },
  "board-supply": { down: [...TIMES, "drive"] },
};

const causesIn = ({ findings }: TestResult): Finding[] => findings.filter(({ alternative }) => !alternative);

function unreachedIn({ code, params }: Finding): readonly Signal[] {
  return code === "may-be-the-contact" ? (params as { unreached: readonly Signal[] }).unreached : [];
}

/** A bench that cannot look for a pin's diode has only the pin's behaviour to go by. A floating input reads as stuck. */
function behavesAsUnreached({ kind, code, signals }: Finding, { capabilities }: TestResult): boolean {
  if (capabilities.includes("probe") && capabilities.includes("switched-supply")) return false;
  const mayReadAsStuck = !signals.some(isSegment) || (kind === "stuck-high" && !capabilities.includes("discharge"));
  return code === "open" || (code === "stuck" && mayReadAsStuck);
}

function pinsThatLostContact(finding: Finding, result: TestResult): readonly Signal[] {
  const mayComeAndGo = finding.kind === "intermittent" || behavesAsUnreached(finding, result);
  return unreachedIn(finding).length === 0 && mayComeAndGo ? finding.signals : unreachedIn(finding);
}

/** The one pin whose lost contact would give all that the part failed for. */
export function pinOfLostContact(result: TestResult): Signal | undefined {
  const causes = causesIn(result);
  const pins = new Set(causes.flatMap((finding) => pinsThatLostContact(finding, result)));
  const [pin] = pins;
  if (pin === undefined || pins.size > 1) return undefined;
  // An input that floats between its levels draws current too.
  const follows = (finding: Finding): boolean =>
    pinsThatLostContact(finding, result).includes(pin) || (finding.kind === "supply-current" && !isSegment(pin));
  return causes.every(follows) ? pin : undefined;
}

function kindsOfDrift({ params }: BenchFinding): Kinds {
  const { name, value, first } = params as Pick<GoldenFigure, "name" | "value" | "first">;
  return OF_DRIFT[name][value > first ? "up" : "down"] ?? [];
}

function explainsFinding(fault: BenchFinding, finding: Finding): boolean {
  const { kind } = finding;
  const pins = [...finding.signals, ...unreachedIn(finding)];
  const isAtFault = (pin: Signal): boolean => fault.signals.includes(pin);
  const areAllAtFault = (some: readonly Signal[]): boolean => some.length > 0 && some.every(isAtFault);
  const isOnItsSegments = areAllAtFault(pins.filter(isSegment));
  const isOfNoWire = fault.signals.every((line) => line === "VDD");
  switch (fault.kind) {
    case "drift":
      return kindsOfDrift(fault).includes(kind);
    case "resistor":
    case "wiring":
      // Every current is measured against the feed and the capacitor.
      if (isOfNoWire) return fault.code !== "check-cut-short" && ELECTRICAL.includes(kind);
      if (isOnItsSegments && OF_SLOW_SEGMENT.includes(kind)) return true;
      return OF_SLOW_INPUT.includes(kind) && pins.some((pin) => !isSegment(pin) && isAtFault(pin));
    case "swapped":
    case "bridge":
      return areAllAtFault(pins);
    default:
      return fault.kind === kind && (isOfNoWire || isOnItsSegments || areAllAtFault(pins));
  }
}

/** Beside another fault, a drift is only its symptom. */
function withoutSymptoms(found: readonly BenchFinding[]): readonly BenchFinding[] {
  const others = found.filter(({ kind }) => kind !== "drift");
  return others.length > 0 ? others : found;
}

export function explainsFailure(found: readonly BenchFinding[], result: TestResult): boolean {
  const faults = withoutSymptoms(found);
  const pin = pinOfLostContact(result);
  if (pin && faults.some(({ signals }) => signals.includes(pin))) return true;
  const causes = causesIn(result);
  const isExplained = (finding: Finding): boolean =>
    faults.some((fault) => fault.code !== "contact-lost-twice" && explainsFinding(fault, finding));
  return causes.length > 0 && causes.every(isExplained);
}
