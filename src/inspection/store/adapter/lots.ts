/** Reads a lot that any release opened as today's. */

import { limitsOf } from "../../../checks/limits/catalogue.js";
import { identifyPart } from "../../../checks/limits/identify.js";
import type { MarkedPart } from "../../../chip/marking.js";
import { CD4543B } from "../../../chip/sheets/cd4543b.js";
import { LOT_FIELDS, type LotFieldName, mapFields } from "../../../options/lot-fields.js";
import type { Lot } from "../../lot.js";
import type { Plan } from "../../plan.js";
import { parseContent } from "../errors.js";
import { rulesOfEarlierRelease } from "./rules.js";

type FieldsAddedLater = Exclude<LotFieldName, "supplier" | "purchaseOrder" | "dateCode">;
/** `rules`, `earlierLots` and `cautions` came with store version 4, `thresholds` and `screen` with version 3, and the others with version 2. */
type AddedLater =
  | FieldsAddedLater
  | "markedPart"
  | "label"
  | "atSpeed"
  | "electrical"
  | "thresholds"
  | "screen"
  | "rules"
  | "earlierLots"
  | "cautions";

/** A lot lacks the fields that did not exist when it was stored. */
export type LotAsStored = Omit<Lot, AddedLater> & Partial<Pick<Lot, AddedLater>>;

/** The first release kept only the part's name. A lot keeps its limits, and for a CD4543B those were Tudi's alone. */
function partNamed(name: string): MarkedPart {
  const part = identifyPart(name);
  return name === CD4543B.name ? { ...part, limits: limitsOf(CD4543B), caveat: null } : part;
}

/** The first two releases had only the standard's normal plans, and did not say so. */
function upgradePlan(plan: Plan): Plan {
  return plan.codeLetter === undefined ? plan : { ...plan, inspection: plan.inspection ?? "normal" };
}

export function upgradeLot(stored: LotAsStored): Lot {
  const { label = null, atSpeed = false, electrical = false, thresholds = false, screen = false } = stored;
  return {
    ...stored,
    ...mapFields(LOT_FIELDS, (name) => stored[name] ?? null),
    markedPart: stored.markedPart ?? partNamed(stored.part),
    plan: upgradePlan(stored.plan),
    label,
    atSpeed,
    electrical,
    thresholds,
    screen,
    rules: stored.rules ?? rulesOfEarlierRelease(screen),
    earlierLots: stored.earlierLots ?? [],
    cautions: stored.cautions ?? [],
  };
}

export function readLot(row: { readonly content: string }): Lot {
  return upgradeLot(parseContent(row));
}
