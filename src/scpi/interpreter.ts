/** Carries a line out: finds each of its commands, runs it, and queues what goes wrong. */
import { errorAnswer } from "./answers.js";
import type { Client } from "./client.js";
import type { Command } from "./command.js";
import { COMMON_COMMANDS, GIVE_TOKEN } from "./commands/common.js";
import { FETCH_COMMANDS } from "./commands/fetch.js";
import { SETTING_COMMANDS } from "./commands/settings.js";
import { SOCKET_COMMANDS } from "./commands/socket.js";
import { TEST_COMMANDS } from "./commands/tests.js";
import { ScpiError, scpiErrorOf } from "./errors.js";
import { type Line, LONGEST_LINE } from "./lines.js";
import { commandsIn, type Parameter } from "./parser.js";

export const COMMANDS: readonly Command[] = [
  ...COMMON_COMMANDS,
  ...SETTING_COMMANDS,
  ...SOCKET_COMMANDS,
  ...TEST_COMMANDS,
  ...FETCH_COMMANDS,
];

/** Finds a command that sets something for later tests, even in a line that cannot be parsed. */
const SETTING = /(^|;)[^\w;]*(CONF|INST|SIM)[\w:]*(?![\w:?])/i;

/**
 * After a `;`, a header goes on from the `branch` of the one before, unless it begins with a colon. One that is not there is
 * looked for at the root too, since scripts often leave that colon out.
 */
function lookUp(header: string, branch: string): { command: Command; branch: string } {
  const wholeHeaders = header.startsWith(":") ? [header.slice(1)] : [branch + header, header];
  for (const whole of wholeHeaders) {
    const command = COMMANDS.find(({ pattern }) => pattern.test(whole));
    if (command) return { command, branch: whole.startsWith("*") ? branch : whole.replace(/[^:]*$/, "") };
  }
  throw new ScpiError("Undefined header", header);
}

function requireParameters({ header, parameters: names }: Command, given: readonly Parameter[]): void {
  const form = `${header} takes ${names.join(", ") || "no parameters"}.`;
  if (given.length > names.length) throw new ScpiError("Parameter not allowed", form);
  if (given.length < names.filter((name) => !name.startsWith("[")).length)
    throw new ScpiError("Missing parameter", form);
}

/** Throws a command error, which ends the line. After any other, the next command has its turn. */
async function runCommand(client: Client, command: Command, parameters: readonly Parameter[]): Promise<void> {
  requireParameters(command, parameters);
  try {
    const answer = await command.run(client, ...parameters);
    if (answer !== undefined) client.answers.push(String(answer));
  } catch (cause) {
    const error = scpiErrorOf(cause);
    if (error.isCommandError) throw error;
    client.status.addError(error, { costSetting: SETTING.test(command.header) });
  }
}

async function runCommands(client: Client, { text, isTooLong }: Line, signal: AbortSignal): Promise<void> {
  if (isTooLong)
    throw new ScpiError(
      "Input buffer overrun",
      `A line has at most ${LONGEST_LINE} bytes. None of this one was carried out.`,
    );
  let branch = "";
  for (const { header, parameters } of commandsIn(text)) {
    const found = lookUp(header, branch);
    if (client.isLocked && found.command !== GIVE_TOKEN) return;
    await runCommand(client, found.command, parameters);
    if (client.isLocked || signal.aborted) return;
    branch = found.branch;
  }
}

const NO_TOKEN = new ScpiError(
  "Command protected",
  'Begin with SYSTem:PASSword "TOKEN", and give the token that segbench printed when it started.',
);

/**
 * Gives the line that answers this one, if any. It never rejects. `signal` aborts when the client has gone. A client that is
 * still locked afterwards is told so, and gets no second try.
 */
export async function interpret(client: Client, line: Line, signal: AbortSignal): Promise<string | undefined> {
  client.answers = [];
  await runCommands(client, line, signal).catch((error: unknown) =>
    client.status.addError(scpiErrorOf(error), { costSetting: SETTING.test(line.text) }),
  );
  if (client.isLocked) return errorAnswer(NO_TOKEN);
  return client.answers.length > 0 ? client.answers.join(";") : undefined;
}
