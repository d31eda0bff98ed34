/** A copy and a check of a store, for a terminal. */
import type { Copied, CopyProgress, LotCounts, LotFinding, StoreCheck } from "../inspection/store/outcomes.js";
import { STORE_VERSION } from "../inspection/store/tables.js";
import type { Paint } from "./text.js";
import { count } from "./wording.js";

function contents({ lots, attempts, referenceSets }: Copied): string {
  return [count(lots, "lot"), count(attempts, "attempt"), count(referenceSets, "reference set")].join(", ");
}

export function copyProgressText({ step, done, total }: CopyProgress): string {
  const [doing, noun] = {
    counting: ["Counting", "lot"],
    copying: ["Copying", "attempt"],
    verifying: ["Reading back", "attempt"],
  }[step];
  return `${doing}: ${count(done)} of ${count(total, noun)}`;
}

function missedText({ addedMeanwhile, changedMeanwhile }: Copied): string[] {
  if (!changedMeanwhile) return [];
  const changed = [
    ...changedMeanwhile.lots.map((name) => `lot "${name}"`),
    ...changedMeanwhile.referenceSets.map((name) => `reference set "${name}"`),
  ].join(", ");
  const attempts = addedMeanwhile ? ` That includes ${count(addedMeanwhile, "attempt")}.` : "";
  return [
    `The copy lacks what was done meanwhile to ${changed}.${attempts} Stop the source's stations, and copy it again.`,
  ];
}

export function copiedText(copied: Copied, target: string, paint: Paint): string {
  const damaged = (copied.damagedLots ?? []).map((name) => `Lot "${name}" is damaged, and was copied as it is.`);
  const { checksMeanwhile } = copied;
  const checks = checksMeanwhile
    ? [`The copy lacks ${count(checksMeanwhile, "check")} of benches, made meanwhile.`]
    : [];
  const warnings = [...missedText(copied), ...checks, ...damaged].map(
    (text) => `  ${paint("doubt", "warning:")} ${text}`,
  );
  return [`Copied to ${target}, and read back: ${contents(copied)}.`, ...warnings].join("\n");
}

function countsText({ tested, failed, attempts }: LotCounts): string {
  return `${count(tested)} tested and ${count(failed)} failed${attempts === undefined ? "" : ` in ${count(attempts, "attempt")}`}`;
}

function findingText(finding: LotFinding, paint: Paint): string {
  const label = `  ${paint(finding.kind === "mended" ? "doubt" : "bad", `${finding.kind}:`)} lot ${finding.lot}`;
  if (finding.kind === "damaged") return `${label}: ${finding.message}`;
  const { claimed, counted, disposition } = finding;
  const tally = claimed ? `had a tally of ${countsText(claimed)}` : "had no tally";
  return `${label} ${tally}. Its attempts give ${countsText(counted)}, so it is ${disposition}.`;
}

function conclusion({ storeVersion, findings, isSound }: StoreCheck): string {
  const has = (kind: LotFinding["kind"]): boolean => findings.some((finding) => finding.kind === kind);
  if (has("damaged")) return "Restore the store from a copy. Its other lots can still be used.";
  if (!isSound) return "`segbench store check --repair` rebuilds those tallies.";
  if (storeVersion === 1) return "Every attempt can be read. A store of this version keeps no tallies.";
  return `Every lot's tally ${has("mended") ? "now " : ""}agrees with its attempts.`;
}

export function storeCheckText(check: StoreCheck, paint: Paint): string {
  const { store, storeVersion, findings } = check;
  if (storeVersion === 0) return `${store} holds no store yet.`;
  const upgrade = storeVersion < STORE_VERSION ? ", which the next command that writes will upgrade" : "";
  return [
    `${store} has store version ${storeVersion}${upgrade}: ${contents(check)}.`,
    ...findings.map((finding) => findingText(finding, paint)),
    conclusion(check),
  ].join("\n");
}
