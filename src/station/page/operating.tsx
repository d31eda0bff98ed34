/** A bench at work on a lot: its verdict, its prompt, and what the operator can do about them. */
import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BenchView, InspectionView, VerdictView } from "../views.js";
import { act, useScans } from "./actions.js";
import { FailAtBenchDialog, OverruleDialog } from "./bench-dialogs.js";
import { Button, Problem } from "./controls.js";
import { focusHomeOf } from "./focus.js";
import { LABELS } from "./labels.js";
import { takeEntry, useScanner } from "./scanner.js";
import { soundVerdict } from "./sound.js";
import { Stage } from "./verdict.js";

/** The start button rests this long after a verdict, so that a finger that stayed on it does not wipe the verdict out. */
const REST_MS = 400;
const PAUSED =
  "Starting by itself paused while no page showed this lot. A chip that went in meanwhile was not tested, and waits for Start.";

export interface OperatingProps {
  readonly bench: BenchView;
  readonly inspection: InspectionView;
  readonly hasSound: boolean;
  /** The space bar and the scanner go to the bench that was touched last. */
  readonly hasKeyboard: boolean;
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

/** Wherever the focus is, the space bar starts and a scanner types into the serial's field. Not so in a dialog. */
function useKeys(hasKeyboard: boolean, serialField: RefObject<HTMLInputElement | null>, onSpace: () => void): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      const field = serialField.current;
      const isTyping = target.matches("select, input:not([type=checkbox])") && (target !== field || field.value !== "");
      const isCharacter = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
      if (!hasKeyboard || isTyping || !isCharacter || document.querySelector("dialog[open]")) return;
      if (event.key !== " ") field?.focus();
      // The space bar works these by itself.
      else if (!target.matches("button, summary, [type=checkbox]")) {
        event.preventDefault();
        if (!event.repeat) onSpace();
      }
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}

function ScansGoHere({ onScan }: { readonly onScan: (text: string) => void }): null {
  useScanner(onScan);
  return null;
}

/** The question itself takes the focus, and none of its buttons, so that no stray key answers it. */
function Question({
  text,
  onAction,
}: {
  readonly text: string;
  readonly onAction: (action: object) => void;
}): JSX.Element {
  return (
    <div class="row question" role="alert" tabIndex={-1} data-home>
      <p>{text}</p>
      <Button kind="primary" onClick={() => onAction({ type: "answer", yes: true })}>
        Yes
      </Button>
      <Button kind="primary" onClick={() => onAction({ type: "answer", yes: false })}>
        No
      </Button>
      <Button onClick={() => onAction({ type: "cancel" })}>Cancel</Button>
    </div>
  );
}

function startHint({ prompt, socket }: InspectionView, hasKeyboard: boolean): string {
  if (!prompt) return "Waiting for the bench.";
  if (prompt.kind === "testing") return "Leave the chip in.";
  if (prompt.kind === "complete") return prompt.text;
  return `${prompt.text}${socket === "unseen" ? " This bench cannot see a swap: take the old chip out before you scan." : ""}${hasKeyboard ? " The space bar starts too." : ""}`;
}

export function Operating({ bench, inspection, hasSound, hasKeyboard }: OperatingProps): JSX.Element {
  const { prompt, last, notice, wasPaused, waitingSerial } = inspection;
  const [dialog, setDialog] = useState<"fail" | { readonly overrules: string }>();
  const [problem, setProblem] = useState<Error>();
  const [sendScan, heldScan] = useScans(bench.id, prompt, setProblem);
  const serialField = useRef<HTMLInputElement>(null);
  const isResting = useRestAfter(last, hasSound);
  const mayAct = prompt !== null && prompt.kind !== "testing";
  const mayStart = !isResting && (prompt?.kind === "insert" || prompt?.kind === "reseat");
  const failedSerial = last?.verdict === "fail" ? last.serial : null;

  const goHome = (): void => focusHomeOf(serialField.current?.closest("section") ?? null);
  const send = (action: object): void => {
    setProblem(undefined);
    act(bench.id, prompt, action).catch(setProblem);
    goHome(); // or the space bar would press the same button again
  };
  const onSerialKey = (event: KeyboardEvent): void => {
    const text = serialField.current && takeEntry(event, serialField.current);
    if (!text) return;
    setProblem(undefined);
    sendScan(text);
  };
  const closeDialog = (): void => {
    setDialog(undefined);
    serialField.current?.focus();
  };
  useKeys(hasKeyboard, serialField, () => mayStart && send({ type: "start" }));

  return (
    <>
      {hasKeyboard && <ScansGoHere onScan={sendScan} />}
      <div class="stage" role="status">
        <Stage bench={bench} inspection={inspection} />
      </div>
      <Problem text={problem?.message} />
      {wasPaused && <p class="notice">{PAUSED}</p>}
      {heldScan !== undefined && <p class="notice">“{heldScan}” was scanned, and is taken when this test has ended.</p>}
      {notice && <p class="notice">{notice}</p>}
      {prompt?.kind === "question" ? (
        <Question text={prompt.text} onAction={send} />
      ) : (
        <Button kind="primary start" isHome disabled={!mayStart} onClick={() => send({ type: "start" })}>
          Start
          <small>{startHint(inspection, hasKeyboard)}</small>
        </Button>
      )}
      <div class="row part-controls">
        <input
          ref={serialField}
          aria-label={`${LABELS.text}, on ${bench.name}`}
          placeholder="Scan a serial"
          autocomplete="off"
          onKeyDown={onSerialKey}
        />
        <Button disabled={!mayAct || !last} onClick={() => send({ type: "retest" })}>
          Retest
        </Button>
        <Button disabled={!mayAct} onClick={() => setDialog("fail")}>
          Fail by hand
        </Button>
        {failedSerial !== null && (
          <Button disabled={!mayAct} onClick={() => setDialog({ overrules: failedSerial })}>
            Overrule
          </Button>
        )}
        {waitingSerial !== null && prompt?.kind !== "question" && (
          <Button disabled={!mayAct} onClick={() => send({ type: "cancel" })}>
            Drop serial
          </Button>
        )}
        {prompt?.kind === "complete" && <Button onClick={() => send({ type: "more" })}>Test more parts</Button>}
      </div>
      {dialog === "fail" && <FailAtBenchDialog bench={bench} inspection={inspection} onClose={closeDialog} />}
      {typeof dialog === "object" && <OverruleDialog bench={bench} serial={dialog.overrules} onClose={closeDialog} />}
    </>
  );
}
