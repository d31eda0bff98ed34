import { withoutPasswords } from "../../inspection/store/location.js";
import { CHECK_OPTIONS } from "../../options/store.js";
import { copiedText, copyProgressText, storeCheckText } from "../../reports/store-text.js";
import { SCHEMA } from "../../results/records.js";
import { command, exitForError, group, NAME } from "../command.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { tellOfWait } from "../options/store.js";
import { clearProgress, longProgress, showProgress } from "../terminal/progress.js";

const copy = command({
  usage: "copy <from> <to>",
  summary: "Copy a whole store into an empty one, and verify the copy",
  examples: ["store copy segbench.db postgres://segbench@qa-server/segbench"],
  options: (parser) => parser.positional("from", NAME).positional("to", NAME),
  async run(flags, { signal, paint }) {
    const { copyStore } = await import("../../library/store-upkeep.js");
    const show = longProgress();
    const copied = await copyStore(flags.from, flags.to, {
      signal,
      onWait: tellOfWait,
      onProgress: (progress) => show(copyProgressText(progress)),
    }).finally(clearProgress);
    const [from, to] = [withoutPasswords(flags.from), withoutPasswords(flags.to)];
    return { json: { schema: SCHEMA, from, to, ...copied }, text: copiedText(copied, to, paint) };
  },
});

const check = command({
  usage: "check",
  summary: "Count every lot again, and compare that with its stored tally",
  examples: ["store check", "store check --repair"],
  options: (parser) => parser.options(flagsOf(CHECK_OPTIONS)),
  async run(flags, { signal, paint }) {
    const { checkStore } = await import("../../library/store-upkeep.js");
    showProgress("Counting every lot");
    const options = { ...optionsFrom(CHECK_OPTIONS, flags), signal, onWait: tellOfWait };
    const found = await checkStore(options).finally(clearProgress);
    return {
      json: { schema: SCHEMA, ...found },
      text: storeCheckText(found, paint),
      exit: found.isSound ? 0 : exitForError("bad-file"),
    };
  },
});

export const store = group("store", "Check the records, or move them between a file and a server", [check, copy]);
