/** Every command, in the order in which the help lists them. */
import type { CommandTable } from "../command.js";

export const COMMANDS: CommandTable = {
  run: async () => (await import("./run.js")).run,
  measure: async () => (await import("./measure.js")).measure,
  compare: async () => (await import("./compare.js")).compare,
  reference: async () => (await import("./reference.js")).reference,
  plan: async () => (await import("./plan.js")).plan,
  lot: async (args) => (await import("./lot/lot.js")).loadLot(args),
  station: async () => (await import("./station.js")).station,
  serve: async () => (await import("./serve.js")).serve,
  store: async () => (await import("./store.js")).store,
  drive: async () => (await import("./drive.js")).drive,
  vectors: async () => (await import("./vectors.js")).vectors,
  ports: async () => (await import("./ports.js")).ports,
  flash: async () => (await import("./flash.js")).flash,
  wiring: async () => (await import("./wiring.js")).wiring,
  doctor: async () => (await import("./doctor.js")).doctor,
  calibrate: async () => (await import("./calibrate.js")).calibrate,
  bench: async () => (await import("./bench.js")).bench,
  qualify: async () => (await import("./qualify.js")).qualify,
  replay: async () => (await import("./replay.js")).replay,
  parts: async () => (await import("./parts.js")).parts,
};
