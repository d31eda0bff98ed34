/** What every front end must tell the user before a board is flashed. */

/** On a blank board optiboot restarts until its stack runs into the port registers, and an old sketch may do anything. */
export const EMPTY_SOCKET_FIRST = "The socket must be empty: until the firmware runs, the board may drive any pin.";
