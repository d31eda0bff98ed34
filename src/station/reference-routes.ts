/** Keeping reference sets from the page. Adding a chip takes a bench, and is among the benches' requests. */
import { type Context, Hono } from "hono";
import * as z from "zod";
import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import { cautionsOfLikeNames } from "../checks/reference/like-names.js";
import { mixtureIn } from "../checks/reference/one-die.js";
import type { ReferenceSet } from "../checks/reference/set.js";
import { answering, bodyOf, text } from "./requests.js";
import type { Station } from "./station.js";
import type { AdmissionView, SetLine } from "./views.js";
import { admissionOnPage, sayOnPage } from "./wording.js";

export function setLineOf(set: ReferenceSet, names: readonly string[]): SetLine {
  const { name, part, marking = part, maker = null, simulated, parts } = set;
  const mixture = mixtureIn(set);
  return {
    name,
    marking,
    maker,
    simulated,
    parts: parts.length,
    partsMissing: Math.max(0, FEWEST_REFERENCES - parts.length),
    serials: parts.map(({ serial }) => serial ?? ""),
    mixture: mixture ? sayOnPage(mixture) : null,
    likeNames: cautionsOfLikeNames(name, names).map(sayOnPage),
  };
}

export function referenceRoutes(station: Station): Hono {
  const remove = async (context: Context): Promise<void> => {
    const { set, member } = bodyOf(context, z.object({ set: text, member: z.int().optional() }));
    const { references } = await station.store();
    await (member === undefined ? references.remove(set) : references.removeMember(set, member));
    station.noteSetsChanged();
  };
  const addLot = async (context: Context): Promise<AdmissionView> => {
    const { set, lot, force } = bodyOf(context, z.object({ set: text, lot: text, force: z.boolean().optional() }));
    const admission = await (await station.store()).references.addLot(set, lot, { force });
    station.noteSetsChanged();
    return admissionOnPage(admission);
  };
  return new Hono().post("/remove", answering(remove)).post("/from-lot", answering(addLot));
}
