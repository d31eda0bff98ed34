/** What a lot was opened with. */
import type { JSX } from "preact";
import type { LotFacts, LotView } from "../views.js";
import { useFetched } from "./client.js";
import { supplierAddress } from "./places.js";

export function Facts({ lot: { lot, supplier } }: { readonly lot: LotView }): JSX.Element {
  const { answer: facts = [] } = useFetched<LotFacts>("lots/facts", { lot });
  return (
    <>
      <h2>This lot</h2>
      <dl class="facts">
        {supplier && (
          <div>
            <dt>From</dt>
            <dd>
              <a href={supplierAddress(supplier)}>
                <bdi>{supplier}</bdi>
              </a>
            </dd>
          </div>
        )}
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <bdi>{value}</bdi>
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
