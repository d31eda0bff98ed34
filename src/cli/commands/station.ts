import { once } from "node:events";
import { SegbenchError } from "../../errors/error.js";
import { loadFixture } from "../../hardware/fixture-file.js";
import { twinKey } from "../../input/twins.js";
import { validateText } from "../../input/values.js";
import { benchNameInEnvironment } from "../../library/open.js";
import { parseAddress } from "../../network/addresses.js";
import { OPEN_OPTIONS } from "../../options/bench.js";
import { STORE_OPTIONS } from "../../options/store.js";
import { SCHEMA } from "../../results/records.js";
import { DEFAULT_SCPI_ADDRESS } from "../../scpi/server.js";
import type { StationSettings } from "../../station/station.js";
import { command, textOption } from "../command.js";
import { fixtureIn } from "../options/bench.js";
import { allValuesOf, type Flags, flagOf, optionsFrom } from "../options/flags.js";
import { STORE_FLAGS } from "../options/store.js";
import { printJson, printLine, printNote } from "../terminal/output.js";
import { accessText, warnIfOpenToNetwork } from "../terminal/scpi-access.js";

/** Two benches of one name would share their checks, so SEGBENCH_BENCH names only a bench that is alone. */
function benchNames(args: readonly string[], sources: number): string[] {
  const names = allValuesOf("--bench", args).map((name) => validateText("The bench's name", name));
  const inEnvironment = benchNameInEnvironment();
  if (names.length === 0) return inEnvironment !== undefined && sources <= 1 ? [inEnvironment] : [];
  if (names.length === Math.max(1, sources) && new Set(names.map(twinKey)).size === names.length) return names;
  throw new SegbenchError(
    "usage",
    "Give another --bench for each --port, and then for each --virtual, in their order.",
  );
}

async function ownSettings(flags: Flags, args: readonly string[]): Promise<StationSettings> {
  const sources = [
    ...[...new Set(allValuesOf("--port", args))].map((port) => ({ port })),
    ...allValuesOf("--virtual", args).map((virtual) => ({ virtual })),
  ];
  const fixture = await loadFixture(fixtureIn(flags));
  return { sources, names: benchNames(args, sources.length), fixture, db: optionsFrom(STORE_OPTIONS, flags).db };
}

async function demoSettings(signal: AbortSignal): Promise<StationSettings> {
  const { DEMO_BENCH, demoStore } = await import("../../station/demo/lots.js");
  const fixture = await loadFixture("uno");
  return { sources: [{ virtual: "" }], names: [DEMO_BENCH], fixture, demoStore: await demoStore(signal) };
}

export const station = command({
  usage: "station",
  summary: "Serve the operator's station to a browser",
  examples: [
    "station",
    "station --demo",
    "station --virtual",
    "station --port COM3 --port COM4",
    "station --scpi 5025",
  ],
  options: (parser) =>
    parser.options({
      port: {
        ...flagOf(OPEN_OPTIONS, "port"),
        describe: "Serial port; may be repeated [default: every board that is plugged in]",
      },
      virtual: {
        ...flagOf(OPEN_OPTIONS, "virtual"),
        describe: "A simulated bench, with an optional chip; may be repeated",
      },
      bench: {
        ...flagOf(OPEN_OPTIONS, "bench"),
        describe: "The bench's name; one for each --port and then each --virtual",
      },
      fixture: flagOf(OPEN_OPTIONS, "fixture"),
      ...STORE_FLAGS,
      demo: {
        type: "boolean",
        describe: "Show simulated lots and a bench that feeds itself. Your store is not touched",
        conflicts: ["port", "virtual", "bench", "fixture", "db"],
      },
      listen: textOption("HOST:PORT to listen on [default: 127.0.0.1:4543, or any free port]"),
      scpi: textOption("HOST:PORT at which scripts can use the benches by SCPI, such as 127.0.0.1:5025"),
      "no-browser": { type: "boolean", describe: "Only print the address" },
    }),
  async run(flags, { args, json, signal, paint }) {
    const { DEFAULT_ADDRESS, startStation } = await import("../../station/server.js");
    const address = flags.listen === undefined ? undefined : parseAddress(flags.listen, "--listen", DEFAULT_ADDRESS);
    const scpiAddress = flags.scpi === undefined ? undefined : parseAddress(flags.scpi, "--scpi", DEFAULT_SCPI_ADDRESS);
    const settings = flags.demo ? await demoSettings(signal) : await ownSettings(flags, args);
    const running = await startStation(settings, address, scpiAddress);
    const { url, scpi } = running;
    try {
      const warning =
        "Other computers can reach this station, unencrypted. Whoever has the address can test parts and add to lots.";
      if (running.isOpenToNetwork) printNote(`${paint("doubt", "warning:")} ${warning}`);
      if (scpi) warnIfOpenToNetwork(scpi, paint);
      const where = `The ${flags.demo ? "demo, in which everything is simulated," : "station"} is at ${url}`;
      if (json) printJson({ schema: SCHEMA, url, scpi });
      else printLine([where, ...(scpi ? [accessText(scpi)] : []), "Ctrl-C stops it."].join("\n"));
      // Without a browser, the address above is enough.
      if (!json && !flags.noBrowser && process.stdout.isTTY)
        await (await import("open")).default(url).then(
          (child) => child.on("error", () => {}),
          () => {},
        );
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      await running.close();
    }
    return {};
  },
});
