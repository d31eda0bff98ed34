/** What stands beside the verdicts: the last parts, and the lot's findings by frequency. */
import { Fragment, type JSX } from "preact";
import { count, toneOf } from "../../reports/wording.js";
import type { ActivityView, LotView, PartLine } from "../views.js";
import { useFetched } from "./client.js";
import { Problem } from "./controls.js";
import { partAddress, partListAddress } from "./places.js";

export const BIN_MARKS: Readonly<Record<PartLine["bin"], string>> = {
  keep: "✓",
  failed: "✗",
  odd: "≠",
  unsettled: "?",
};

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

function PartItem({ lot, part }: { readonly lot: string; readonly part: PartLine }): JSX.Element {
  const { serial, standing, isOdd, bin } = part;
  const description = `${serial}: ${standing}${isOdd ? ", odd" : ""}`;
  return (
    <li>
      <a class={toneOf(bin)} href={partAddress(lot, serial)} aria-label={description} title={description}>
        <span aria-hidden="true">{BIN_MARKS[bin]}</span>
        <span class="serial">
          <bdi>{serial}</bdi>
        </span>
      </a>
    </li>
  );
}

/** How many characters all of them share, counted from the start. */
function sharedLength(texts: readonly string[][]): number {
  const [first = [], ...others] = texts;
  const differsAt = first.findIndex((character, index) => others.some((other) => other[index] !== character));
  return differsAt === -1 ? first.length : differsAt;
}

/** A serial that is too long for its place loses the end that the others share. */
function PartGrid({ lot, parts }: { readonly lot: string; readonly parts: readonly PartLine[] }): JSX.Element {
  const serials = parts.map(({ serial }) => [...serial]);
  const differsAtStart = sharedLength(serials.map((serial) => [...serial].reverse())) > sharedLength(serials);
  return (
    <ul class={`parts ${differsAtStart ? "" : "by-their-ends"}`}>
      {parts.map((part) => (
        <PartItem key={part.serial} lot={lot} part={part} />
      ))}
    </ul>
  );
}

/** It changes whenever a tested part's bin or cause can have. */
export const versionOfParts = ({ attempts, unfinished, benchesInDoubt, excused }: LotView): string =>
  JSON.stringify([attempts, unfinished, benchesInDoubt, excused]);

export function Activity({ lot }: { readonly lot: LotView }): JSX.Element {
  const version = versionOfParts(lot);
  const { answer, problem } = useFetched<ActivityView>("lots/activity", { lot: lot.lot }, { version });
  const { parts = [], findings = [] } = answer ?? {};
  return (
    <>
      <h2>
        Last parts{" "}
        {parts.length > 0 && (
          <small>
            <a href={partListAddress(lot.lot)}>See all</a>
          </small>
        )}
      </h2>
      <Problem text={problem} />
      {answer && parts.length === 0 && <p class="hint">None yet.</p>}
      <PartGrid lot={lot.lot} parts={parts} />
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
              {having > serials.length && (
                <>
                  {" "}
                  <a href={partListAddress(lot.lot, { bin: "failed" })}>and more</a>
                </>
              )}
            </small>
          </li>
        ))}
      </ul>
    </>
  );
}
