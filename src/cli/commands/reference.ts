import { loadReferenceSet, type ReferenceSet } from "../../checks/reference/set.js";
import { loadFixture } from "../../hardware/fixture-file.js";
import { prepareMeasure, resolvePart } from "../../library/part-options.js";
import { MEASURE_OPTIONS } from "../../options/chip-tests.js";
import { measureText } from "../../reports/measurement-text.js";
import { setSummary, setText } from "../../reports/reference-text.js";
import { paragraphs } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { type Context, command, exitFor, group, NAME, textOption } from "../command.js";
import { writeOutput } from "../files/output-file.js";
import { BENCH_FLAGS, fixtureIn } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { STORE_FLAGS, type StoreFlags, withStore } from "../options/store.js";
import { measureChip } from "./measure.js";

export function readSet(flags: StoreFlags & { name: string }, context: Context): Promise<ReferenceSet> {
  return withStore(flags, "read", context, (store) => store.referenceSet(flags.name));
}

const brief = ({ name, part, simulated, parts }: ReferenceSet): object => ({
  name,
  part,
  simulated,
  parts: parts.length,
});

const add = command({
  usage: "add <name>",
  summary: "Test and measure a known-good chip, and add it to a set",
  examples: ["reference add onsemi-2024 --part MC14543B"],
  options: (parser) =>
    parser.positional("name", NAME).options({ ...BENCH_FLAGS, ...STORE_FLAGS, ...flagsOf(MEASURE_OPTIONS) }),
  run: (flags, context) =>
    withStore(flags, "write", context, async (store) => {
      const options = await prepareMeasure(optionsFrom(MEASURE_OPTIONS, flags));
      const part = await resolvePart(options);
      const bench = { simulated: flags.virtual !== undefined, fixture: await loadFixture(fixtureIn(flags)) };
      await store.checkReference(flags.name, part, bench);
      const result = await measureChip(flags, options, context);
      const set = await store.addReference(flags.name, part, result);
      return {
        json: { ...result, reference: set ? brief(set) : null },
        text: paragraphs(
          measureText(result, context.paint),
          set ? `Added to ${setSummary(set)}.` : "Not added: a reference part must pass.",
        ),
        exit: exitFor(result.verdict),
      };
    }),
});

const list = command({
  usage: "list",
  summary: "List the sets",
  examples: ["reference list"],
  options: (parser) => parser.options(STORE_FLAGS),
  async run(flags, context) {
    const sets = await withStore(flags, "read", context, (store) => store.referenceSets());
    return {
      json: { schema: SCHEMA, sets: sets.map(brief) },
      text: sets.map(setSummary).join("\n") || "There are no reference sets.",
    };
  },
});

const show = command({
  usage: "show <name>",
  summary: "Show a set's measurements",
  examples: ["reference show onsemi-2024"],
  options: (parser) => parser.positional("name", NAME).options(STORE_FLAGS),
  async run(flags, context) {
    const set = await readSet(flags, context);
    return { json: { schema: SCHEMA, ...set }, text: setText(set) };
  },
});

const exportSet = command({
  usage: "export <name> [out]",
  summary: "Write a set as JSON",
  examples: ["reference export onsemi-2024 --out onsemi.json"],
  options: (parser) =>
    parser.positional("name", NAME).options({ ...STORE_FLAGS, out: textOption("[default: standard output]") }),
  async run(flags, context) {
    const set = await readSet(flags, context);
    const text = JSON.stringify(set, null, 2);
    if (flags.out === undefined) return { json: set, text };
    writeOutput(flags.out, `${text}\n`);
    return {
      json: { schema: SCHEMA, ...brief(set), out: flags.out },
      text: `Wrote ${flags.out}, with ${setSummary(set)}.`,
    };
  },
});

const importSet = command({
  usage: "import <name> [file]",
  summary: "Read an exported set. Given only a file, it keeps the name that it had",
  examples: ["reference import onsemi.json", "reference import other-name onsemi.json"],
  options: (parser) =>
    parser
      .positional("name", NAME)
      .nargs("name", 1) // or the parser drops a lone -
      .options({ ...STORE_FLAGS, file: textOption("The exported set; - is standard input") }),
  async run(flags, context) {
    const read = await loadReferenceSet(flags.file ?? flags.name);
    const name = flags.file === undefined ? read.name : flags.name;
    const set = await withStore(flags, "write", context, (store) => store.importReferenceSet(read, name));
    return { json: { schema: SCHEMA, ...brief(set) }, text: `Imported ${setSummary(set)}.` };
  },
});

const remove = command({
  usage: "remove <name>",
  summary: "Remove a set. Lots that use it keep their copy",
  examples: ["reference remove onsemi-2024"],
  options: (parser) => parser.positional("name", NAME).options(STORE_FLAGS),
  async run(flags, context) {
    const set = await withStore(flags, "write", context, (store) => store.removeReferenceSet(flags.name));
    return { json: { schema: SCHEMA, ...brief(set) }, text: `Removed ${setSummary(set)}.` };
  },
});

export const reference = group("reference", "Keep sets of known-good parts", [
  add,
  list,
  show,
  exportSet,
  importSet,
  remove,
]);
