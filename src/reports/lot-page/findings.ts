/** What a supplier would ask of a lot report: what was found, in which parts, and against what. */
import { describeInputs } from "../../chip/signals.js";
import type { Lot } from "../../inspection/lot.js";
import { partsIn } from "../../inspection/parts/account.js";
import { type Failure, mainFailure, UNLIKE_REFERENCES } from "../../inspection/parts/failures.js";
import type { PartAccount } from "../../inspection/parts/part-account.js";
import { listOfSerials } from "../../messages/sentence.js";
import { type Content, type Markup, markup } from "../markup.js";
import { count, percent } from "../wording.js";
import type { Digest } from "./digest.js";
import { digitCells } from "./drawings.js";
import { rows, TABLE_END, tableHead, tableRow } from "./tables.js";

/** Any other kind of finding is of wrong outputs. */
const KINDS_WITH_LIMITS: readonly Failure["kind"][] = [
  "timing",
  "supply-current",
  "input-leakage",
  "drive",
  "threshold",
];

interface Found {
  readonly kind: string;
  readonly against: string;
}

function standardFor(kind: Failure["kind"], { markedPart, reference }: Lot): string {
  if (kind === null) return "the operator's judgement";
  if (kind === UNLIKE_REFERENCES) return `the reference parts of "${reference?.name}"`;
  if (kind === "protection") return "the protection diodes that every maker's 4543 has";
  if (!KINDS_WITH_LIMITS.includes(kind)) return "the 4543's truth table";
  return markedPart.limits ? `the limits of ${markedPart.limits.sheet}` : "the limit that each part's cause gives";
}

function foundIn({ serial, bin, failures }: PartAccount, lot: Lot, outsideMainGroup: ReadonlySet<string>): Found {
  if (bin === "unsettled") return { kind: "unsettled: shown neither good nor bad", against: "" };
  if (bin === "odd")
    return outsideMainGroup.has(serial)
      ? { kind: "odd among the parts", against: "the spread that is assumed of one lot" }
      : { kind: "odd for its marking", against: `what is expected of the ${lot.part}` };
  const kind = mainFailure(failures)?.kind ?? null;
  return { kind: kind ?? "recorded by the operator", against: standardFor(kind, lot) };
}

function summaryCells({ kind, against }: Found, having: readonly PartAccount[], notKept: number): Markup {
  const [{ serial, cause }] = having as [PartAccount];
  const example = having.every((part) => part.cause === cause) ? cause : `in ${serial}, for example: ${cause}`;
  const serials = listOfSerials(having.map((part) => part.serial));
  return markup`<td><div><b>${kind}</b></div><div>${example}</div></td><td>${count(having.length)}</td><td>${percent(having.length / notKept)}</td><td>${serials}</td><td>${against}</td>`;
}

/** The failures come first, and among those the most frequent. */
export function summary(digest: Digest): Markup {
  const { lot, status, parts, bins } = digest;
  const outsideMainGroup = new Set(status.screening?.odd);
  const body = (["failed", "odd", "unsettled"] as const).flatMap((bin) => {
    const byKind = new Map<string, { found: Found; having: PartAccount[] }>();
    for (const part of partsIn(digest, bin)) {
      const found = foundIn(part, lot, outsideMainGroup);
      if (!byKind.has(found.kind)) byKind.set(found.kind, { found, having: [] });
      byKind.get(found.kind)?.having.push(part);
    }
    return [...byKind.values()]
      .sort((one, other) => other.having.length - one.having.length)
      .map(({ found, having }) => summaryCells(found, having, parts.size - bins.keep));
  });
  if (body.length === 0) {
    const nothing = parts.size > 0 ? "No part stands failed, odd or unsettled." : "No part has been tested.";
    return markup`<h2>What was found</h2><p>${nothing}</p>`;
  }
  return markup`<h2>What was found</h2>${rows("defects", ["Kind", "Parts", "Share", "Which", "Against"], body)}
<p class="note">A share is of the parts in this table.</p>`;
}

function evidenceCells(failures: readonly Failure[]): Markup {
  const wrong = failures.findLast(({ firstMismatch }) => firstMismatch);
  if (!wrong?.firstMismatch) {
    const wasMeasured = failures.some(({ kind }) => kind !== null);
    return markup`<td colspan="3">${wasMeasured ? "none: the digits were right" : "none: failed on the operator's word"}</td>`;
  }
  const { firstMismatch: first, mismatchCount } = wrong;
  return markup`<td class="whole">${describeInputs(first.inputs)}<br>cycle ${first.cycle}; ${count(mismatchCount)} differ</td>${digitCells(first)}`;
}

function failureCells({ serial, failures, isOdd }: PartAccount): Markup {
  const lines = failures.flatMap(({ kind, details }) =>
    kind === UNLIKE_REFERENCES ? [`${kind}:`, ...details] : details,
  );
  const causes = [...new Set(lines), ...(isOdd ? ["The screening found it odd too."] : [])];
  return markup`<td>${serial}</td><td>${causes.map((cause) => markup`<div>${cause}</div>`)}</td>${evidenceCells(failures)}`;
}

function* tableOf(
  { id, title, headings }: { id: string; title: string; headings: readonly string[] },
  parts: readonly PartAccount[],
  cellsOf: (part: PartAccount) => Markup,
  note: Content = false,
): Generator<Markup> {
  if (parts.length === 0) return;
  yield markup`<h2>${title}</h2>${tableHead(id, ["Serial", ...headings])}`;
  for (const part of parts) yield tableRow(cellsOf(part));
  yield markup`${TABLE_END}${note && markup`<p class="note">${note}</p>`}\n`;
}

const causeCells = ({ serial, cause }: PartAccount): Markup => markup`<td>${serial}</td><td>${cause}</td>`;

/** Every part that is not kept, with its cause. */
export function* partByPart(digest: Digest): Generator<Markup> {
  const failed = partsIn(digest, "failed");
  const hasDigits = failed.some(({ failures }) => failures.some(({ firstMismatch }) => firstMismatch));
  yield* tableOf(
    { id: "failed-parts", title: "Failed parts", headings: ["Cause", "First wrong cycle", "Expected", "Observed"] },
    failed,
    failureCells,
    hasDigits && "Red: lit wrongly. Pink: dark wrongly. Dashed: not driven.",
  );
  yield* tableOf(
    { id: "odd-parts", title: "Odd parts", headings: ["What sets it apart"] },
    partsIn(digest, "odd"),
    causeCells,
    "An odd part may well work. This says how it compares, and not where it comes from.",
  );
  yield* tableOf(
    { id: "unsettled-parts", title: "Unsettled parts", headings: ["Why it is shown neither good nor bad"] },
    partsIn(digest, "unsettled"),
    causeCells,
  );
}
