/** The form above the list of lots. The search is kept in the address, so that Back returns to it. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Label } from "../../inspection/label/label.js";
import { looksLikeLabel } from "../../inspection/label/recognize.js";
import { listFields, STATUS_FIELDS } from "../../options/lot-fields.js";
import type { LotListView, SupplierNames } from "../views.js";
import { get, post, useRequest } from "./client.js";
import { Button, Choice, Field, Form, focusedFieldName, Problem } from "./controls.js";
import { SEARCH_LABELS } from "./labels.js";
import { searchAddress, visit } from "./places.js";
import { useScanner } from "./scanner.js";

/** Links lead to these searches. Each has a box only while it is part of the search. */
const LINKED_FILTERS = [...listFields(STATUS_FIELDS).map(([name]) => name), "bench"] as const;

export type Query = Record<string, string>;

export interface SearchProps {
  readonly query: Query;
  /** Those that can be sought. */
  readonly verdicts: readonly string[];
}

/** A label is sought by the most telling thing on it. A plain code is a part's serial if any lot has such a part. */
async function searchFor(scanned: string, focusedField: string | undefined): Promise<Query> {
  if (looksLikeLabel(scanned)) {
    const { lotCode, purchaseOrder, part = "" } = await post<Label>("lots/label", { label: scanned });
    const code = lotCode ?? purchaseOrder;
    return code ? { containing: code } : { part };
  }
  if (focusedField === "containing" || focusedField === "part" || focusedField === "serial")
    return { [focusedField]: scanned };
  const { lots } = await get<LotListView>("lots/list", { serial: scanned });
  return lots.length > 0 ? { serial: scanned } : { containing: scanned };
}

/** It takes a reading of every lot, and so waits until something is typed. */
function useSupplierNames(isWanted: boolean): readonly string[] {
  const [names, setNames] = useState<readonly string[]>([]);
  useEffect(() => {
    // The search itself reports a store that does not answer.
    if (isWanted)
      get<SupplierNames>("lots/suppliers").then(
        ({ suppliers }) => setNames(suppliers),
        () => {},
      );
  }, [isWanted]);
  return names;
}

export function Search({ query, verdicts }: SearchProps): JSX.Element {
  const [edits, setEdits] = useState({ of: query, fields: {} as Query });
  const typed = edits.of === query ? edits.fields : {};
  const form: Query = { ...query, before: "", ...typed };
  const suppliers = useSupplierNames(Boolean(typed.containing));
  const scan = useRequest<Query>();
  useEffect(scan.forget, [query]);
  useScanner(async (scanned) => {
    const sought = await scan.send(searchFor(scanned.trim(), focusedFieldName()));
    if (sought) visit(searchAddress(sought));
  });
  const bound = (name: keyof typeof SEARCH_LABELS) => ({
    name,
    label: SEARCH_LABELS[name],
    value: form[name] ?? "",
    onChange: (value: string) => setEdits({ of: query, fields: { ...typed, [name]: value } }),
  });
  return (
    <search class="stack">
      <Form class="row" onSubmit={() => visit(searchAddress(form))}>
        <Field {...bound("containing")} suggestions={suppliers} />
        <Field {...bound("part")} />
        <Field {...bound("since")} type="date" />
        <Field {...bound("until")} type="date" />
        <Choice {...bound("verdict")} options={[["", "any"], ...verdicts]} />
        <Field {...bound("serial")} />
        {LINKED_FILTERS.map(
          (name) => query[name] && <Field key={name} {...bound(name)} label={`${SEARCH_LABELS[name]}, in full`} />,
        )}
        <Button>Search</Button>
      </Form>
      <Problem text={scan.problem} />
    </search>
  );
}
