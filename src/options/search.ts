/** The options of `lots` and `history`. */
import { callback, type OptionsOf, ofKind, text } from "./declaration.js";
import { inSentence, mapFields, STATUS_FIELDS } from "./lot-fields.js";

/** A held lot is undecided too. */
export const SOUGHT_VERDICTS = ["accepted", "rejected", "undecided", "held", "void"] as const;

/** A lot whose record cannot be counted. */
export interface DamagedLot {
  readonly lot: string;
  readonly message: string;
}

const { supplier, ...otherFields } = mapFields(STATUS_FIELDS, (_name, field) =>
  text({
    help: field.searchHelp ?? `Only those with this ${inSentence(field)}`,
    label: field.label,
  }),
);

const SOURCE_FILTER = {
  supplier,
  /** A part, which takes in all its order codes, or the beginning of a marking. */
  part: ofKind<string>("marking", { help: "Only those of this part, or whose marking begins so", label: "Part" }),
};

const DAMAGE_OPTIONS = {
  /** Gets each lot that is damaged, which is then left out. Without it, such a lot makes the call reject. */
  onDamagedLot: callback<(lot: DamagedLot) => void>(),
};

export const LOTS_OPTIONS = {
  ...SOURCE_FILTER,
  /** "accepted", "rejected", "undecided", "held" or "void". */
  verdict: text({ help: "Only the lots with this verdict", choices: SOUGHT_VERDICTS, label: "Verdict" }),
  /** The first day on which it may have been opened, as YYYY-MM-DD, in this computer's time zone. */
  since: text({ help: "Only those opened on this day or later, as 2025-03-31", label: "Opened from" }),
  /** The last such day. */
  until: text({ help: "Only those opened on this day or earlier", label: "Opened until" }),
  ...otherFields,
  /** That of one of its parts. */
  serial: text({ help: "Only those that have a part of this serial", label: "Serial" }),
  /** The name of a bench that tested any of its parts. */
  bench: text({ help: "Only those that this bench tested parts of", label: "Bench", cameLater: true }),
  /** Words, each of which must be some part of the lot's name, its supplier's name, its order or one of its codes. */
  containing: text({
    help: "Only those with each of these words somewhere in their name, supplier, order or codes",
    label: "Name, supplier, code or order",
    cameLater: true,
  }),
  ...DAMAGE_OPTIONS,
};
/** A lot must match all that are given. Names and codes match whatever their case and spacing. */
export interface LotFilter extends OptionsOf<typeof LOTS_OPTIONS> {}

export const HISTORY_OPTIONS = {
  ...SOURCE_FILTER,
  ...DAMAGE_OPTIONS,
  /** Is told how many lots are in no record because they name no supplier. */
  onWithoutSupplier: callback<(lots: number) => void>(),
};
export interface HistoryFilter extends OptionsOf<typeof HISTORY_OPTIONS> {}
