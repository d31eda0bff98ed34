/** What a label says, and the shape of a reader for one kind of label. */

export interface Label {
  readonly part?: string;
  readonly maker?: string;
  readonly quantity?: number;
  readonly lotCode?: string;
  readonly dateCode?: string;
  readonly purchaseOrder?: string;
}

/** The fields as they are printed. */
export type PrintedFields = { readonly [Field in keyof Label]?: string };

export interface LabelFormat {
  /** Matches the text of every label of this kind, and of no serial number. */
  readonly pattern: RegExp;
  read(text: string): PrintedFields;
}
