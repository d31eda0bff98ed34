import { once } from "node:events";
import { parseAddress } from "../../network/addresses.js";
import { OPEN_OPTIONS } from "../../options/bench.js";
import { SCHEMA } from "../../results/records.js";
import { serveBench } from "../../scpi/serve.js";
import { DEFAULT_SCPI_ADDRESS } from "../../scpi/server.js";
import { command, textOption } from "../command.js";
import { BENCH_FLAGS } from "../options/bench.js";
import { optionsFrom } from "../options/flags.js";
import { printJson, printLine, printNote } from "../terminal/output.js";
import { accessText, warnIfOpenToNetwork } from "../terminal/scpi-access.js";

function tellOfBoard(problem: string | null): void {
  printNote(problem === null ? "The board is back." : `${problem}\nScripts get errors until the board is back.`);
}

export const serve = command({
  usage: "serve",
  summary: "Keep a bench open as a SCPI instrument, for PyVISA, LabVIEW and MATLAB",
  examples: ["serve", "serve --virtual HEF4543B", "serve --port COM3 --listen 5026"],
  options: (parser) =>
    parser.options({ ...BENCH_FLAGS, listen: textOption("HOST:PORT to listen on [default: 127.0.0.1:5025]") }),
  async run(flags, { json, signal, paint }) {
    const address =
      flags.listen === undefined ? undefined : parseAddress(flags.listen, "--listen", DEFAULT_SCPI_ADDRESS);
    const instrument = await serveBench({ ...optionsFrom(OPEN_OPTIONS, flags), signal }, address, tellOfBoard);
    const { access, benchName, simulated } = instrument;
    try {
      warnIfOpenToNetwork(access, paint);
      const kind = simulated ? paint("doubt", "simulated bench") : "bench";
      if (json) printJson({ schema: SCHEMA, ...access, benchName, simulated });
      else printLine(`The ${kind} "${benchName}" is ready.\n${accessText(access)}\nCtrl-C stops it.`);
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      await instrument.close();
    }
    return {};
  },
});
