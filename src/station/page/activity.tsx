/** What stands beside the verdicts: the last parts, and the lot's findings by frequency. */
import { Fragment, type JSX } from "preact";
import { count, toneOf } from "../../reports/wording.js";
import type { ActivityView, LotView, PartLine } from "../views.js";
import { useFetched } from "./client.js";
import { Problem } from "./controls.js";
import { partAddress } from "./places.js";

const MARKS = { pass: "✓", fail: "✗", unsettled: "?", "not counted": "–" } as const;

export function PartLinks({
  lot,
  serials,
}: {
  readonly lot: string;
  readonly serials: readonly string[];
}): JSX.Element {
  return (
    <>
      {serials.map((serial, index) => (
        <Fragment key={serial}>
          {index > 0 && ", "}
          <a href={partAddress(lot, serial)}>
            <bdi>{serial}</bdi>
          </a>
        </Fragment>
      ))}
    </>
  );
}

function PartItem({
  lot,
  part: { serial, standing, isOdd },
}: {
  readonly lot: string;
  readonly part: PartLine;
}): JSX.Element {
  const isOddPass = isOdd && standing === "pass";
  const description = `${serial}: ${standing}${isOdd ? ", odd" : ""}`;
  return (
    <li>
      <a
        class={isOddPass ? "doubt" : toneOf(standing)}
        href={partAddress(lot, serial)}
        aria-label={description}
        title={description}
      >
        <span aria-hidden="true">{isOddPass ? "≠" : MARKS[standing]}</span> <bdi>{serial}</bdi>
      </a>
    </li>
  );
}

export function Activity({ lot }: { readonly lot: LotView }): JSX.Element {
  const { answer, problem } = useFetched<ActivityView>("lots/activity", { lot: lot.lot }, { version: lot.attempts });
  const { parts = [], findings = [] } = answer ?? {};
  return (
    <>
      <h2>Last parts</h2>
      <Problem text={problem} />
      {lot.attempts === 0 && <p class="hint">None yet.</p>}
      <ul class="parts">
        {parts.map((part) => (
          <PartItem key={part.serial} lot={lot.lot} part={part} />
        ))}
      </ul>
      <h2>Findings</h2>
      {lot.failed === 0 && <p class="hint">No part stands failed.</p>}
      <ul class="findings">
        {findings.map(({ name, parts: having, serials }) => (
          <li key={name}>
            <label>
              <span>
                <b>{count(having)} ×</b> {name}
              </span>
              <progress value={having} max={lot.failed} />
            </label>
            <small>
              <PartLinks lot={lot.lot} serials={serials} />
              {having > serials.length && " and more"}
            </small>
          </li>
        ))}
      </ul>
    </>
  );
}
