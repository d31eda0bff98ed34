/** Every part of a lot with its bin, or those of one bin, a page at a time. */

import type { JSX } from "preact";
import { verdictOrHeld } from "../../inspection/held.js";
import { count, toneOf } from "../../reports/wording.js";
import type { LotView, PartLine, PartListView } from "../views.js";
import { BIN_MARKS, versionOfParts } from "./activity.js";
import { addressOf, useFetched } from "./client.js";
import { Badge, Problem, SimulatedMark, Table, Title, Warnings } from "./controls.js";
import { lotAddress, type Place, partAddress, partListAddress } from "./places.js";

const BINS = { keep: "Keep", failed: "Failed", odd: "Odd", unsettled: "Unsettled" } as const;

interface BinLinksProps {
  readonly lot: string;
  readonly chosen: string;
  readonly counts: PartListView["bins"] | undefined;
}

function BinLinks({ lot, chosen, counts }: BinLinksProps): JSX.Element {
  return (
    <nav class="links" aria-label="Which parts">
      <a href={partListAddress(lot)} aria-current={chosen === "" || undefined}>
        All
      </a>
      {(Object.keys(BINS) as PartLine["bin"][]).map((bin) => (
        <a key={bin} href={partListAddress(lot, { bin })} aria-current={bin === chosen || undefined}>
          {BINS[bin]} {counts && count(counts[bin])}
        </a>
      ))}
    </nav>
  );
}

function PartRow({
  lot,
  part: { serial, bin, cause },
}: {
  readonly lot: string;
  readonly part: PartLine;
}): JSX.Element {
  return (
    <tr>
      <th scope="row" class="words">
        <a href={partAddress(lot, serial)}>
          <bdi>{serial}</bdi>
        </a>
      </th>
      <td class={`${toneOf(bin)}-text`}>
        <span aria-hidden="true">{BIN_MARKS[bin]}</span> {bin}
      </td>
      <td class="words">
        <bdi>{cause}</bdi>
      </td>
    </tr>
  );
}

export function PartList({ lot, query }: { readonly lot: string; readonly query: Place["query"] }): JSX.Element {
  const { bin = "", first = "0" } = query;
  // The list takes long to make for a large lot, so it is only the status that is asked for again and again.
  const { answer: status } = useFetched<LotView>("lots/status", { lot }, { repeats: true });
  const version = status && [versionOfParts(status), ...status.inHand].join();
  const { answer, problem } = useFetched<PartListView>("lots/parts", { lot, bin, first }, { version });
  return (
    <>
      <div class="heading">
        <Title>
          Parts of <bdi>{lot}</bdi> <small>{answer && count(answer.total)}</small>
        </Title>
        <SimulatedMark when={status?.simulated ?? null} />
        {status && <Badge verdict={verdictOrHeld(status)} />}
        <BinLinks lot={lot} chosen={bin} counts={answer?.bins} />
        <span class="links">
          <a href={addressOf("lots/parts.csv", { lot, bin })}>CSV</a>
        </span>
        <a class="button" href={lotAddress(lot)} data-home>
          Back to lot {lot}
        </a>
      </div>
      <Problem text={problem} />
      <Warnings texts={status?.remarks ?? []} />
      <section class="panel part-list">
        {answer?.total === 0 ? (
          <p class="hint">There are none.</p>
        ) : (
          <Table class="roomy" headings={["Serial", "Bin", "Cause"]}>
            {answer?.parts.map((part) => (
              <PartRow key={part.serial} lot={lot} part={part} />
            ))}
          </Table>
        )}
      </section>
      {answer?.more !== undefined && (
        <a class="button" href={partListAddress(lot, { bin, first: String(answer.more) })}>
          Later parts
        </a>
      )}
    </>
  );
}
