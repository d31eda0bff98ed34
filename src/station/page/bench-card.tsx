/** One bench at work on a lot: its verdict, its prompt, and what the operator can do about them. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { describeInputs } from "../../chip/signals.js";
import { toneOf } from "../../reports/wording.js";
import type { BenchView, Catalogue, InspectionView, VerdictView } from "../views.js";
import { post, useRequest } from "./client.js";
import { Busy, Button, ChipChooser, Field, Problem, SimulatedMark, Tick, Warnings } from "./controls.js";
import { Chip, Digit, VerdictShape } from "./drawings.js";
import { takeEntry } from "./scanner.js";
import { soundVerdict } from "./sound.js";

/** The start button rests this long after a verdict, so that a finger that stayed on it does not wipe the verdict out. */
const REST_MS = 400;

function Verdict({ last }: { readonly last: VerdictView }): JSX.Element {
  const { verdict, serial, isRetest, isUnsettled, cause, faultyPins, mismatch } = last;
  const isCounted = verdict === "pass" || verdict === "fail";
  const word = isCounted ? verdict.toUpperCase() : isUnsettled ? "UNSETTLED" : "NOT COUNTED";
  return (
    <div class={`verdict ${toneOf(verdict)}`}>
      <div class="word">
        <VerdictShape tone={toneOf(verdict)} />
        <strong class={isCounted ? "" : "long"}>{word}</strong>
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

/** True for a moment after each new verdict, which is also when it is sounded. */
function useRestAfter(last: VerdictView | null, hasSound: boolean): boolean {
  const [restedFor, setRestedFor] = useState(last?.at);
  useEffect(() => {
    if (!last || last.at === restedFor) return;
    if (hasSound) soundVerdict(last.verdict);
    const timer = setTimeout(() => setRestedFor(last.at), REST_MS);
    return () => clearTimeout(timer);
  }, [last?.at]);
  return last !== null && last.at !== restedFor;
}

interface CardProps {
  readonly bench: BenchView;
  readonly lot: string;
  readonly catalogue: Catalogue;
  readonly hasSound: boolean;
  /** The space bar and the scanner go to the bench that was touched last. */
  readonly hasKeyboard: boolean;
  readonly onTouched: () => void;
}

function Operating({
  bench,
  inspection,
  hasSound,
  hasKeyboard,
}: CardProps & { readonly inspection: InspectionView }): JSX.Element {
  const { prompt, last, notice } = inspection;
  const [reason, setReason] = useState<string>();
  const serialField = useRef<HTMLInputElement>(null);
  const action = useRequest<{ accepted: boolean }>();
  const isResting = useRestAfter(last, hasSound);
  const isTesting = prompt?.kind === "testing";
  const mayAct = prompt !== null && !isTesting;
  const mayStart = mayAct && !isResting && prompt.kind !== "question";
  const act = (sent: object): void =>
    void action.send(
      post(`benches/${bench.id}/action`, { ...sent, promptId: prompt?.id ?? 0, loopId: prompt?.loopId ?? "" }),
    );

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      const isTyping =
        target.matches("select, input:not([type=checkbox])") &&
        (target !== serialField.current || serialField.current.value !== "");
      if (!hasKeyboard || isTyping || event.ctrlKey || event.metaKey || event.key.length !== 1) return;
      if (event.key !== " ") {
        serialField.current?.focus(); // a scanner is typing
        return;
      }
      if (target.matches("button, summary, [type=checkbox]")) return; // the space bar works these by itself
      event.preventDefault();
      if (mayStart && !event.repeat) act({ type: "start" });
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  const onSerialKey = (event: KeyboardEvent): void => {
    const text = serialField.current && takeEntry(event, serialField.current);
    if (text) act({ type: "entry", text });
  };
  const recordFailed = (): void => {
    act({ type: "fail", reason });
    setReason(undefined);
  };

  return (
    <>
      <div class="stage" role="status">
        {isTesting || !last ? (
          <div class="verdict idle">
            <strong>{isTesting ? prompt.text : "Ready"}</strong>
            {isTesting && (
              <progress
                aria-label="Progress of the test"
                value={bench.progress === 1 ? undefined : (bench.progress ?? 0)}
              />
            )}
          </div>
        ) : (
          <Verdict last={last} />
        )}
      </div>
      <Problem
        text={
          action.problem ??
          (action.answer?.accepted === false ? "The bench had moved on, so that was not taken. Do it again." : null)
        }
      />
      {notice && <p class="notice">{notice}</p>}
      {prompt?.kind === "question" ? (
        <div class="row question" role="alert">
          <p>{prompt.text}</p>
          <Button kind="primary" onClick={() => act({ type: "answer", yes: true })}>
            Yes
          </Button>
          <Button kind="primary" onClick={() => act({ type: "answer", yes: false })}>
            No
          </Button>
        </div>
      ) : (
        <Button kind="primary start" disabled={!mayStart} onClick={() => act({ type: "start" })}>
          Start
          <small>
            {mayAct
              ? `${prompt.text}${hasKeyboard ? " The space bar starts too." : ""}`
              : isTesting
                ? "Leave the chip in."
                : "Waiting for the bench."}
          </small>
        </Button>
      )}
      {reason === undefined ? (
        <div class="row">
          <input
            ref={serialField}
            aria-label={`Serial number, on ${bench.name}`}
            placeholder="Scan a serial"
            autocomplete="off"
            onKeyDown={onSerialKey}
          />
          <Button disabled={!mayAct || !last} onClick={() => act({ type: "retest" })}>
            Retest
          </Button>
          <Button disabled={!mayAct} onClick={() => setReason("")}>
            Fail by hand
          </Button>
        </div>
      ) : (
        <div class="row">
          <Field label="Why has it failed?" value={reason} onChange={setReason} />
          <Button disabled={reason.trim() === ""} onClick={recordFailed}>
            Record as failed
          </Button>
          <Button onClick={() => setReason(undefined)}>Cancel</Button>
        </div>
      )}
    </>
  );
}

export function BenchCard(props: CardProps): JSX.Element {
  const { bench, lot, catalogue, hasKeyboard, onTouched } = props;
  const inspection = bench.inspection?.lot === lot ? bench.inspection : null;
  const request = useRequest();
  const join = (auto: boolean): Promise<unknown> => request.send(post(`benches/${bench.id}/join`, { lot, auto }));
  return (
    <section
      class={`panel bench ${hasKeyboard && inspection ? "has-keyboard" : ""}`}
      aria-label={bench.name}
      onFocusIn={onTouched}
      onPointerDown={onTouched}
    >
      <header>
        <h2>{bench.name}</h2>
        <SimulatedMark when={bench.simulated} />
        {inspection && (
          <details>
            <summary>Options</summary>
            <div class="panel">
              <Tick label="Start by itself when a chip has settled in" checked={inspection.auto} onChange={join} />
              {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} />}
              <Button onClick={() => request.send(post(`benches/${bench.id}/leave`))}>
                Take this bench off the lot
              </Button>
            </div>
          </details>
        )}
      </header>
      <Problem text={request.problem ?? bench.problem} />
      {inspection ? (
        <Operating {...props} inspection={inspection} />
      ) : (
        <div class="verdict idle">
          <Busy bench={bench} />
          {bench.inspection && <p>It is feeding lot {bench.inspection.lot}.</p>}
          <Button kind="primary" disabled={bench.state !== "ready" || request.isWaiting} onClick={() => join(false)}>
            Use this bench
          </Button>
        </div>
      )}
    </section>
  );
}
