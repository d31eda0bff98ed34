/** The list of lots, newest first. */

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { verdictOrHeld } from "../../inspection/held.js";
import { count, failedAndUnsettled } from "../../reports/wording.js";
import type { LotListView, LotView } from "../views.js";
import { useFetched } from "./client.js";
import { Badge, Problem, SimulatedMark, Title } from "./controls.js";
import { Search, type SearchProps } from "./lot-search.js";
import { lotAddress, partAddress, searchAddress, useRevisits } from "./places.js";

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
        <Badge verdict={verdictOrHeld(lot)} />
      </a>
      {serial && (
        <a class="button" href={partAddress(lot.lot, serial)}>
          Open the part
        </a>
      )}
    </li>
  );
}

export function Lots({ query, verdicts }: SearchProps): JSX.Element {
  const isSearch = Object.keys(query).length > 0;
  // A search may read every lot, and is not made again and again.
  const { answer, problem } = useFetched<LotListView>("lots/list", query, {
    repeats: !isSearch,
    version: useRevisits(),
  });
  useLayoutEffect(() => void document.querySelector("main")?.scrollTo(0, 0), [query]);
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
        <a key={older} class="button" href={searchAddress({ ...query, before: String(older) })}>
          Older lots
        </a>
      )}
    </>
  );
}
