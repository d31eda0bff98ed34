/** A test's result, as Explore, the reference parts and a lot's parts all show it. */

import type { JSX } from "preact";
import { describeInputs } from "../../chip/signals.js";
import { count } from "../../reports/wording.js";
import type { Cycle, TestResult } from "../../results/records.js";
import type { ResultView, SavableResult } from "../views.js";
import { Charts } from "./charts.js";
import { Badge, Button, SimulatedMark, Warnings } from "./controls.js";
import { Chip, Digit } from "./drawings.js";
import { Waveform } from "./waveform.js";

interface ResultProps {
  readonly result: ResultView;
  readonly waveform?: readonly Cycle[];
}

/** All but the verdict. `shown` is a finding or a warning that stands beside that already. */
export function Evidence({
  result,
  waveform = [],
  shown,
}: ResultProps & { readonly shown: string | null | undefined }): JSX.Element {
  const { findings, warnings, notTested, mismatches } = result;
  const pins = findings.flatMap(({ signals }) => signals);
  const [mismatch] = mismatches;
  return (
    <>
      <Warnings texts={[...findings.map(({ message }) => message), ...warnings].filter((text) => text !== shown)} />
      {(pins.length > 0 || mismatch) && (
        <div class="display">
          <Chip marked={pins} />
          {mismatch && <Digit caption="expected" levels={mismatch.expected} ph={mismatch.inputs.ph} />}
          {mismatch && (
            <Digit caption="observed" levels={mismatch.observed} expected={mismatch.expected} ph={mismatch.inputs.ph} />
          )}
        </div>
      )}
      {mismatch && (
        <p class="hint">
          The first wrong cycle is {count(mismatch.cycle)}: {describeInputs(mismatch.inputs)}.
        </p>
      )}
      <Waveform cycles={waveform} />
      <Charts result={result} />
      <details>
        <summary>Not tested</summary>
        <ul>
          {notTested.map((item) => (
            <li key={item}>{item}</li>
          ))}
        </ul>
      </details>
    </>
  );
}

/** The JSON that the command line prints. Its name has no colon, which Windows does not allow in one. */
function save(result: TestResult): void {
  const name = [result.simulated && "simulated", result.part, result.verdict, result.startedAt.slice(0, 19)];
  const link = document.createElement("a");
  link.download = `${name
    .filter(Boolean)
    .join("_")
    .replace(/[^\w-]/g, "-")}.json`;
  link.href = URL.createObjectURL(new Blob([`${JSON.stringify(result, null, 2)}\n`], { type: "application/json" }));
  link.click();
  URL.revokeObjectURL(link.href);
}

/** It says when it was made, since nothing here watches the socket. */
export function Result({ result, commandJson, waveform }: ResultProps & SavableResult): JSX.Element {
  const { verdict, findings, cycles, simulated, marking, part, startedAt } = result;
  const cause = findings[0]?.message;
  return (
    <>
      <p class="lead">
        <Badge verdict={verdict} /> <SimulatedMark when={simulated} />{" "}
        {cause ?? (verdict === "inconclusive" ? "Not enough evidence." : `All ${count(cycles)} cycles match.`)}
      </p>
      <div class="row">
        <span class="hint grows">
          The chip that was in the socket at {new Date(startedAt).toLocaleString()}, as <bdi>{marking ?? part}</bdi>.
        </span>
        <Button onClick={() => save(commandJson)}>Save this result</Button>
      </div>
      <Evidence result={result} waveform={waveform} shown={cause} />
    </>
  );
}
