/** From what is printed on a chip or its reel to the limits that it is judged by. */
import { SegbenchError } from "../errors/error.js";
import { validateText } from "../input/values.js";
import type { Part } from "./datasheet.js";
import { type Limits, lenientLimits, limitsOf } from "./limits.js";
import { orderCodeOf, PART_NAMES, sheetsFor } from "./parts.js";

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
  if (own.length > 0 || sheets.length === 0 || GENERIC_HC.test(orderCodeOf(marking))) return own;
  const makers = sheets.map((part) => part.maker).join(" and ");
  throw new SegbenchError(
    "usage",
    `There is no sheet from "${maker}" for ${marking}, only from ${makers}.\n` +
      "Name one of those, leave the maker out, or bring the limits in a sheet file.",
  );
}

function caveatFor(marking: string, maker: string | undefined, sheets: readonly Part[]): string | null {
  if (sheets.length > 1) {
    const makers = sheets.map((part) => part.maker).join(" and ");
    return `${marking} is made by ${makers}, so the more lenient of each limit was used. --maker chooses one sheet.`;
  }
  if (maker === undefined && GENERIC_HC.test(orderCodeOf(marking))) {
    return `${marking} names no maker, and National's limits were used. Other makers' differ.`;
  }
  return null;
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
  return {
    name,
    marking,
    maker: others.length > 0 ? null : first.maker,
    limits: sheets.map(limitsOf).reduce(lenientLimits),
    caveat: caveatFor(marking, maker, sheets),
  };
}
