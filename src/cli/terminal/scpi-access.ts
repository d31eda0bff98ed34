/** What `serve` and `station --scpi` tell of their instrument. */
import { hostToShow } from "../../network/addresses.js";
import type { Paint } from "../../reports/text.js";
import type { ScpiAccess } from "../../scpi/server.js";
import { printNote } from "./output.js";

export function accessText({ host, port, token }: ScpiAccess): string {
  const resource = `Scripts open TCPIP::${hostToShow(host)}::${port}::SOCKET, with a line feed after each line.`;
  return token === undefined ? resource : `${resource}\nEach must first send: SYST:PASS "${token}"`;
}

export function warnIfOpenToNetwork({ token }: ScpiAccess, paint: Paint): void {
  const warning =
    "Other computers can reach this instrument, unencrypted. Whoever has the token can test parts and add to lots.";
  if (token !== undefined) printNote(`${paint("doubt", "warning:")} ${warning}`);
}
