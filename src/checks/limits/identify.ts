/** From a marking to the limits that the part is judged by. */

import type { Limits } from "../../chip/limits.js";
import { isMadeBy, isMarking, type MarkedPart, namesNoMaker, sheetsOfMaker } from "../../chip/marking.js";
import { orderCodeOf, PART_NAMES, sheetsFor } from "../../chip/parts.js";
import { SegbenchError } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import { validateText } from "../../input/values.js";
import { message } from "../../messages/message.js";
import type { Caution } from "../../results/records.js";
import { lenientLimits, limitsOf } from "./catalogue.js";

/** For a marking that does not settle whose sheet applies. */
function doubtAboutSheet(marking: string): Message {
  const makers = sheetsFor(marking).map((part) => part.maker);
  return makers.length > 1 ? message("lenient-sheets", { marking, makers }) : message("generic-marking", { marking });
}

/** What a result must say about the choice of sheet. */
export function cautionsOfSheet({ marking, caveat }: MarkedPart): Caution[] {
  return caveat === null ? [] : [{ kind: "choice-of-sheet", ...doubtAboutSheet(marking) }];
}

/** For a maker's name that nobody typed, such as a label's: one that fits none of the code's sheets is passed over. */
export function identifyPartIfMakerKnown(marking: string, maker: string | undefined, ownLimits?: Limits): MarkedPart {
  const sheets = sheetsFor(marking);
  const fits = maker !== undefined && (sheets.length === 0 || sheets.some((part) => isMadeBy(part, maker)));
  return identifyPart(marking, fits ? maker : undefined, ownLimits);
}

/** `ownLimits` take the place of the catalogue's. */
export function identifyPart(typedMarking: string, typedMaker?: string, ownLimits?: Limits): MarkedPart {
  const marking = validateText("The part", typedMarking);
  const maker = typedMaker === undefined ? undefined : validateText("The maker", typedMaker);
  const code = orderCodeOf(marking);
  const sheets = ownLimits ? sheetsFor(marking) : sheetsOfMaker(marking, maker);
  const [first, ...others] = sheets;
  if (!isMarking(marking)) {
    throw new SegbenchError(
      "usage",
      `Unknown part "${marking}". Give a marking with 4543 in it. Those with known limits are ${PART_NAMES.join(", ")}.`,
    );
  }
  const name = first?.name ?? code;
  if (ownLimits || !first) return { name, marking, maker: maker ?? null, limits: ownLimits ?? null, caveat: null };
  const isSheetInDoubt = others.length > 0 || (maker === undefined && namesNoMaker(marking));
  return {
    name,
    marking,
    maker: others.length > 0 ? null : first.maker,
    limits: sheets.map(limitsOf).reduce(lenientLimits),
    caveat: isSheetInDoubt ? doubtAboutSheet(marking).message : null,
  };
}
