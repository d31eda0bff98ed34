/** Keys at a scanner's pace, or at a person's. Each carries its own time, so a slow machine changes nothing. */

const SCANNER_GAP_MS = 8;
const TYPIST_GAP_MS = 140;
const PAUSE_MS = 500;
const CTRL = 2;
/** As a scanner that poses as a keyboard sends a label's separators. */
const CTRL_KEYS = { "\x1d": "]", "\x1e": "^", "\x04": "d" };
const NAMED_KEYS = {
  "\n": { key: "Enter", code: "Enter", windowsVirtualKeyCode: 13, text: "\r" },
  "\t": { key: "Tab", code: "Tab", windowsVirtualKeyCode: 9 },
  " ": { key: " ", code: "Space", windowsVirtualKeyCode: 32, text: " " },
};

const keyboards = new WeakMap();

function keyFor(character) {
  if (character in CTRL_KEYS) return { key: CTRL_KEYS[character], modifiers: CTRL };
  return NAMED_KEYS[character] ?? { key: character, text: character };
}

/** `gapMs` is a number, or gives the gap before the key of each index. */
export async function sendKeys(page, text, gapMs) {
  if (!keyboards.has(page)) keyboards.set(page, { session: await page.context().newCDPSession(page), atMs: 0 });
  const keyboard = keyboards.get(page);
  // Far from the clock, so that no key that is pressed in the usual way seems to come together with these.
  keyboard.atMs = Math.max(keyboard.atMs + PAUSE_MS, Date.now() + 3_600_000);
  for (const [index, character] of [...text].entries()) {
    keyboard.atMs += typeof gapMs === "function" ? gapMs(index) : gapMs;
    for (const type of ["keyDown", "keyUp"])
      await keyboard.session.send("Input.dispatchKeyEvent", {
        type,
        ...keyFor(character),
        timestamp: keyboard.atMs / 1000,
      });
  }
}

/** It ends with Enter. */
export const scan = (page, text) => sendKeys(page, `${text}\n`, SCANNER_GAP_MS);

/** A line feed in the text is Enter. */
export const typeByHand = (page, text) => sendKeys(page, text, TYPIST_GAP_MS);
