/** What each command declares to the parser, as plain data. */
import type { Argv, Options } from "yargs";
import { type Execute, loadCommands } from "../../src/cli/command.js";
import { COMMANDS } from "../../src/cli/commands/index.js";

export interface Declaration {
  /** With its group's name and its arguments: `lot status <lot>`. */
  readonly usage: string;
  readonly summary: string;
  readonly arguments: Record<string, Options>;
  readonly flags: Record<string, Options>;
  readonly examples: string[];
  readonly members: Declaration[];
}

function emptyDeclaration(usage: string, summary: string): Declaration {
  return { usage, summary, arguments: {}, flags: {}, examples: [], members: [] };
}

/** Stands in for the parser, whose own record of these is private. A call that it lacks throws, so none is overlooked. */
function recorderInto(declaration: Declaration): Argv {
  const notes = {
    command(usage: string, summary: string, declare: (parser: Argv) => Argv): void {
      const member = emptyDeclaration(`${declaration.usage} ${usage}`.trim(), summary);
      declare(recorderInto(member));
      declaration.members.push(member);
    },
    positional: (name: string, options: Options) => Object.assign(declaration.arguments, { [name]: options }),
    options: (flags: Record<string, Options>) => Object.assign(declaration.flags, flags),
    epilogue: (text: string) => declaration.examples.push(...(text.match(/segbench .*/g) ?? [])),
  };
  const ofParsingAlone = ["demandCommand", "middleware", "nargs", "parserConfiguration"];
  const recorder: Record<string, (...args: never[]) => unknown> = {};
  for (const name of ofParsingAlone) recorder[name] = () => recorder;
  for (const [name, note] of Object.entries<(...args: never[]) => unknown>(notes)) {
    recorder[name] = (...args) => {
      note(...args);
      return recorder;
    };
  }
  return recorder as unknown as Argv;
}

/** Every command that can be run, in the order of the help. */
export async function declaredCommands(): Promise<Declaration[]> {
  const program = emptyDeclaration("", "");
  const neverRun: Execute = async () => {};
  for (const add of await loadCommands(COMMANDS, [])) add(recorderInto(program), neverRun);
  return program.members.flatMap((each) => (each.members.length > 0 ? each.members : [each]));
}
