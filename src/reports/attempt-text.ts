/** One part's test in a lot, for a terminal: its verdict, its tray, and the lot's tally. */

import { type Message, sentencesOf } from "../errors/message.js";
import { counts, partVerdict } from "../inspection/counting.js";
import type { PartAfterAttempt, Recorded } from "../inspection/lot.js";
import { decisionNotes } from "./decision-text.js";
import { tallyLines } from "./lot-text.js";
import { type Paint, paintVerdict, paragraphs } from "./text.js";
import { binRemarkOf, markingAdvice, moveSentences, verdictShown } from "./trays.js";
import { toneOf } from "./wording.js";

// biome-ignore format: the letters
const BANNERS = {
  pass: [
    "######    #####    ######   ######",
    "##   ##  ##   ##  ##       ##     ",
    "######   #######   #####    ##### ",
    "##       ##   ##       ##       ##",
    "##       ##   ##  ######   ###### ",
  ],
  fail: [
    "#######   #####   ####  ##     ",
    "##       ##   ##   ##   ##     ",
    "#####    #######   ##   ##     ",
    "##       ##   ##   ##   ##     ",
    "##       ##   ##  ####  #######",
  ],
  odd: [
    " #####   ######   ###### ",
    "##   ##  ##   ##  ##   ##",
    "##   ##  ##   ##  ##   ##",
    "##   ##  ##   ##  ##   ##",
    " #####   ######   ###### ",
  ],
};

/** Whether this attempt leaves its part in the sample, but neither passed nor failed. */
export function isUnsettled({ attempt, standing }: PartAfterAttempt): boolean {
  return attempt.verdict === "inconclusive" && standing === undefined;
}

/** Why the part stands as it does, or nothing for a plain pass. */
export function causeOf(recorded: PartAfterAttempt, howToOverrule: string): string | null {
  const { verdict, cause, overrule } = recorded.attempt;
  if (verdict === "inconclusive" && recorded.standing === "fail")
    return `its earlier failure stands, and this test was inconclusive. ${cause}`;
  if (cause) return cause;
  if (partVerdict(recorded) !== verdict)
    return `passed now, but its earlier failure stands unless overruled (${howToOverrule})`;
  return overrule && `earlier failure overruled: ${overrule}`;
}

/** Whoever is at the bench must learn at once that the verdict may be the bench's, or that the part may count twice. */
function urgentWarnings({ attempt, status }: Recorded): string[] {
  const isUrgent = ({ code }: Message): boolean =>
    code === "lot-of-bench-in-doubt" || (code === "may-be-one-part" && attempt.twin !== undefined);
  return sentencesOf(status.cautions.filter(isUrgent));
}

function bannerOf(word: string, paint: Paint): string | undefined {
  const rows = Object.entries(BANNERS).find(([name]) => name === word)?.[1];
  return rows?.map((row) => `  ${paint(toneOf(word), row.trimEnd().replaceAll("#", "█"))}`).join("\n");
}

function howItCounts(recorded: Recorded): string {
  const { attempt, status } = recorded;
  if (isUnsettled(recorded)) return " is unsettled";
  if (counts({ verdict: partVerdict(recorded) })) return "";
  return status.unfinished.some((serial) => serial === attempt.serial) ? " is not counted yet" : " is not counted";
}

function trayLines(recorded: Recorded, paint: Paint): string[] {
  const { bin, moves } = recorded;
  const [remark, advice] = [binRemarkOf(recorded), markingAdvice(recorded)];
  if (bin === null) return [];
  return [
    `  tray: ${paint(toneOf(bin), bin)}${remark ? ` (${remark})` : ""}${advice ? `. ${advice}` : ""}`,
    ...moveSentences(moves).map((sentence) => `  ${paint("doubt", `MOVE: ${sentence}`)}`),
  ];
}

export function attemptText(recorded: Recorded, paint: Paint): string {
  const { attempt, status, bin } = recorded;
  const word = verdictShown(partVerdict(recorded), bin);
  const cause =
    causeOf(recorded, "--serial with --overrule REASON") ?? (word === "odd" && "it passes only its own tests");
  const who = `${attempt.serial === null ? "this part" : `part ${attempt.serial}`}${attempt.simulated ? " (simulated)" : ""}`;
  return paragraphs(
    bannerOf(word, paint),
    [
      `${paintVerdict(word, paint)}  ${who}${howItCounts(recorded)}${cause ? `: ${cause}` : ""}`,
      ...(attempt.result?.warnings ?? [])
        .filter((warning) => warning !== attempt.cause)
        .map((warning) => `  warning: ${warning}`),
      ...tallyLines(status, paint),
      ...urgentWarnings(recorded).map((warning) => `  ${paint("doubt", "warning:")} ${warning}`),
      ...decisionNotes(status).map((note) => `  note: ${note}`),
      ...trayLines(recorded, paint),
    ].join("\n"),
  );
}
