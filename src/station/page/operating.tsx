/** A bench at work on a lot: its verdict, its prompt, and what the operator can do about them. */
import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { verdictShown } from "../../reports/trays.js";
import type { BenchView, InspectionView, VerdictView } from "../views.js";
import { act, sendEntry } from "./actions.js";
import { FailAtBenchDialog, OverruleDialog } from "./bench-dialogs.js";
import { Button } from "./controls.js";
import { focusHomeOf, wasReachedByKeyboard } from "./focus.js";
import { LABELS } from "./labels.js";
import { isCharacter, takeEntry, takesText } from "./scanner.js";
import { soundVerdict } from "./sound.js";
import { Stage } from "./verdict.js";

/** The start button rests this long after a verdict, so that a finger that stayed on it does not wipe the verdict out. */
const REST_MS = 400;
const PAUSED =
  "Starting by itself paused while no page showed this lot. This chip went in meanwhile, and waits for Start.";

export interface OperatingProps {
  readonly bench: BenchView;
  readonly inspection: InspectionView;
  readonly hasSound: boolean;
  /** The space bar and the scanner go to the bench that was touched last. */
  readonly hasKeyboard: boolean;
  /** Is given each request, to show what goes wrong with it. */
  readonly onSent: (sent: Promise<unknown>) => void;
}

/** True for a moment after each new verdict, which is also when it is sounded. */
function useRestAfter(last: VerdictView | null, hasSound: boolean): boolean {
  const [restedFor, setRestedFor] = useState(last?.at);
  useEffect(() => {
    if (!last || last.at === restedFor) return;
    if (hasSound) soundVerdict(verdictShown(last.verdict, last.bin));
    const timer = setTimeout(() => setRestedFor(last.at), REST_MS);
    return () => clearTimeout(timer);
  }, [last?.at]);
  return last !== null && last.at !== restedFor;
}

/** Wherever the focus is, the space bar starts, and what is typed goes into the serial's field. Not so in a dialog. */
function useKeys(hasKeyboard: boolean, serialField: RefObject<HTMLInputElement | null>, onSpace: () => void): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      const field = serialField.current;
      const isTyping = takesText(target) && (target !== field || field.value !== "");
      if (!hasKeyboard || isTyping || !isCharacter(event) || document.querySelector("dialog[open]")) return;
      const worksItsOwnControl = wasReachedByKeyboard() && target.matches("button, summary, [type=checkbox]");
      if (event.key !== " ") field?.focus();
      else if (!worksItsOwnControl) {
        event.preventDefault();
        focusHomeOf(null); // or the key's release would still work a control that was clicked before
        if (!event.repeat) onSpace();
      }
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}

/** A serial that lay typed but not entered all through a test was too late for it, and must not begin the next one. */
function useUnenteredSerial(
  field: RefObject<HTMLInputElement | null>,
  isTesting: boolean,
  onLost: (text: string) => void,
): void {
  const typedAtStart = useRef("");
  useEffect(() => {
    const typed = field.current?.value ?? "";
    const wasLeftLying = !isTesting && typed.trim() !== "" && typed === typedAtStart.current;
    typedAtStart.current = isTesting ? typed : "";
    if (!wasLeftLying || !field.current) return;
    field.current.value = "";
    onLost(typed);
  }, [isTesting]);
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

function startHint({ prompt, canSeeChips, last }: InspectionView, hasKeyboard: boolean): string {
  if (!prompt) return "Waiting for the bench.";
  if (prompt.kind === "testing") return "Leave the chip in.";
  if (prompt.kind === "complete") return prompt.text;
  const ofSwaps =
    !canSeeChips && last !== null && "This bench cannot see a swap: take the old chip out before you scan.";
  return [prompt.text, ofSwaps, hasKeyboard && "The space bar starts too."].filter(Boolean).join(" ");
}

function Notices({ inspection: { wasPaused, heldScans, notice } }: Pick<OperatingProps, "inspection">): JSX.Element {
  const held = heldScans.map((text) => `“${text}” was scanned, and is taken when this test has given its result.`);
  const texts = [wasPaused && PAUSED, ...held, notice].filter(Boolean);
  return <>{texts.length > 0 && <p class="notice">{texts.join("\n")}</p>}</>;
}

export function Operating({ bench, inspection, hasSound, hasKeyboard, onSent }: OperatingProps): JSX.Element {
  const { prompt, last, next, mayRetest } = inspection;
  const [dialog, setDialog] = useState<"fail" | { readonly overrules: string }>();
  const serialField = useRef<HTMLInputElement>(null);
  const isResting = useRestAfter(last, hasSound);
  const isAsking = prompt?.kind === "question";
  const mayAct = prompt !== null && prompt.kind !== "testing";
  const mayStart = !isResting && (prompt?.kind === "insert" || prompt?.kind === "reseat");
  const failedSerial = last?.verdict === "fail" && next?.overrule == null ? last.serial : null;

  const send = (action: object): void => {
    onSent(act(bench.id, prompt, action));
    // A key that was meant for a question must not begin the next serial.
    if (isAsking && serialField.current) serialField.current.value = "";
    focusHomeOf(serialField.current?.closest("section") ?? null); // or the space bar would press the same button again
  };
  const onSerialKey = (event: KeyboardEvent): void => {
    const text = serialField.current && takeEntry(event, serialField.current);
    if (text) onSent(sendEntry(bench, text));
  };
  const closeDialog = (): void => {
    setDialog(undefined);
    serialField.current?.focus();
  };
  const start = (): void => {
    const typed = serialField.current?.value.trim();
    if (serialField.current) serialField.current.value = "";
    if (typed) onSent(sendEntry(bench, typed));
    else send({ type: "start" });
  };
  useKeys(hasKeyboard, serialField, () => mayStart && start());
  useUnenteredSerial(serialField, prompt?.kind === "testing", (typed) =>
    onSent(Promise.reject(new Error(`“${typed}” was typed without Enter, so that test did not use it.`))),
  );

  return (
    <>
      <div class="stage" role="status">
        <Stage bench={bench} inspection={inspection} />
      </div>
      <Notices inspection={inspection} />
      {isAsking ? (
        <Question text={prompt.text} onAction={send} />
      ) : (
        <Button kind="primary start" isHome disabled={!mayStart} onClick={start}>
          Start
          <small>{startHint(inspection, hasKeyboard)}</small>
        </Button>
      )}
      <div class="row part-controls">
        <input
          ref={serialField}
          aria-label={`${LABELS.text}, on ${bench.name}`}
          placeholder={hasKeyboard ? "Scan a serial" : "Touch to scan"}
          autocomplete="off"
          onKeyDown={onSerialKey}
        />
        <Button disabled={!mayAct || !mayRetest} onClick={() => send({ type: "retest" })}>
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
        {next?.serial != null && !isAsking && (
          <Button disabled={!mayAct} onClick={() => send({ type: "cancel" })}>
            {next.isRetest || next.setback ? "Set aside" : "Drop serial"}
          </Button>
        )}
        {prompt?.kind === "complete" && <Button onClick={() => send({ type: "more" })}>Test more parts</Button>}
      </div>
      {dialog === "fail" && <FailAtBenchDialog bench={bench} inspection={inspection} onClose={closeDialog} />}
      {typeof dialog === "object" && <OverruleDialog bench={bench} serial={dialog.overrules} onClose={closeDialog} />}
    </>
  );
}
