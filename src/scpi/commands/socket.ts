/** Driving the chip a vector at a time, and its power. */
import { CODE } from "../../chip/signals.js";
import { stringAnswer } from "../answers.js";
import type { Client } from "../client.js";
import { type Command, order, query } from "../command.js";
import { ScpiError } from "../errors.js";
import { checked, integerIn, levelIn } from "../parameters.js";
import type { Parameter } from "../parser.js";

/** The socket is checked as it is powered, but a chip can be pulled out or turned round afterwards. */
const NOTHING_DRIVEN = "ZZZZZZZ";
const CHIP_HAS_GONE =
  "No segment is driven: the chip has been taken out, is reversed or has lost contact. The socket was powered down.";
const LATCH_UNKNOWN =
  "Nothing was compared: the latch has not been loaded since the socket was powered. Apply a code with LD high.";

async function apply(client: Client, code: Parameter, ld?: Parameter, bi?: Parameter, ph?: Parameter): Promise<string> {
  const { settings, status } = client;
  const inputs = {
    code: integerIn(code, "The code", 0, CODE),
    ld: ld ? levelIn(ld, "LD") : settings.inputs.ld,
    bi: bi ? levelIn(bi, "BI") : settings.inputs.bi,
    ph: ph ? levelIn(ph, "Ph") : settings.inputs.ph,
  };
  const { observed, match } = await client.useBench(async (bench, script) => {
    const cycle = await bench.drive(script, inputs);
    if (cycle.observed === NOTHING_DRIVEN) await bench.powerDown();
    return cycle;
  });
  settings.inputs = inputs;
  if (observed === NOTHING_DRIVEN) status.addError(new ScpiError("Hardware error", CHIP_HAS_GONE));
  else if (match === null) status.addError(new ScpiError("Settings conflict", LATCH_UNKNOWN));
  return `${stringAnswer(observed)},${match ? 1 : 0}`;
}

function setOutput(client: Client, state: Parameter): Promise<void> {
  if (levelIn(state, "The state"))
    throw new ScpiError("Illegal parameter value", "APPLy? and the tests power the socket by themselves.");
  return client.useBench((bench) => bench.powerDown());
}

function insertChip(client: Client, description: Parameter): Promise<void> {
  return client.useBench((bench, script) =>
    bench.perform(script, async (session) => {
      const { feeder } = session;
      if (!feeder) throw new ScpiError("Settings conflict", "Only a simulated bench can be given another chip.");
      await session.powerDown();
      checked(() => feeder.insert(description.text));
    }),
  );
}

export const SOCKET_COMMANDS: readonly Command[] = [
  query("APPLy?", ["code", "[ld]", "[bi]", "[ph]"], apply),
  order("OUTPut[:STATe]", ["OFF"], setOutput),
  query("OUTPut[:STATe]?", [], (client) => (client.findBench()?.isPowered ? 1 : 0)),
  order("SIMulation:CHIP", ["description"], insertChip),
];
