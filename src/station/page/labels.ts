/** What the forms call each field of a request. Their labels and the station's messages both come from here. */

export const LABELS = {
  name: "Lot name",
  part: "Part, as marked",
  size: "Parts in the lot",
  maker: "Maker",
  supplier: "Supplier",
  purchaseOrder: "Purchase order",
  dateCode: "Date code",
  lotCode: "Lot code",
  label: "Scan the reel's label",
  aql: "AQL, in percent",
  inspection: "Inspection",
  sample: "Parts to test",
  accept: "Failures allowed",
  verdict: "Verdict",
  since: "Opened from",
  until: "Opened until",
  serial: "Serial",
  text: "Serial number",
  reason: "Reason",
  operator: "Your name",
  set: "Name of the set",
  vcc: "Volts on the 5V pin",
} as const;

export const labelOf = (field: string): string => `“${(LABELS as Record<string, string>)[field] ?? field}”`;
