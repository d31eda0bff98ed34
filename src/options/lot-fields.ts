/**
 * The texts that describe a lot. From a row here follow its option, flag and form field, its place in the lot's status,
 * its search filter, its CSV column and its row in the report.
 */

export interface LotField {
  /** What the form and the report call it. */
  readonly label: string;
  /** For `lot open --help`, where there is more to say than "For the report". */
  readonly help?: string;
  /** For `lot list --help`, where there is more to say than "Only those with this …". */
  readonly searchHelp?: string;
  /** A second name for its flag in `lot open`. */
  readonly alias?: string;
  /** Where distributors' labels carry the field: the ECIA data identifier that its barcode begins with. */
  readonly barcodePrefix?: string;
}

export const LOT_FIELDS = {
  supplier: {
    label: "Supplier",
    help: "For the report, and for the supplier's history",
    searchHelp: "Only this supplier's, whatever the name's case and spacing",
  },
  purchaseOrder: { label: "Purchase order", alias: "po", barcodePrefix: "K" },
  dateCode: { label: "Date code", barcodePrefix: "9D" },
  lotCode: { label: "Lot code", barcodePrefix: "1T" },
} satisfies Record<string, LotField>;

const { supplier, lotCode, purchaseOrder: _onlyInDocuments, ...otherFields } = LOT_FIELDS;

/** Those that a lot's status has, in its order. A search can ask for each of them. */
export const STATUS_FIELDS = { supplier, lotCode, ...otherFields };

export type LotFieldName = keyof typeof LOT_FIELDS;
export type StatusFieldName = keyof typeof STATUS_FIELDS;

/** One value for each of the fields. */
export type ForEachField<Fields, Value> = { readonly [Name in keyof Fields]: Value };

export function listFields<Name extends string>(fields: Record<Name, LotField>): [Name, LotField][] {
  return Object.entries(fields) as [Name, LotField][];
}

export function mapFields<Fields extends Record<keyof Fields, LotField>, Value>(
  fields: Fields,
  valueFor: (name: keyof Fields, field: LotField) => Value,
): ForEachField<Fields, Value> {
  const values = listFields<keyof Fields & string>(fields).map(([name, field]) => [name, valueFor(name, field)]);
  return Object.fromEntries(values);
}

/** The label as it stands inside a sentence, such as "lot code". An abbreviation keeps its capitals. */
export function inSentence({ label }: LotField): string {
  return label.replace(/^[A-Z](?=[a-z]+\b)/, (capital) => capital.toLowerCase());
}
