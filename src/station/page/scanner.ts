/**
 * Takes each scan, wherever the focus is, and gives it to the screen or the dialog that is in front. A scan's first keys
 * cannot be told from typing, so they reach the field that has the focus. That field is put back as it was when the scan ends.
 */
import { useLayoutEffect, useRef } from "preact/hooks";
import { Burst, isEndOfSameScan } from "./scan-pace.js";

type Receiver = (text: string) => unknown;
type Field = HTMLInputElement | HTMLSelectElement;

/** A scanner sends a label's separators as Ctrl keys, which a text field would drop. */
const SEPARATORS: Readonly<Record<string, string>> = { "]": "␝", "^": "␞", "6": "␞", d: "␄" };
const END_OF_LABEL = "␄";

/** The last one is in front. */
const receivers: { current: Receiver }[] = [];
let strayReceiver: Receiver | undefined;

/** The component gets every scan for as long as it is shown, unless one that came later does, such as a dialog. */
export function useScanner(onScan: Receiver): void {
  const receiver = useRef(onScan);
  receiver.current = onScan;
  useLayoutEffect(() => {
    receivers.push(receiver);
    return () => void receivers.splice(receivers.indexOf(receiver), 1);
  }, []);
}

/** Windows reports AltGr as Ctrl and Alt together. */
export function isCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return key.length === 1 && !metaKey && ctrlKey === altKey;
}

function separatorIn({ key, ctrlKey, altKey }: KeyboardEvent, textSoFar: string): string | undefined {
  return ctrlKey && !altKey && textSoFar.includes("[)>") ? SEPARATORS[key.toLowerCase()] : undefined;
}

const isEndKey = ({ key, shiftKey }: KeyboardEvent): boolean => key === "Enter" || (key === "Tab" && !shiftKey);
const isLineFeed = ({ key, ctrlKey }: KeyboardEvent): boolean => ctrlKey && key.toLowerCase() === "j";

export const takesText = (target: EventTarget | null): target is Field =>
  target instanceof Element && target.matches("select, input:not([type=checkbox])");

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** For a field that is typed into, perhaps by a very slow scanner. Returns its text once that has ended, and empties it. */
export function takeEntry(event: KeyboardEvent, field: HTMLInputElement): string | undefined {
  const separator = separatorIn(event, field.value);
  if (separator) field.value += separator;
  const ends = isEndKey(event) || separator === END_OF_LABEL;
  if (separator || event.key === "Enter" || (ends && field.value !== "")) event.preventDefault();
  if (!ends || field.value.trim() === "") return undefined;
  const { value } = field;
  field.value = "";
  return value;
}

class KeyWatch {
  private readonly deliver: Receiver;
  private burst = new Burst();
  /** What each field held before the burst. */
  private readonly valuesBefore = new Map<Field, string>();
  private scanEndedAtMs = Number.NEGATIVE_INFINITY;
  private hasCountedKey = false;

  constructor(deliver: Receiver) {
    this.deliver = deliver;
  }

  /** `typedBefore` is what the next keys may be the rest of. */
  beginAnew(typedBefore?: Burst): void {
    this.burst = new Burst(typedBefore);
    this.valuesBefore.clear();
  }

  onKey(event: KeyboardEvent): void {
    const { timeStamp } = event;
    const isTrailingEnd = (isEndKey(event) || isLineFeed(event)) && isEndOfSameScan(this.scanEndedAtMs, timeStamp);
    if (event.repeat || !this.burst.goesOnAt(timeStamp)) this.beginAnew(this.burst);
    if (isTrailingEnd && this.burst.text === "") swallow(event);
    else this.count(event);
  }

  private count(event: KeyboardEvent): void {
    const { timeStamp, target } = event;
    const separator = separatorIn(event, this.burst.text);
    const character = separator ?? (isCharacter(event) ? event.key : "");
    const ends = isEndKey(event) || separator === END_OF_LABEL;
    this.hasCountedKey = character !== "";
    if (character === "" && !ends) return;

    this.burst.add(character, timeStamp);
    this.remember(target);
    const isScan = this.burst.isScannersPace && this.burst.text.trim() !== "";
    // A space would press a button or tick a box, and that cannot be put back.
    if (isScan && (ends || separator || (character === " " && !takesText(target)))) swallow(event);
    if (ends && isScan) this.endScan(timeStamp);
    else if (ends) this.beginAnew();
  }

  /** Dead keys and Windows' Alt codes give their character with no key of its own. */
  onInput({ data, target, timeStamp, isComposing }: InputEvent): void {
    const isLoneCharacter = !this.hasCountedKey && !isComposing && data?.length === 1;
    if (isLoneCharacter && !this.burst.goesOnAt(timeStamp)) this.beginAnew(this.burst);
    if (isLoneCharacter) this.burst.add(data, timeStamp);
    else if (!this.hasCountedKey) this.beginAnew();
    this.hasCountedKey = false;
    if (this.burst.text !== "") this.remember(target);
  }

  private remember(target: EventTarget | null): void {
    if (takesText(target) && !this.valuesBefore.has(target)) this.valuesBefore.set(target, target.value);
  }

  private endScan(atMs: number): void {
    const { text } = this.burst;
    for (const [field, value] of this.valuesBefore) {
      field.value = value;
      for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
    }
    this.scanEndedAtMs = atMs;
    this.beginAnew();
    this.deliver(text);
  }
}

/** For the scans that come while nothing on the page has a use for them. */
export function onStrayScan(receiver: Receiver): void {
  strayReceiver = receiver;
}

export function watchForScans(): void {
  const watch = new KeyWatch((text) => (receivers.at(-1)?.current ?? strayReceiver)?.(text));
  addEventListener("keydown", (event) => watch.onKey(event), { capture: true });
  addEventListener("beforeinput", (event) => watch.onInput(event), { capture: true });
  addEventListener("pointerdown", () => watch.beginAnew(), { capture: true });
}
