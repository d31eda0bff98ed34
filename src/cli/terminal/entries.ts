/** Entries from the keyboard of a terminal, which is read key by key: a scan may end in Tab or EOT, or hold Ctrl-C's ETX. */
import { wallClock } from "../../hardware/clock.js";
import { oneLine } from "../../input/visible.js";
import { Keyboard } from "./keyboard.js";

const ERASE_LINE = "\r\x1b[K";

/** `onEntry` gets undefined for Ctrl-D. Returns a function that gives the terminal back. */
export function readKeyboard(
  onEntry: (text: string | undefined) => void,
  onEdited?: (text: string) => void,
): () => void {
  const { stdin, stderr } = process;
  const show = (text: string, ending = ""): void => {
    if (stderr.isTTY) stderr.write(ERASE_LINE + oneLine(text).slice(1 - (stderr.columns || 80)) + ending);
  };
  const keyboard = new Keyboard(
    {
      entry(text) {
        if (text !== "") show(text, "\n");
        onEntry(text);
      },
      edited(text) {
        show(text);
        onEdited?.(text);
      },
      interrupt: () => process.emit("SIGINT"),
      end: () => onEntry(undefined),
    },
    wallClock,
  );
  const receive = (keys: string): void => keyboard.receive(keys);
  const end = (): void => onEntry(undefined);
  stdin.setRawMode(true).setEncoding("utf8").on("data", receive).on("end", end).on("error", end);
  return () => {
    keyboard.stop();
    stdin.off("data", receive).off("end", end);
    if (!stdin.destroyed) stdin.setRawMode(false).pause();
  };
}
