/** What is printed on a chip or its reel, and the sheets that may apply to it. */
import { SegbenchError } from "../errors/error.js";
import type { Part } from "./datasheet.js";
import type { Limits } from "./limits.js";
import { orderCodeOf, sheetsFor } from "./parts.js";

/** Plain data, so that a lot or a reference set can keep it. */
export interface MarkedPart {
  /** The catalogue's name for the part, or else its order code. */
  readonly name: string;
  /** As it was typed. */
  readonly marking: string;
  /** Null where none was given, and the code does not settle it. */
  readonly maker: string | null;
  /** Null where there is no sheet for it. */
  readonly limits: Limits | null;
  /** What a result must say about the choice of sheet. */
  readonly caveat: string | null;
}

/** Any maker's prefix, 4543 and any suffix. The 74543 is an octal transceiver. */
const ANY_4543 = /^(?![A-Z]*[57]4543)[A-Z0-9 -]{0,10}4543(?!\d)[A-Z0-9 .-]*$/;
/** Several makers' parts go by these, and National's is the only sheet that the catalogue has. */
const GENERIC_HC = /^([57]4)?HC4543$/;

export const namesNoMaker = (marking: string): boolean => GENERIC_HC.test(orderCodeOf(marking));

export function isMarking(text: string): boolean {
  return sheetsFor(text).length > 0 || ANY_4543.test(orderCodeOf(text));
}

export function isMadeBy(part: Part, maker: string): boolean {
  return part.makerNames.test(maker.trim().toUpperCase());
}

/** The catalogue's sheets that may apply. Throws if the code has sheets, and none is of this maker. */
export function sheetsOfMaker(marking: string, maker: string | undefined): Part[] {
  const sheets = sheetsFor(marking);
  const own = sheets.filter((part) => maker === undefined || isMadeBy(part, maker));
  if (own.length > 0 || sheets.length === 0 || namesNoMaker(marking)) return own;
  const makers = sheets.map((part) => part.maker).join(" and ");
  throw new SegbenchError(
    "usage",
    `There is no sheet from "${maker}" for ${marking}, only from ${makers}.\n` +
      "Name one of those, leave the maker out, or bring the limits in a sheet file.",
  );
}
