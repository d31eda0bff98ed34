/** The text of docs/commands.md. */
import type { Options } from "yargs";
import { type Declaration, declaredCommands } from "./declarations.js";

/** A flag that this many commands declare alike is described once. */
const COMMON_FROM = 4;

const INTRODUCTION = `<!-- Made by \`npm run docs:commands\`. To change this page, change the commands' help. -->

# Commands

Every command takes \`--help\`, and \`--json\` for [one JSON document](automation.md#json). [The exit code](automation.md#exit-codes)
gives the verdict. \`segbench completion\` prints a completion script for bash or zsh, to add to your shell's start-up file.

Numbers may have thousands separators or a decimal comma, as in \`--size 2,500\` and \`--aql 0,65\`.`;

interface Flag {
  readonly name: string;
  readonly row: string;
}

const tableOf = (heading: string, rows: readonly string[]): string => [heading, "|---|---|", ...rows].join("\n");
const nameOf = ({ usage }: Declaration): string => usage.replace(/ [<[].*/, "");

/** The help is written for a terminal, where a flag or a variable needs no marks. */
function inMarkdown(help: string): string {
  const withCode = help.replace(/--[a-z-]+|\$[A-Z_]+|postgres:\/\//g, "`$&`");
  return withCode.replace(/ ?\[default: (.*)\]/, ". Default: $1");
}

function flagOf(name: string, options: Options): Flag {
  const { alias = [], choices, type, describe = "", demandOption, requiresArg } = options;
  const value = requiresArg ? " …" : " […]";
  const spellings = [name, alias].flat().map((each) => `${each.length > 1 ? "--" : "-"}${each}`);
  const forms = spellings.map((spelling) => `\`${spelling}${type === "boolean" ? "" : value}\``);
  const sentences = [
    demandOption && "**Required**",
    inMarkdown(describe),
    options.default !== undefined && `Default: ${options.default}`,
    choices && `One of ${choices.map((choice) => `\`${choice}\``).join(", ")}`,
  ];
  return { name, row: `| ${forms.join(", ")} | ${sentences.filter(Boolean).join(". ")} |` };
}

const flagsOf = ({ flags }: Declaration): Flag[] => Object.entries(flags).map(([name, each]) => flagOf(name, each));

function commonRows(commands: readonly Declaration[]): Set<string> {
  const rows = commands.flatMap(flagsOf).map(({ row }) => row);
  return new Set(rows.filter((row) => rows.filter((other) => other === row).length >= COMMON_FROM));
}

function sectionOf(command: Declaration, common: ReadonlySet<string>): string[] {
  const flags = flagsOf(command);
  const shared = flags.filter(({ row }) => common.has(row)).map(({ name }) => `\`--${name}\``);
  const described = Object.entries(command.arguments).filter(
    ([name, { describe }]) => describe && !command.flags[name],
  );
  const rows = [
    ...described.map(([name, { describe = "" }]) => `| \`${name}\` | ${inMarkdown(describe)} |`),
    ...flags.map(({ row }) => row).filter((row) => !common.has(row)),
  ];
  return [
    `## ${nameOf(command)}`,
    `\`segbench ${command.usage}\`: ${command.summary}.`,
    ...(rows.length > 0 ? [tableOf("| flag | meaning |", rows)] : []),
    ...(shared.length > 0 ? [`[Common flags](#common-flags): ${shared.join(", ")}.`] : []),
    ["```sh", ...command.examples, "```"].join("\n"),
  ];
}

export async function commandReference(): Promise<string> {
  const commands = await declaredCommands();
  const common = commonRows(commands);
  const links = commands.map(nameOf).map((name) => `[\`${name}\`](#${name.replaceAll(" ", "-")})`);
  const blocks = [
    INTRODUCTION,
    links.join(" ·\n"),
    "## Common flags",
    tableOf("| flag | meaning |", [...common]),
    ...commands.flatMap((command) => sectionOf(command, common)),
  ];
  return `${blocks.join("\n\n")}\n`;
}
