/** Turns the keys of a person, and of a scanner that poses as a keyboard, into entries. It knows no terminal. */
import { LONGEST_LABEL } from "../../inspection/label/label.js";

const [STX, ETX, EOT, BACKSPACE, ERASE_LINE, SUBSTITUTE, DELETE] = [
  "\x02",
  "\x03",
  "\x04",
  "\b",
  "\x15",
  "\x1a",
  "\x7f",
];
/** A scanner's keys follow each other more closely than this, and a person's do not. */
const BURST_MS = 120;
// biome-ignore lint/suspicious/noControlCharactersInRegex: the sequences that arrow and function keys send
const ESCAPE_SEQUENCE = /\x1b(\[[\d;]*[ -~]|O.)?/g;

export interface KeyboardListener {
  /** An empty entry is a bare Enter. */
  entry(text: string): void;
  /** The line as it stands, to be shown. */
  edited(text: string): void;
  interrupt(): void;
  end(): void;
}

export interface KeyboardClock {
  now(): number;
  after(ms: number, call: () => void): () => void;
}

export class Keyboard {
  private readonly listener: KeyboardListener;
  private readonly clock: KeyboardClock;
  private line = "";
  private isWrapped = false;
  private enteredAt = Number.NEGATIVE_INFINITY;
  private cancelBareEnter: (() => void) | undefined;

  constructor(listener: KeyboardListener, clock: KeyboardClock) {
    this.listener = listener;
    this.clock = clock;
  }

  receive(keys: string): void {
    for (const key of keys.replace(ESCAPE_SEQUENCE, "")) this.press(key);
    if (this.line !== "" || /[\b\x7f]/.test(keys) || keys.includes(ERASE_LINE)) this.listener.edited(this.line);
  }

  stop(): void {
    this.cancelBareEnter?.();
    this.cancelBareEnter = undefined;
  }

  private press(key: string): void {
    const endsEntry = ["\r", "\n", "\t", EOT].includes(key) || (key === ETX && this.isWrapped);
    if (endsEntry && this.line !== "") this.enter();
    else if (endsEntry || key === SUBSTITUTE) this.pressOnEmptyLine(key);
    else if (key === ETX && this.clock.now() - this.enteredAt > BURST_MS) this.listener.interrupt();
    else if (key === BACKSPACE || key === DELETE) this.line = [...this.line].slice(0, -1).join("");
    else if (key === ERASE_LINE) this.line = "";
    else if (key !== ETX) this.type(key);
    if (key === ETX) this.isWrapped = false;
  }

  private type(key: string): void {
    this.stop(); // some scanners send an Enter before the scan
    if (key === STX) this.isWrapped = true;
    else if (this.line.length <= LONGEST_LABEL) this.line += key;
  }

  private enter(): void {
    const { line } = this;
    this.line = "";
    this.isWrapped = false;
    this.enteredAt = this.clock.now();
    this.listener.entry(line);
  }

  private pressOnEmptyLine(key: string): void {
    const isTailOfScan = this.clock.now() - this.enteredAt <= BURST_MS;
    if (isTailOfScan || key === "\t" || key === ETX) return;
    if (key === EOT || key === SUBSTITUTE) {
      this.listener.end();
      return;
    }
    this.cancelBareEnter ??= this.clock.after(BURST_MS, () => {
      this.cancelBareEnter = undefined;
      this.listener.entry("");
    });
  }
}
