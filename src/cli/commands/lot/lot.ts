/** The commands under `lot`, in the order in which the help lists them. */
import { type Command, type CommandTable, group, loadCommands } from "../../command.js";

const LOT_COMMANDS: CommandTable = {
  open: async () => (await import("./open.js")).lotOpen,
  test: async () => (await import("./test.js")).lotTest,
  status: async () => (await import("./disposition.js")).lotStatus,
  parts: async () => (await import("./parts.js")).lotParts,
  list: async () => (await import("./search.js")).lotList,
  history: async () => (await import("./search.js")).lotHistory,
  decide: async () => (await import("./disposition.js")).lotDecide,
  void: async () => (await import("./disposition.js")).lotVoid,
  export: async () => (await import("./documents.js")).lotExport,
  report: async () => (await import("./documents.js")).lotReport,
  verify: async () => (await import("./verify.js")).lotVerify,
  compare: async () => (await import("./compare.js")).lotCompare,
  demo: async () => (await import("./demo.js")).lotDemo,
};

export async function loadLot(args: readonly string[]): Promise<Command> {
  return group("lot", "Inspect incoming lots", await loadCommands(LOT_COMMANDS, args));
}
