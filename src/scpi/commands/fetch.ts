/** Reading the last test's outcome. Nothing here touches the bench. */
import { FIGURES } from "../../checks/table.js";
import { quoted } from "../../input/visible.js";
import { figuresIn, type ListedFigure } from "../../results/figures.js";
import { INFINITY, jsonAnswer, listAnswer, NOT_A_NUMBER, numberAnswer, stringAnswer } from "../answers.js";
import type { Client, LastOutcome } from "../client.js";
import { type Command, query } from "../command.js";
import { ScpiError } from "../errors.js";
import type { Parameter } from "../parser.js";

/** In seconds, amperes, farads or volts. */
const UNITS: Readonly<Record<ListedFigure["unit"], number>> = { ns: 1e-9, µA: 1e-6, mA: 1e-3, pF: 1e-12, V: 1 };

function lastOutcome({ last }: Client): LastOutcome {
  if (last) return last;
  throw new ScpiError("Data corrupt or stale", "This connection has made no test since it was opened or reset.");
}

/** A chip that fails in the middle of a sweep gives no figures. The script gets an answer all the same, and need not time out. */
function fetchFigure(client: Client, { text }: Parameter): string {
  const name = text.toLowerCase();
  if (!FIGURES.some(({ id }) => id === name))
    throw new ScpiError(
      "Illegal parameter value",
      `There is no figure ${quoted(text)}. FETCh:CATalog? lists those of the last test.`,
    );
  const figure = lastFigures(client).find((each) => each.name === name);
  if (!figure) {
    client.status.addError(new ScpiError("Data corrupt or stale", `The last test did not measure ${name}.`));
    return [NOT_A_NUMBER, NOT_A_NUMBER, NOT_A_NUMBER].join();
  }
  const { estimate, low, high, unit } = figure;
  const inSi = (value: number): string => numberAnswer(value * UNITS[unit]);
  return [estimate === null ? NOT_A_NUMBER : inSi(estimate), inSi(low), high === null ? INFINITY : inSi(high)].join();
}

function lastFigures(client: Client): ListedFigure[] {
  const { result } = lastOutcome(client);
  return result ? figuresIn(result) : [];
}

export const FETCH_COMMANDS: readonly Command[] = [
  query("FETCh?", ["figure"], fetchFigure),
  query("FETCh:CATalog?", [], (client) => listAnswer(lastFigures(client).map(({ name }) => name))),
  query("FETCh:CAUSe?", [], (client) => stringAnswer(lastOutcome(client).cause ?? "")),
  query("FETCh:WARNings?", [], (client) => listAnswer(lastOutcome(client).warnings)),
  query("FETCh:JSON?", [], (client) => jsonAnswer(lastOutcome(client).document)),
];
