/** The large part of a bench's card. A verdict fills it only while its chip is the one in the socket. */
import type { JSX } from "preact";
import { describeInputs } from "../../chip/signals.js";
import { toneOf } from "../../reports/wording.js";
import type { BenchView, InspectionView, VerdictView } from "../views.js";
import { StopButton } from "./benches.js";
import { Warnings } from "./controls.js";
import { Chip, Digit, VerdictShape } from "./drawings.js";

function wordFor({ verdict, isUnsettled }: VerdictView): string {
  if (verdict === "pass" || verdict === "fail") return verdict.toUpperCase();
  return isUnsettled ? "UNSETTLED" : "NOT COUNTED";
}

function Verdict({ last }: { readonly last: VerdictView }): JSX.Element {
  const { verdict, serial, isRetest, cause, faultyPins, mismatch } = last;
  const word = wordFor(last);
  return (
    <div class={`verdict ${toneOf(verdict)}`}>
      <div class="word">
        <VerdictShape tone={toneOf(verdict)} />
        <strong class={word.length > 4 ? "long" : ""}>{word}</strong>
      </div>
      <p class="cause">
        {serial !== null && <bdi>{`Part ${serial}${isRetest ? ", retest" : ""}${cause ? ": " : ""}`}</bdi>}
        <bdi>{cause}</bdi>
      </p>
      <Warnings texts={last.warnings} />
      {(faultyPins.length > 0 || mismatch) && (
        <div class="evidence" title={mismatch ? describeInputs(mismatch.inputs) : undefined}>
          <Chip marked={faultyPins} />
          {mismatch && <Digit caption="expected" levels={mismatch.expected} ph={mismatch.inputs.ph} />}
          {mismatch && (
            <Digit caption="observed" levels={mismatch.observed} expected={mismatch.expected} ph={mismatch.inputs.ph} />
          )}
        </div>
      )}
    </div>
  );
}

function EarlierVerdict({ last }: { readonly last: VerdictView }): JSX.Element {
  const outcome = {
    pass: "passed",
    fail: "failed",
    inconclusive: last.isUnsettled ? "is unsettled" : "was inconclusive",
    error: "was not counted",
  };
  return (
    <p class={`earlier ${toneOf(last.verdict)}-text`}>
      Before: <bdi>{last.serial === null ? "an attempt" : `part ${last.serial}`}</bdi> {outcome[last.verdict]}.
    </p>
  );
}

/** A fault of the bench is about no chip, and may well be that the socket is empty. */
function isCurrent({ verdict }: VerdictView, socket: InspectionView["socket"]): boolean {
  return socket === "tested-chip" || socket === "unseen" || (verdict === "error" && socket === "nothing");
}

function headline({ last, prompt, socket, waitingSerial }: InspectionView): string {
  if (!prompt) return "Not connected";
  if (socket === "nothing") return waitingSerial === null ? "Socket empty" : `Next: ${waitingSerial}`;
  return last || waitingSerial !== null ? "Not tested" : "Ready";
}

export function Stage({
  bench,
  inspection,
}: {
  readonly bench: BenchView;
  readonly inspection: InspectionView;
}): JSX.Element {
  const { prompt, last, socket } = inspection;
  if (prompt?.kind === "testing") {
    return (
      <div class="verdict idle">
        <strong>{prompt.text}</strong>
        <progress aria-label="Progress of the test" value={bench.progress === 1 ? undefined : (bench.progress ?? 0)} />
        <StopButton bench={bench} />
      </div>
    );
  }
  if (last && isCurrent(last, socket)) return <Verdict last={last} />;
  return (
    <div class="verdict idle">
      <strong>{headline(inspection)}</strong>
      {last && <EarlierVerdict last={last} />}
    </div>
  );
}
