/** The commands that IEEE 488.2 asks of every instrument, but for `*TST?`, which is a test. And SCPI's SYSTem. */
import { VERSION } from "../../package/version.js";
import { errorAnswer, fieldAnswer } from "../answers.js";
import type { Client } from "../client.js";
import { type Command, order, query } from "../command.js";
import { integerIn } from "../parameters.js";
import { MASTER_SUMMARY } from "../status.js";

/** IEEE 488.2 has 0 for a field that is not known. */
function identity(client: Client): string {
  const bench = client.findBench();
  return [
    "segbench",
    client.isSimulated ? "4543 SIMULATED" : "4543",
    fieldAnswer(bench?.recordName ?? "0"),
    VERSION,
  ].join();
}

/** A bench that is away has no power, and one that an operator has is not this script's to reset. */
async function reset(client: Client): Promise<void> {
  client.reset();
  if (client.findBench()?.isPowered) await client.useBench((bench) => bench.powerDown());
}

function nextError({ status }: Client): string {
  const error = status.takeError();
  return error ? errorAnswer(error) : '0,"No error"';
}

export const GIVE_TOKEN = order("SYSTem:PASSword[:CENable]", ["token"], (client, token) => client.unlock(token.text));

export const COMMON_COMMANDS: readonly Command[] = [
  query("*IDN?", [], identity),
  order("*RST", [], reset),
  order("*CLS", [], ({ status }) => status.clear()),
  order("*ESE", ["mask"], ({ status }, mask) => {
    status.eventEnable = integerIn(mask, "The mask", 0, 255);
  }),
  query("*ESE?", [], ({ status }) => status.eventEnable),
  query("*ESR?", [], ({ status }) => status.takeEvents()),
  order("*SRE", ["mask"], ({ status }, mask) => {
    status.serviceEnable = integerIn(mask, "The mask", 0, 255) & ~MASTER_SUMMARY;
  }),
  query("*SRE?", [], ({ status }) => status.serviceEnable),
  query("*STB?", [], ({ status, answers }) => status.statusByte(answers.length > 0)),
  // Each command ends before the next begins, so these three have nothing to wait for.
  order("*OPC", [], ({ status }) => status.noteOperationComplete()),
  query("*OPC?", [], () => 1),
  order("*WAI", [], () => {}),
  query("SYSTem:ERRor[:NEXT]?", [], nextError),
  query("SYSTem:ERRor:COUNt?", [], ({ status }) => status.errorCount),
  query("SYSTem:VERSion?", [], () => "1999.0"),
  GIVE_TOKEN,
];
