/** What a label says, and the shape of a reader for one kind of label. */
import type { Message } from "../../errors/message.js";

export interface Label {
  readonly part?: string;
  readonly maker?: string;
  readonly quantity?: number;
  readonly lotCode?: string;
  readonly dateCode?: string;
  readonly purchaseOrder?: string;
  /** Why the fields may not be those that are printed. Absent where nothing is in doubt. */
  readonly cautions?: readonly Message[];
}

export type FieldName = Exclude<keyof Label, "cautions">;

/** One field as it was scanned, such as "1T" and "AB1234". */
export interface Entry {
  readonly key: string;
  readonly value: string;
}

export interface SplitLabel {
  readonly entries: readonly Entry[];
  /** Text that has no sure place among the entries. */
  readonly strays: readonly string[];
  /** Whether the text goes on beyond the last field that a lot could take from it. */
  readonly isWhole: boolean;
}

/** Every value that the label gives for each field. `makersNumber` is for a label that names its part by that alone. */
export type PrintedFields = { readonly [Field in FieldName | "makersNumber"]?: readonly string[] };

/** The values under the first of these keys that has any. The keys are in capitals. */
export type ValuesOf = (...keys: string[]) => string[];

/** By its key, how a field looks at the end of the one before it, once their separator is lost. It is tried on `KEY=VALUE`. */
export type Shapes = Readonly<Record<string, RegExp>>;

export interface LabelFormat {
  /** Matches the text of every label of this kind, and of no serial number. */
  readonly pattern: RegExp;
  /** Matches where such a label may begin, in a text that has several. */
  readonly opening: RegExp;
  /** What stands between a key and its value. */
  readonly afterKey: string;
  /** Of the fields that are read. */
  readonly shapes: Shapes;
  /** Of other fields, which matter only where they have run into one that is read. */
  readonly otherShapes: Shapes;
  split(text: string): SplitLabel;
  fields(valuesOf: ValuesOf): PrintedFields;
}
