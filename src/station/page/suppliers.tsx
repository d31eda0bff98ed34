/** Each supplier's record for each part, and which inspection the switching rules call for. Lots are compared here too. */
import type { JSX } from "preact";
import { count, dieChangeLines, excusedLines } from "../../reports/wording.js";
import type { History } from "../views.js";
import { useFetched } from "./client.js";
import { Problem, SimulatedMark, Table, Title, Warnings } from "./controls.js";
import { LotChooser } from "./lot-chooser.js";
import { LotsOverTime } from "./lots-over-time.js";
import { searchAddress, supplierAddress, useRevisits } from "./places.js";

const HEADINGS = [
  "Supplier",
  "Part",
  "Lots",
  "Accepted",
  "Rejected",
  "Held",
  "Parts tested",
  "Failed",
  "Inspection due",
];

interface SuppliersProps {
  /** With it, that one alone, and its lots over time. */
  readonly supplier?: string;
  readonly referenceSets: readonly string[];
}

export function Suppliers({ supplier = "", referenceSets }: SuppliersProps): JSX.Element {
  const { answer, problem } = useFetched<History>("lots/history", { supplier }, { version: useRevisits() });
  const { suppliers = [], withoutSupplier = 0, damaged = [] } = answer ?? {};
  return (
    <>
      <div class="heading">
        <Title>{supplier ? <bdi>{supplier}</bdi> : "Suppliers"}</Title>
        {supplier && <a href="#suppliers">See the others</a>}
      </div>
      <Problem text={problem ?? damaged.map(({ message }) => message).join("\n")} />
      <Warnings texts={suppliers.flatMap(({ advice }) => advice ?? [])} />
      <Warnings texts={[...suppliers.flatMap(dieChangeLines), ...suppliers.flatMap(excusedLines)]} />
      {answer && (
        <section class="panel">
          {suppliers.length === 0 ? (
            <p>No lot on record names {supplier ? "this" : "a"} supplier.</p>
          ) : (
            <Table class="roomy stacking" headings={supplier ? HEADINGS : [...HEADINGS, "Figures"]}>
              {suppliers.map((record) => (
                <tr key={`${record.supplier}\n${record.part}`}>
                  <th scope="row" class="words">
                    <a href={searchAddress({ supplier: record.supplier, part: record.part })}>
                      <bdi>{record.supplier}</bdi>
                    </a>{" "}
                    <SimulatedMark when={record.simulated} />
                  </th>
                  <td data-heading={HEADINGS[1]}>{record.part}</td>
                  {[record.lots, record.accepted, record.rejected, record.held, record.tested, record.failed].map(
                    (number, column) => (
                      <td key={column} data-heading={HEADINGS[column + 2]}>
                        {count(number)}
                      </td>
                    ),
                  )}
                  <td data-heading={HEADINGS.at(-1)} class={record.inspection === "normal" ? "" : "bad-text"}>
                    {record.inspection}
                  </td>
                  {!supplier && (
                    <td data-heading="Figures">
                      <a href={supplierAddress(record.supplier)}>Over time</a>
                    </td>
                  )}
                </tr>
              ))}
            </Table>
          )}
          {withoutSupplier > 0 && <p class="hint">Left out: {count(withoutSupplier, "lot")} with no supplier.</p>}
        </section>
      )}
      {supplier && <LotsOverTime supplier={supplier} />}
      {answer && <LotChooser supplier={supplier} referenceSets={referenceSets} />}
    </>
  );
}
