/** Which of the boards that are plugged in now is each one that a station had. A port's name may change at every plugging. */
import type { PortListing } from "../hardware/public-types.js";

const isAlike = (one: PortListing, other: PortListing): boolean =>
  one.serialNumber === other.serialNumber && one.usbId === other.usbId;

/**
 * A board goes by its USB serial number. One without goes by its port, or else is the only new board of its kind, provided
 * that no other of that kind is missing. Gives the listings of those that were found, by the ones that they had.
 */
export function findBoardsAgain(
  had: readonly PortListing[],
  now: readonly PortListing[],
): Map<PortListing, PortListing> {
  const found = new Map<PortListing, PortListing>();
  const unclaimed = (): PortListing[] => now.filter((port) => ![...found.values()].includes(port));
  for (const board of had) {
    const inPlace = unclaimed().find((port) => port.path === board.path && isAlike(port, board));
    if (inPlace) found.set(board, inPlace);
  }
  const missing = had.filter((board) => !found.has(board));
  for (const board of missing) {
    const [candidate, ...rivals] = unclaimed().filter((port) => isAlike(port, board));
    const isOnlyOneMissing = missing.filter((each) => isAlike(each, board)).length === 1;
    if (candidate && rivals.length === 0 && isOnlyOneMissing) found.set(board, candidate);
  }
  return found;
}
