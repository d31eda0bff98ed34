/** The library's messages as the page shows them: with buttons and fields, where a terminal has commands and flags. */

import type { DoctorResult } from "../checks/doctor/doctor.js";
import type { Admission } from "../checks/reference/members.js";
import { FIGURES } from "../checks/table.js";
import type { Message } from "../errors/message.js";
import type { Attempt } from "../inspection/lot.js";
import { inWords, say } from "../messages/message.js";
import type { Words } from "../messages/words.js";
import { rewordingOf, withCautionsIn } from "../reports/rewording.js";
import type { TestResult } from "../results/records.js";
import type { AdmissionView, AttemptView, ResultView } from "./views.js";

const PAGE_WORDS: Words = {
  measure: "Measure",
  doctor: "Check under Set up",
  flash: () => "Flash under Set up",
  runCalibrate: "Press Calibrate under Set up",
  runFlash: () => "press Flash under Set up",
  wiring: "the picture under Set up",
  describeWiring: "start the station with a fixture file for your wiring",
  chooseMaker: "Fill in Maker to choose one sheet",
  addAnyway: "If you trust its origin, tick “Add though unlike”",
  offerOwnSheet: "",
  offerOtherBenches: "",
  andRunAgain: "",
  listPorts: "",
  listStored: () => "",
};

export const sayOnPage = (said: Message): string => say(said, PAGE_WORDS);

export const onPage = <Said extends Message>(said: Said): Said => inWords(said, PAGE_WORDS);

export const cautionsOnPage = <Whole extends { readonly cautions: readonly Message[] }>(whole: Whole): Whole =>
  withCautionsIn(PAGE_WORDS, whole);

export function admissionOnPage({ set, refusal, cautions }: Admission): AdmissionView {
  return {
    set: set?.name ?? null,
    partsInSet: set?.parts.length ?? null,
    refusal: refusal ? sayOnPage(refusal) : null,
    warnings: cautions.map(sayOnPage),
  };
}

export function checkUpOnPage(result: DoctorResult): DoctorResult {
  const { findings, error } = result;
  return { ...cautionsOnPage(result), findings: findings.map(onPage), error: error && onPage(error) };
}

export function resultOnPage(result: TestResult): ResultView {
  const reword = rewordingOf({ result }, PAGE_WORDS);
  return {
    ...result,
    checks: result.checks.map((check) => ({ ...check, reason: reword(check.reason) })),
    findings: result.findings.map(onPage),
    cautions: result.cautions.map(onPage),
    warnings: result.warnings.map(reword),
    notTested: result.notTested.map(reword),
    minimums: FIGURES.filter(({ bound }) => bound === "min").map(({ id }) => id),
  };
}

export function attemptOnPage(attempt: Attempt): Attempt & Pick<AttemptView, "result"> {
  const { cause, result } = attempt;
  return {
    ...attempt,
    cause: cause && rewordingOf(attempt, PAGE_WORDS)(cause),
    result: result && resultOnPage(result),
  };
}
