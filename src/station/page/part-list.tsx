/** Every part of a lot, or those of one standing, a page at a time. */
import type { JSX } from "preact";
import { count } from "../../reports/wording.js";
import type { PartListView } from "../views.js";
import { PartGrid } from "./activity.js";
import { useFetched } from "./client.js";
import { Problem, Title } from "./controls.js";
import { lotAddress, type Place, partListAddress } from "./places.js";

const CHOICES = { "": "All", fail: "Failed", unsettled: "Unsettled", pass: "Passed" };

export function PartList({ lot, query }: { readonly lot: string; readonly query: Place["query"] }): JSX.Element {
  const { only = "", first = "0" } = query;
  const { answer, problem } = useFetched<PartListView>("lots/parts", { lot, only, first }, { repeats: true });
  return (
    <>
      <div class="heading">
        <Title>
          Parts of <bdi>{lot}</bdi> <small>{answer && count(answer.total)}</small>
        </Title>
        <nav class="links" aria-label="Which parts">
          {Object.entries(CHOICES).map(([standing, words]) => (
            <a
              key={standing}
              href={partListAddress(lot, { only: standing })}
              aria-current={standing === only || undefined}
            >
              {words}
            </a>
          ))}
        </nav>
        <a class="button" href={lotAddress(lot)} data-home>
          Back to lot {lot}
        </a>
      </div>
      <Problem text={problem} />
      <section class="panel part-list">
        {answer?.total === 0 && <p class="hint">There are none.</p>}
        <PartGrid lot={lot} parts={answer?.parts ?? []} />
      </section>
      {answer?.more !== undefined && (
        <a class="button" href={partListAddress(lot, { only, first: String(answer.more) })}>
          Later parts
        </a>
      )}
    </>
  );
}
