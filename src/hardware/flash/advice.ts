/** What every front end must tell the user about putting firmware on a board. */

/** On a blank board optiboot restarts until its stack runs into the port registers, and an old sketch may do anything. */
export const EMPTY_SOCKET_FIRST = "The socket must be empty: until the firmware runs, the board may drive any pin.";

const FOR_A_MEGA = "A Mega needs StandardFirmata: upload it with the Arduino IDE.";
/** 4.4 V across the feed's 220 Ω is 20 mA. */
const FOR_AN_R4 =
  "An Uno R4 needs ConfigurableFirmata, since StandardFirmata does not compile for it. Its pins are rated for 8 mA, " +
  "and a reversed or shorted chip draws up to 20 mA from one, which may damage the board.";

export const OTHER_BOARDS = `Other 5 V boards can test function with Firmata, but not timing or leakage. ${FOR_A_MEGA} ${FOR_AN_R4}`;

/** Undefined for a board that may take our firmware. `board` is what its USB id says. */
export function firmataAdviceFor(board: string | undefined): string | undefined {
  if (board?.includes("R4")) return FOR_AN_R4;
  return board?.includes("Mega") ? FOR_A_MEGA : undefined;
}
