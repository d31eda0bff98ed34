import { SCHEMA } from "../../checks/results.js";
import { withoutPasswords } from "../../inspection/store/location.js";
import { count } from "../../reports/wording.js";
import { command, group, NAME } from "../command.js";

const copy = command({
  usage: "copy <from> <to>",
  summary: "Copy a whole store into an empty one, and verify the copy",
  examples: ["store copy segbench.db postgres://segbench@qa-server/segbench"],
  options: (parser) => parser.positional("from", NAME).positional("to", NAME),
  async run(flags) {
    const { copyStore } = await import("../../library/store-upkeep.js");
    const copied = await copyStore(flags.from, flags.to);
    const [from, to] = [flags.from, flags.to].map(withoutPasswords);
    const what = [
      count(copied.lots, "lot"),
      count(copied.attempts, "attempt"),
      count(copied.referenceSets, "reference set"),
    ];
    return {
      json: { schema: SCHEMA, from, to, ...copied },
      text: `Copied to ${to}, and read back: ${what.join(", ")}.`,
    };
  },
});

export const store = group("store", "Move the records between a file and a server", [copy]);
