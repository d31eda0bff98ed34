/** One supplier's lots of each part, in the order in which they were opened, and how their figures moved. */
import type { JSX } from "preact";
import { count, toneOf } from "../../reports/wording.js";
import type { LotsOverTimeView } from "../views.js";
import { useFetched } from "./client.js";
import { Problem, SimulatedMark, Table } from "./controls.js";
import { lotAddress, useRevisits } from "./places.js";
import { TrendChart } from "./trend-chart.js";

const HEADINGS = [
  "Lot",
  "Opened (UTC)",
  "Date code",
  "Disposition",
  "Parts measured",
  "Failed",
  "Against the lot before",
];

function LotRow({ lot, turn }: { readonly lot: LotsOverTimeView["lots"][number]; readonly turn: number }): JSX.Element {
  const { name, day, dateCode, disposition, standing, measured, oddParts, failed, tested, change } = lot;
  return (
    <tr>
      <th scope="row" class="words">
        {turn}.{" "}
        <a href={lotAddress(name)}>
          <bdi>{name}</bdi>
        </a>
      </th>
      <td data-heading={HEADINGS[1]}>{day}</td>
      <td data-heading={HEADINGS[2]} class="words">
        <bdi>{dateCode ?? "not given"}</bdi>
      </td>
      <td data-heading={HEADINGS[3]} class={`${toneOf(disposition)}-text`}>
        {standing}
      </td>
      <td data-heading={HEADINGS[4]}>
        {count(measured)}
        {oddParts.length > 0 && <span class="bad-text">, mixed: {count(oddParts.length)} odd</span>}
      </td>
      <td data-heading={HEADINGS[5]}>
        {count(failed)} of {count(tested)}
      </td>
      <td data-heading={HEADINGS[6]} class="words">
        {change}
      </td>
    </tr>
  );
}

function OfOnePart({ view }: { readonly view: LotsOverTimeView }): JSX.Element {
  const { part, simulated, lots, earlier, figures, cautions } = view;
  return (
    <section class="panel" aria-label={`${part} over time`}>
      <h2>
        {part} over time <SimulatedMark when={simulated} />
      </h2>
      {earlier > 0 && <p class="hint">Left out: {count(earlier, "earlier lot")}.</p>}
      <Table class="stacking" headings={HEADINGS}>
        {lots.map((lot, index) => (
          <LotRow key={lot.name} lot={lot} turn={index + 1} />
        ))}
      </Table>
      {figures.length > 0 && (
        <>
          <div class="control-charts">
            {figures.map((figure) => (
              <TrendChart key={figure.trait} lots={lots} figure={figure} />
            ))}
          </div>
          <p class="hint">
            The lots have their numbers from the table. A dot is a median, on a line from the lowest part to the
            highest. A cross is an odd part. A change of bench moves the figures too. {cautions.join(" ")}
          </p>
        </>
      )}
    </section>
  );
}

export function LotsOverTime({ supplier }: { readonly supplier: string }): JSX.Element {
  const version = useRevisits();
  const { answer, problem } = useFetched<LotsOverTimeView[]>("lots/over-time", { supplier }, { version });
  return (
    <>
      <Problem text={problem} />
      {answer?.map((view) => (
        <OfOnePart key={view.part} view={view} />
      ))}
    </>
  );
}
