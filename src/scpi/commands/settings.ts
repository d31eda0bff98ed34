/** What holds for a script's later tests. */

import { identifyPart } from "../../checks/limits/identify.js";
import { tagName, withoutTag, withTag } from "../../input/tags.js";
import { validateText } from "../../input/values.js";
import { quoted } from "../../input/visible.js";
import { identityOf } from "../../library/identity.js";
import { listAnswer, stringAnswer } from "../answers.js";
import type { Client } from "../client.js";
import { type Command, order, query } from "../command.js";
import { ScpiError } from "../errors.js";
import { checked } from "../parameters.js";
import type { Parameter } from "../parser.js";

function setPart({ settings }: Client, part: Parameter, maker?: Parameter): void {
  checked(() => identifyPart(part.text, maker?.text));
  Object.assign(settings, { part: part.text, maker: maker?.text });
}

function setTag({ settings }: Client, givenName: Parameter, value: Parameter): void {
  const name = checked(() => tagName(givenName.text));
  settings.tags = checked(() => withTag(withoutTag(settings.tags, name), name, value.text));
}

function tagValue({ settings: { tags } }: Client, givenName: Parameter): string {
  const name = checked(() => tagName(givenName.text));
  return stringAnswer((Object.hasOwn(tags, name) && tags[name]) || "");
}

function setOperator({ settings }: Client, name: Parameter): void {
  settings.operator = checked(() => validateText("The operator", name.text));
}

/** A name that is refused leaves no bench chosen, lest the pins of another move. */
function chooseBench(client: Client, name: Parameter): void {
  client.benchName = name.text;
  if (client.findBench()) return;
  throw new ScpiError(
    "Illegal parameter value",
    `No bench ${quoted(name.text)} is there. INSTrument:CATalog? lists the benches.`,
  );
}

export const SETTING_COMMANDS: readonly Command[] = [
  order("CONFigure:PART", ["part", "[maker]"], setPart),
  query("CONFigure:PART?", [], ({ settings }) => stringAnswer(settings.part ?? "")),
  order("CONFigure:TAG", ["name", "value"], setTag),
  query("CONFigure:TAG?", ["name"], tagValue),
  order("CONFigure:TAG:CLEar", [], ({ settings }) => {
    settings.tags = {};
  }),
  order("CONFigure:OPERator", ["name"], setOperator),
  query("CONFigure:OPERator?", [], ({ settings }) => stringAnswer(identityOf(settings).operator)),
  query("INSTrument:CATalog?", [], ({ lab }) => listAnswer(lab.benches().map(({ name }) => name))),
  order("INSTrument[:SELect]", ["name"], chooseBench),
  query("INSTrument[:SELect]?", [], (client) => stringAnswer(client.findBench()?.name ?? "")),
];
