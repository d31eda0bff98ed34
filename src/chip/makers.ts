/** Whose each order code is, and the names under which such parts are rightly sold. */
import { namesNoMaker } from "./marking.js";
import { orderCodeOf, sheetsFor } from "./parts.js";

interface Maker {
  readonly name: string;
  /** Its own names and those of the firms that it took the part over from, in upper case and without full stops. */
  readonly names: RegExp;
  /** Its order codes for which the catalogue has no sheet. */
  readonly otherCodes?: RegExp;
  /** The makers who took over its lines. */
  readonly heirs?: readonly Maker[];
}

const ONSEMI: Maker = { name: "onsemi", names: /\b(ONS?\b|ONSEMI|MOT\b|MOTOROLA|FAIRCHILD|FSC\b)|安森美/ };
const TI: Maker = {
  name: "Texas Instruments",
  names: /\b(TI\b|TEXAS|HARRIS|RCA\b|INTERSIL)|德州/,
  otherCodes: /^CD[57]4HC/,
};

const MAKERS: readonly Maker[] = [
  ONSEMI,
  TI,
  { name: "Nexperia", names: /\b(NEXPERIA|NXP|PHILL?IPS|SIGNETICS|VALVO|MULLARD)|安世|恩智浦/ },
  { name: "National Semiconductor", names: /\b(NATIONAL|NSC?\b)/, heirs: [ONSEMI, TI] },
  { name: "Toshiba", names: /\bTOSHIBA|東芝|东芝/, otherCodes: /^TC(74HC)?4543/ },
  { name: "STMicroelectronics", names: /\b(STM?\b|STMICRO|SGS|THOMSON)|意法/, otherCodes: /^(HC[CF]|M[57]4HC)4543/ },
  { name: "Renesas", names: /\b(RENESAS|HITACHI)|瑞萨/, otherCodes: /^HD(1|74HC)4543/ },
];

/** Rochester makes and sells old parts under licence, with their first makers' order codes. */
const LICENSED_FOR_ALL = /\bROCHESTER/;
/** A label may have a supplier's number or a distributor's name where the maker belongs. */
const NO_MAKER = /^\P{L}*$|^(UNKNOWN|NONE|NA)$|\b(DIGI-?KEY|MOUSER|FARNELL|NEWARK|ARROW|AVNET|LCSC|TME)\b/u;

const plainName = (name: string): string => name.normalize("NFKC").toUpperCase().replaceAll(".", "").trim();
const makerCalled = (name: string): Maker | undefined => MAKERS.find(({ names }) => names.test(plainName(name)));

function goesBy({ names, heirs = [] }: Maker, name: string): boolean {
  return names.test(plainName(name)) || heirs.some((heir) => goesBy(heir, name));
}

/** Whether the name could stand beside any maker's order code. */
const fitsEveryMaker = (name: string): boolean =>
  [LICENSED_FOR_ALL, NO_MAKER].some((names) => names.test(plainName(name)));

/** A code that several makers use, such as CD4543BE or 74HC4543, is nobody's. */
function ownerOf(marking: string): Maker | undefined {
  const [sheet, ...others] = sheetsFor(marking);
  if (!sheet) return MAKERS.find(({ otherCodes }) => otherCodes?.test(orderCodeOf(marking)));
  return others.length > 0 || namesNoMaker(marking) ? undefined : makerCalled(sheet.maker);
}

/** The name of the maker whose order code this is, if `name` cannot stand for that maker. */
export function ownerOtherThan(name: string, marking: string): string | undefined {
  const owner = ownerOf(marking);
  return !owner || goesBy(owner, name) || fitsEveryMaker(name) ? undefined : owner.name;
}

export function mayBeSameMaker(one: string, other: string): boolean {
  const standsFor = (name: string, makersName: string): boolean => {
    const maker = makerCalled(makersName);
    return fitsEveryMaker(name) || (maker ? goesBy(maker, name) : plainName(name).includes(plainName(makersName)));
  };
  return standsFor(one, other) || standsFor(other, one);
}

/** Such as "Texas Ins". */
export function isUnfinishedName(text: string): boolean {
  return MAKERS.some(({ name }) => name.length > text.length && plainName(name).startsWith(plainName(text)));
}
