/** The list of lots, newest first, and the search through them. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { listFields, STATUS_FIELDS } from "../../options/lot-fields.js";
import { count, failedAndUnsettled } from "../../reports/wording.js";
import type { LotListView, LotView } from "../views.js";
import { useFetched } from "./client.js";
import { Badge, Button, Choice, Field, Form, Problem, SimulatedMark, Title } from "./controls.js";
import { SEARCH_LABELS } from "./labels.js";
import { lotAddress, partAddress, searchAddress } from "./places.js";

const SEARCHED_FIELDS = listFields(STATUS_FIELDS).filter(([, { isOnSearchForm }]) => isOnSearchForm);

type Query = Record<string, string>;

interface LotsProps {
  readonly query: Query;
  /** Those that can be sought. */
  readonly verdicts: readonly string[];
}

/** The search is kept in the address, so that Back returns to it. */
function Search({ query, verdicts }: LotsProps): JSX.Element {
  const [edits, setEdits] = useState({ of: query, fields: {} as Query });
  const form = { ...query, before: "", ...(edits.of === query && edits.fields) } as Query;
  const bound = (field: string): { value: string; onChange: (value: string) => void } => ({
    value: form[field] ?? "",
    onChange: (value) => setEdits({ of: query, fields: { ...form, [field]: value } }),
  });
  return (
    <search>
      <Form class="row" onSubmit={() => location.assign(searchAddress(form))}>
        {SEARCHED_FIELDS.map(([name, { label }]) => (
          <Field key={name} label={label} {...bound(name)} />
        ))}
        <Field label={SEARCH_LABELS.part} {...bound("part")} />
        <Field label={SEARCH_LABELS.since} type="date" {...bound("since")} />
        <Field label={SEARCH_LABELS.until} type="date" {...bound("until")} />
        <Choice label={SEARCH_LABELS.verdict} options={[["", "any"], ...verdicts]} {...bound("verdict")} />
        <Field label={SEARCH_LABELS.serial} {...bound("serial")} />
        {query.bench && <Field label={SEARCH_LABELS.bench} {...bound("bench")} />}
        <Button>Search</Button>
      </Form>
    </search>
  );
}

function LotLine({ lot, serial }: { readonly lot: LotView; readonly serial: string | undefined }): JSX.Element {
  return (
    <li>
      <a class="panel" href={lotAddress(lot.lot)}>
        <span>
          <strong>
            <bdi>{lot.lot}</bdi>
          </strong>
          <small>
            {new Date(lot.openedAt).toLocaleDateString()} <bdi>{lot.supplier}</bdi>
          </small>
        </span>
        <span>
          <bdi>{lot.marking}</bdi> <SimulatedMark when={lot.simulated} />
        </span>
        <span>
          {count(lot.tested)} of {count(lot.sampleSize)} tested, {failedAndUnsettled(lot)}
          {lot.decision && `, to ${lot.decision.action}`}
          {lot.warnings.length + lot.flagged.length + lot.unsettled.length > 0 && ", with warnings"}
        </span>
        <Badge verdict={lot.holds.length > 0 ? "held" : lot.verdict} />
      </a>
      {serial && (
        <a class="button" href={partAddress(lot.lot, serial)}>
          Open the part
        </a>
      )}
    </li>
  );
}

export function Lots({ query, verdicts }: LotsProps): JSX.Element {
  const isSearch = Object.keys(query).length > 0;
  // A search may read every lot, and is not made again and again.
  const { answer, problem } = useFetched<LotListView>("lots/list", query, { repeats: !isSearch });
  const { lots, damaged = [], older } = answer ?? {};
  return (
    <>
      <div class="heading">
        <Title>Lots</Title>
        {isSearch && <a href="#inspect">See all lots</a>}
        <a class="button primary" href="#new" data-home>
          Open a new lot
        </a>
      </div>
      <Search query={query} verdicts={verdicts} />
      <Problem text={problem} />
      {damaged.map(({ lot, message }) => (
        <Problem key={lot} text={message} />
      ))}
      {lots?.length === 0 && damaged.length === 0 && (
        <p class="panel empty" role="status">
          {isSearch ? "No lot matches." : "There are no lots yet. Open one from the label on a reel or a bag."}
        </p>
      )}
      <ul class="lots">
        {lots?.map((lot) => (
          <LotLine key={lot.lot} lot={lot} serial={query.serial} />
        ))}
      </ul>
      {older !== undefined && (
        <a class="button" href={searchAddress({ ...query, before: String(older) })}>
          Older lots
        </a>
      )}
    </>
  );
}
