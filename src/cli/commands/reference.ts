import { type Admission, flawsOf } from "../../checks/reference/members.js";
import { mixtureIn } from "../../checks/reference/one-die.js";
import { loadReferenceSet, type ReferenceSet } from "../../checks/reference/set.js";
import { SegbenchError } from "../../errors/error.js";
import { sentencesOf } from "../../errors/message.js";
import { loadFixture } from "../../hardware/fixture-file.js";
import { resolvePart, withSheetLoaded } from "../../library/part-options.js";
import type { Store } from "../../library/store.js";
import { ADD_CHIP_OPTIONS, ADD_LOT_OPTIONS } from "../../options/references.js";
import { measureText } from "../../reports/measurement-text.js";
import { admissionText, removalText, setSummary, setText } from "../../reports/reference-text.js";
import { paragraphs } from "../../reports/text.js";
import { amended } from "../../results/conclusion.js";
import { type Caution, SCHEMA } from "../../results/records.js";
import { type Context, command, exitFor, group, NAME, OPTIONAL_OUT, type Outcome, textOption } from "../command.js";
import { writeOutput } from "../files/output-file.js";
import { BENCH_FLAGS, type BenchFlags, fixtureIn, withBench } from "../options/bench.js";
import { flagOf, flagsOf, optionsFrom } from "../options/flags.js";
import { countOption } from "../options/numbers.js";
import { STORE_FLAGS, type StoreFlags, withStore } from "../options/store.js";
import { progressOf } from "../terminal/progress.js";

export function readSet(flags: StoreFlags & { name: string }, context: Context): Promise<ReferenceSet> {
  return withStore(flags, "read", context, (store) => store.references.named(flags.name));
}

function brief(set: ReferenceSet): object {
  const { name, part, simulated, parts } = set;
  return { name, part, simulated, parts: parts.length, mixed: mixtureIn(set) !== undefined };
}

function admissionJson({ set, refusal }: Admission): object {
  return { reference: set ? brief(set) : null, refusal: refusal ?? null };
}

const ADD_FLAGS = {
  ...flagsOf(ADD_CHIP_OPTIONS),
  part: { ...flagOf(ADD_CHIP_OPTIONS, "part"), demandOption: false },
  "from-lot": {
    ...textOption("In place of a chip: take the measured parts of this accepted lot"),
    conflicts: ["part", "maker", "sheet", "serial", "virtual"],
  },
};

type AddFlags = BenchFlags & { readonly name: string };

async function addChip(openStore: Store, flags: AddFlags, context: Context): Promise<Outcome> {
  const { references } = openStore;
  const given = optionsFrom(ADD_CHIP_OPTIONS, flags);
  const part = await resolvePart(given);
  const options = { ...withSheetLoaded(given, part), signal: context.signal };
  const bench = { simulated: flags.virtual !== undefined, fixture: await loadFixture(fixtureIn(flags)) };
  await references.checkPart(flags.name, part, bench, options);
  const admission = await withBench({ ...flags, openStore, virtualDefault: part }, context, (session) =>
    references.add(flags.name, session, { ...options, onProgress: progressOf(session.simulated) }),
  );
  const { result } = admission;
  const cautions = admission.cautions.map((said): Caution => ({ kind: "reference-set", ...said }));
  // The refusal of a part that passed comes first, or its PASS would be taken for the answer.
  const isUnlike = result.verdict === "pass" && admission.refusal !== undefined;
  const texts = [measureText(result, context.paint), admissionText(admission)];
  return {
    json: { ...amended(result, { cautions }), ...admissionJson(admission) },
    text: paragraphs(...(isUnlike ? texts.reverse() : texts)),
    exit: exitFor(isUnlike ? "different" : result.verdict),
  };
}

async function addLot({ references }: Store, flags: AddFlags, lot: string): Promise<Outcome> {
  const admission = await references.addLot(flags.name, lot, optionsFrom(ADD_LOT_OPTIONS, flags));
  return {
    json: { schema: SCHEMA, ...admissionJson(admission), warnings: sentencesOf(admission.cautions) },
    text: admissionText(admission),
    exit: exitFor(admission.refusal ? "different" : "pass"),
  };
}

const add = command({
  usage: "add <name>",
  summary: "Test and measure a known-good chip, and add it to a set",
  examples: [
    "reference add onsemi-2024 --part MC14543B --serial 2412-1",
    "reference add onsemi-2024 --from-lot R-1042",
  ],
  options: (parser) => parser.positional("name", NAME).options({ ...BENCH_FLAGS, ...ADD_FLAGS }),
  run(flags, context) {
    const lot = flags["from-lot"];
    if (lot === undefined && flags.part === undefined)
      throw new SegbenchError("usage", "Give --part for the chip in the socket, or --from-lot.");
    return withStore(flags, "write", context, (store) =>
      lot === undefined ? addChip(store, flags, context) : addLot(store, flags, lot),
    );
  },
});

const list = command({
  usage: "list",
  summary: "List the sets",
  examples: ["reference list"],
  options: (parser) => parser.options(STORE_FLAGS),
  async run(flags, context) {
    const sets = await withStore(flags, "read", context, (store) => store.references.all());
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
    return { json: { schema: SCHEMA, ...set, mixed: mixtureIn(set) !== undefined }, text: setText(set) };
  },
});

const exportSet = command({
  usage: "export <name> [out]",
  summary: "Write a set as JSON",
  examples: ["reference export onsemi-2024 --out onsemi.json"],
  options: (parser) => parser.positional("name", NAME).options({ ...STORE_FLAGS, out: OPTIONAL_OUT }),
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
    const set = await withStore(flags, "write", context, (store) => store.references.import(read, name));
    return { json: { schema: SCHEMA, ...brief(set) }, text: `Imported ${setSummary(set)}.` };
  },
});

const remove = command({
  usage: "remove <name>",
  summary: "Remove a set, or one of its parts. Lots that use it keep their copy",
  examples: ["reference remove onsemi-2024", "reference remove onsemi-2024 --member 4"],
  options: (parser) =>
    parser
      .positional("name", NAME)
      .options({ ...STORE_FLAGS, member: countOption("member", "Take out only this part, counting from 1") }),
  async run(flags, context) {
    const { name, member } = flags;
    if (member === undefined) {
      const set = await withStore(flags, "write", context, ({ references }) => references.remove(name));
      return { json: { schema: SCHEMA, ...brief(set) }, text: `Removed ${setSummary(set)}.` };
    }
    const { set, removed } = await withStore(flags, "write", context, ({ references }) =>
      references.removeMember(name, member),
    );
    return {
      json: { schema: SCHEMA, ...brief(set), warnings: sentencesOf(flawsOf(set)) },
      text: removalText(set, member, removed),
    };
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
