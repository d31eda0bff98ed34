import { listPorts } from "../../hardware/discovery.js";
import { table } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";

export const ports = command({
  usage: "ports",
  summary: "List serial ports, and name the boards on them",
  examples: ["ports"],
  options: (parser) => parser,
  async run() {
    const found = await listPorts();
    const rows = found.map(({ path, usbId, board }) => [path, usbId ?? "", board ?? "not a known board"]);
    return {
      json: { schema: SCHEMA, ports: found },
      text: table(rows, "") || "There are no serial ports. Is the board plugged in, with a cable that carries data?",
    };
  },
});
