import { benchHistoryText, benchListText } from "../../reports/bench-history-text.js";
import { SCHEMA } from "../../results/records.js";
import { command, group, NAME } from "../command.js";
import { STORE_FLAGS, withStore } from "../options/store.js";

const list = command({
  usage: "list",
  summary: "List the benches that have a record",
  examples: ["bench list"],
  options: (parser) => parser.options(STORE_FLAGS),
  async run(flags, context) {
    const benches = await withStore(flags, "read", context, (store) => store.benches());
    return { json: { schema: SCHEMA, benches }, text: benchListText(benches) };
  },
});

const history = command({
  usage: "history <name>",
  summary: "Show a bench's checks, its golden chips' charts, and its lots in doubt",
  examples: ["bench history desk-1"],
  options: (parser) => parser.positional("name", NAME).options(STORE_FLAGS),
  async run(flags, context) {
    const found = await withStore(flags, "read", context, (store) => store.benchHistory(flags.name));
    return { json: { schema: SCHEMA, ...found }, text: benchHistoryText(found, context.paint) };
  },
});

export const bench = group("bench", "Show the benches' records", [list, history]);
