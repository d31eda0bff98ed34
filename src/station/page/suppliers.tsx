/** Each supplier's record for each part, and which inspection the switching rules call for. */
import type { JSX } from "preact";
import { count, dieChangeLines, excusedLines } from "../../reports/wording.js";
import type { History } from "../views.js";
import { useFetched } from "./client.js";
import { Problem, SimulatedMark, Table, Title, Warnings } from "./controls.js";
import { searchAddress, useRevisits } from "./places.js";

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

/** With `supplier`, that one alone. */
export function Suppliers({ supplier = "" }: { readonly supplier?: string }): JSX.Element {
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
            <Table class="roomy stacking" headings={HEADINGS}>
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
                </tr>
              ))}
            </Table>
          )}
          {withoutSupplier > 0 && <p class="hint">Left out: {count(withoutSupplier, "lot")} with no supplier.</p>}
        </section>
      )}
    </>
  );
}
