/** What every front end must tell the user about putting firmware on a board. */
import type { FirmataBoard } from "../../messages/connection.js";

/** On a blank board optiboot restarts until its stack runs into the port registers, and an old sketch may do anything. */
export const EMPTY_SOCKET_FIRST = "The socket must be empty: until the firmware runs, the board may drive any pin.";

/** Undefined for a board that may take our firmware. `board` is what its USB id says. */
export function firmataBoardOf(board: string | undefined): FirmataBoard | undefined {
  if (board?.includes("R4")) return "uno-r4";
  return board?.includes("Mega") ? "mega" : undefined;
}
