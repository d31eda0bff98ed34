/**
 * Whether the program that began a part still has it in hand. One that is killed cannot say that it has let go. A mistake
 * here accepts no lot, since a part in hand and an unfinished one are both taken at their worst.
 */
import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { isProcessRunning } from "../../hardware/port-users.js";

/** No test takes this long. It is all that can be known of a program on another computer. */
const LONGEST_IN_HAND_MS = 5 * 60_000;

export interface Holder {
  readonly host: string;
  readonly pid: number;
  readonly token: string;
}

/** A new process may get the id of a dead one, as each does in a container. */
const ownTokens = new Set<string>();

export function newHolder(): Holder {
  const token = randomUUID();
  ownTokens.add(token);
  return { host: hostname(), pid: process.pid, token };
}

export function letGo({ token }: Holder): void {
  ownTokens.delete(token);
}

/** `since` is an ISO time. */
export function isStillHolding({ host, pid, token }: Holder, since: string): boolean {
  if (Math.abs(Date.now() - Date.parse(since)) > LONGEST_IN_HAND_MS) return false;
  if (host !== hostname()) return true;
  return pid === process.pid ? ownTokens.has(token) : isProcessRunning(pid);
}
