/** From a lot's options, and its label, to the lot. This needs no store, so a form can try it as it is filled in. */

import { cautionsOfSheet, identifyPart, identifyPartIfMakerKnown } from "../checks/limits/identify.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError } from "../errors/error.js";
import { type Message, messageIn } from "../errors/message.js";
import { option, phrase } from "../errors/phrase.js";
import { validateText } from "../input/values.js";
import type { Delivery } from "../inspection/history.js";
import { dateWarnings } from "../inspection/label/date-code.js";
import { type Label, parseLabel } from "../inspection/label/label.js";
import { makerWarnings, otherMakerThan } from "../inspection/label/maker.js";
import { type Lot, testsWithoutLimits } from "../inspection/lot.js";
import { makePlan } from "../inspection/plan.js";
import { FEWEST_SCREENED, rulesForNewLot } from "../inspection/rules.js";
import { message } from "../messages/message.js";
import type { LotOptions } from "../options/lot.js";
import { inSentence, LOT_FIELDS, type LotFieldName, mapFields } from "../options/lot-fields.js";
import type { Checked } from "./arguments.js";
import { limitsIn } from "./part-options.js";

/** A label may seem to lack a field because it was scanned badly. */
const doubtsAbout = ({ cautions = [] }: Label): string => cautions.map((caution) => `\n${caution.message}`).join("");

function required<Value>(value: Value | undefined, what: string, name: string, label: Label): Value {
  if (value !== undefined) return value;
  throw new SegbenchError(
    "usage",
    phrase`The lot needs ${what}: give ${option(name)}, or a label that has it.${doubtsAbout(label)}`,
  );
}

function refuseNameless({ label, lotCode }: Checked<LotOptions>, printed: Label): never {
  const isLeftToLabel = label !== undefined && lotCode === undefined;
  const reason = isLeftToLabel ? "The label has no lot code" : "There is no name, and no lot code";
  throw new SegbenchError(
    "usage",
    phrase`${reason} to name the lot after. Give ${option("name")}.${doubtsAbout(printed)}`,
  );
}

async function partFrom(options: Checked<LotOptions>, label: Label): Promise<MarkedPart> {
  const marking = required(options.part ?? label.part, "a part", "part", label);
  const ownLimits = await limitsIn(options.sheet);
  if (options.maker !== undefined) return identifyPart(marking, options.maker, ownLimits);
  return identifyPartIfMakerKnown(marking, label.maker, ownLimits);
}

function sizeFrom({ size }: Checked<LotOptions>, label: Label): number {
  if (size === undefined && label.quantity === 0)
    throw new SegbenchError("usage", phrase`The label's quantity is 0. Count the parts, and give ${option("size")}.`);
  return required(size ?? label.quantity, "a size", "size", label);
}

type FieldTexts = Partial<Record<LotFieldName, string>>;

function fieldFrom(name: LotFieldName, given: FieldTexts, printed: FieldTexts): string | null {
  const text = given[name] ?? printed[name];
  return text ? validateText(`The ${inSentence(LOT_FIELDS[name])}`, text) : null;
}

function disagreement(
  field: string,
  given: string | number | undefined,
  printed: string | number | undefined,
): Message[] {
  const isSame = String(given).toUpperCase() === String(printed).toUpperCase();
  return given === undefined || printed === undefined || isSame
    ? []
    : [message("label-disagrees", { field, printed, given })];
}

/** Another order code of the same part is no concern of whoever signs for the lot. */
function otherPartOn({ part: printed }: Label, { name, marking }: MarkedPart): Pick<Lot, "otherPartOnLabel"> {
  const isNamed = [name, marking].some((known) => printed?.toUpperCase().includes(known.toUpperCase()));
  return printed === undefined || isNamed ? {} : { otherPartOnLabel: printed };
}

/** Where the label is of another part altogether, its maker is held against its own order code alone. */
function otherMakerOn(label: Label, part: MarkedPart, given: string | undefined): Pick<Lot, "otherMakerOnLabel"> {
  if (label.maker === undefined) return {};
  const printedCodes = label.part === undefined ? [] : [label.part];
  const otherMakerOnLabel = otherPartOn(label, part).otherPartOnLabel
    ? otherMakerThan(label.maker, printedCodes, undefined)
    : otherMakerThan(label.maker, [...printedCodes, part.marking], given);
  return otherMakerOnLabel ? { otherMakerOnLabel } : {};
}

function tooFewToScreen({ screen, plan }: Lot): Message[] {
  if (!screen || plan.sampleSize >= FEWEST_SCREENED) return [];
  return [message("sample-too-small-to-screen", { sample: plan.sampleSize, fewest: FEWEST_SCREENED })];
}

/** For a lot that has no plan yet. */
export async function describeDelivery(options: Checked<LotOptions>): Promise<Delivery> {
  const label = options.label === undefined ? {} : parseLabel(options.label);
  const { name: part } = await partFrom(options, label);
  return { part, lotCode: fieldFrom("lotCode", options, label), label: options.label ?? null };
}

/** The reference set and the earlier lots are left for the store to fill in. */
export async function describeLot(
  name: string | undefined,
  options: Checked<LotOptions>,
): Promise<{ lot: Lot; part: MarkedPart; cautions: Message[] }> {
  const label = options.label === undefined ? {} : parseLabel(options.label);
  const part = await partFrom(options, label);
  const lotCode = fieldFrom("lotCode", options, label);
  const screen = Boolean(options.screen);
  const timing = Boolean(options.timing) || screen || options.reference !== undefined;
  const electrical = Boolean(options.electrical) || screen;
  const lotName = validateText("The lot's name", name ?? lotCode ?? refuseNameless(options, label));
  const plan = makePlan({ ...options, size: sizeFrom(options, label) });
  const lot: Lot = {
    name: lotName,
    part: part.name,
    markedPart: part,
    plan,
    ...mapFields(LOT_FIELDS, (field) => fieldFrom(field, options, label)),
    label: options.label ?? null,
    ...otherPartOn(label, part),
    ...otherMakerOn(label, part, options.maker),
    timing,
    atSpeed: timing,
    electrical,
    thresholds: electrical,
    screen,
    reference: null,
    earlierLots: [],
    cautions: [
      ...(label.cautions ?? []),
      ...disagreement("quantity", options.size, label.quantity),
      ...(part.limits ? [] : [message("lot-without-sheet", { part: part.name })]),
    ],
    rules: rulesForNewLot(plan.sampleSize, { screen, reference: options.reference !== undefined }),
    openedAt: new Date().toISOString(),
  };
  const cautions = [
    ...disagreement("part", options.part, label.part),
    ...lot.cautions,
    ...makerWarnings(lot.otherMakerOnLabel),
    ...dateWarnings(lot.dateCode, lot.openedAt),
    ...cautionsOfSheet(part).map(messageIn),
    ...testsWithoutLimits(lot),
    ...tooFewToScreen(lot),
  ];
  return { lot, part, cautions };
}
