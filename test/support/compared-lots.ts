/** Lots and reference sets of parts made by hand, in a store, for comparisons. */
import { identifyPart } from "../../src/checks/limits/identify.js";
import { scratch } from "./cli.js";
import { benchGiving } from "./instant-bench.js";
import { setOf } from "./reference-sets.js";
import { measuredAs } from "./screened-lots.js";
import { opened } from "./store-contract.js";

/** A typical MC14543B. */
export const USUAL = {};
export const times = (count, part) => Array(count).fill(part);

/** A part is the figures that `measuredAs` takes, or a list of those and of its further fields. */
const resultOf = (part) => measuredAs(...[part].flat());

/** Screened unless `options` say otherwise. Its parts have the serials 1, 2 and so on. */
export async function addLot(store, name, parts, options = {}) {
  const plan = { size: 1000, sample: Math.max(3, parts.length) };
  const lot = await store.openLot(name, { part: "MC14543B", screen: true, ...plan, ...options });
  for (const [index, part] of parts.entries()) {
    const result = resultOf(part);
    const bench = benchGiving(lot.details.electrical ? result : { ...result, signature: null });
    bench.boardDriver.identity.simulated = result.simulated;
    await lot.test(Object.defineProperty(bench, "simulated", { value: result.simulated }), { serial: `${index + 1}` });
  }
  return lot;
}

/** The set "good". */
export function addSet(store, parts) {
  const results = parts.map((part) => ({ ...resultOf(part), measurements: [] }));
  return store.references.import(JSON.parse(JSON.stringify(setOf(identifyPart("MC14543B"), results))));
}

/** `lots` has each one's parts, or its `parts` and its options. */
export async function storeWith(lots) {
  const path = scratch();
  const db = path("store.db");
  const store = await opened(db);
  for (const [name, given] of Object.entries(lots)) {
    const { parts, ...options } = Array.isArray(given) ? { parts: given } : given;
    await addLot(store, name, parts, options);
  }
  return { path, db, store };
}
