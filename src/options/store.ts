/** The options of `openStore` and `checkStore`. */
import { abortSignal, callback, type OptionsOf, ofKind, onOff } from "./declaration.js";

export const WAIT_OPTIONS = {
  /** Ends any waiting for a lock or for a server. */
  signal: abortSignal(),
  /** Is told why, once the store has kept a call waiting for 3 s, and is given null when the store is back. */
  onWait: callback<(message: string | null) => void>(),
  /** After this, a call that waits is given up. It is a minute unless given, and may be Infinity. */
  longestWaitMs: ofKind<number>("duration"),
};
export interface WaitOptions extends OptionsOf<typeof WAIT_OPTIONS> {}

const ACCESS_OPTIONS = {
  ...WAIT_OPTIONS,
  /** A file's path or a server's address. Without it: SEGBENCH_DB, or else the file in your data folder. */
  db: ofKind<string | URL>("store", {
    help: "The store: a file, or a postgres:// address [default: $SEGBENCH_DB, else in your data folder]",
  }),
};

export const STORE_OPTIONS = {
  ...ACCESS_OPTIONS,
  /** A missing file then reads as empty, and an older one is left as it is. */
  readOnly: onOff(),
};
export interface StoreOptions extends OptionsOf<typeof STORE_OPTIONS> {}

export const CHECK_OPTIONS = {
  ...ACCESS_OPTIONS,
  /** Upgrades the store if it is older, and rebuilds the tallies that disagree. Without it, nothing is written. */
  repair: onOff({ help: "Rebuild the tallies that disagree. An older store is upgraded first" }),
};
export interface CheckOptions extends OptionsOf<typeof CHECK_OPTIONS> {}
