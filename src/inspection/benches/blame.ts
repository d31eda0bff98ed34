/** Which of a part's failures may be the bench's. */
import type { BenchFinding } from "../../bench/finding.js";
import { FIGURES } from "../../checks/table.js";
import { isSegment, type Signal } from "../../chip/signals.js";
import type { Finding, TestResult } from "../../results/records.js";

const OF_FIGURES: readonly Finding["kind"][] = ["slow", ...FIGURES.map(({ kind }) => kind)];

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

/** The feed, an input's resistor and a drift bear on every figure. Any other fault bears on its own pins and its own kind. */
function explainsFinding(fault: BenchFinding, finding: Finding): boolean {
  const pins = [...finding.signals, ...unreachedIn(finding)];
  const isOnItsPins = pins.length > 0 && pins.every((pin) => fault.signals.includes(pin));
  const isFigure = OF_FIGURES.includes(finding.kind);
  const isOfSegmentsOnly = fault.signals.length > 0 && fault.signals.every(isSegment);
  const movesFigures = ["resistor", "drift", "wiring"].includes(fault.kind) && fault.code !== "check-cut-short";
  if (isFigure) return isOnItsPins || fault.kind === finding.kind || (movesFigures && !isOfSegmentsOnly);
  // A wrong resistor slows a line, and cannot hold it at one level.
  return isOnItsPins && (fault.kind !== "resistor" || !finding.kind.startsWith("stuck"));
}

export function explainsFailure(faults: readonly BenchFinding[], result: TestResult): boolean {
  const pin = pinOfLostContact(result);
  if (pin && faults.some(({ signals }) => signals.includes(pin))) return true;
  const causes = causesIn(result);
  const isExplained = (finding: Finding): boolean =>
    faults.some((fault) => fault.code !== "contact-lost-twice" && explainsFinding(fault, finding));
  return causes.length > 0 && causes.every(isExplained);
}
