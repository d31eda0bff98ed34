/** Screened lots in a store, of parts whose results are made by hand. */
import { parse } from "csv-parse/sync";
import { checkFromFindings } from "../../src/results/conclusion.js";
import { check } from "./checks.js";
import { scratch } from "./cli.js";
import { benchGiving } from "./instant-bench.js";
import { HC, measuredAs, TUDI } from "./screened-lots.js";
import { opened } from "./store-contract.js";

const failingWith = (name, kind, signal, message) => ({
  checks: [checkFromFindings(name, [{ kind, signals: [signal], code: "by hand", params: {}, message }], "")],
});
const UNTIMED = { profile: null, correctedProfile: null, signature: null, measurements: [] };
const NEAR_LIMIT = {
  checks: [{ ...check("supply-current", "marginal", "near-limit"), reason: "4 to 6 µA, against a limit of 5 µA" }],
};

export const CHIPS = {
  good: measuredAs(),
  other: measuredAs(TUDI),
  hc: measuredAs(HC),
  quickLatch: measuredAs({ setup: 40 }),
  stuck: measuredAs({}, { ...UNTIMED, ...failingWith("function", "stuck-low", "c", "segment c is stuck low") }),
  weak: measuredAs({}, failingWith("source-current", "drive", "a", "segment a sources too little")),
  weakOther: measuredAs(TUDI, failingWith("source-current", "drive", "a", "segment a sources too little")),
  doubtful: measuredAs({}, NEAR_LIMIT),
  doubtfulOther: measuredAs(TUDI, NEAR_LIMIT),
  /** It clears what the weak and the doubtful chip were held against. */
  sound: measuredAs({}, { checks: [check("source-current", "pass"), check("supply-current", "pass")] }),
};

/** `feed` takes words such as "good" or "7:weak", and gives the last test as it was recorded. */
export async function newTube({ name = "T", ...options } = {}, db = scratch()("s.db")) {
  const store = await opened(db);
  const lot = await store.openLot(name, { part: "MC14543B", size: 30, all: true, screen: true, ...options });
  const feed = async (words, more = {}) => {
    let recorded = null;
    for (const word of words.split(" ")) {
      const [chip, serial] = word.split(":").reverse();
      recorded = await lot.test(benchGiving(CHIPS[chip]), { serial, ...more });
    }
    return recorded;
  };
  const bins = async () => (await lot.parts()).map(({ bin }) => bin).join(" ");
  return { db, store, lot, feed, bins };
}

export const rowsOf = (csv) => parse(csv, { bom: true, columns: true });

/** The text of each cell of the report's table with that id, row by row. */
export function tableIn(page, id) {
  const [, body = ""] = new RegExp(`id="${id}">.*?<tbody>(.*?)</tbody>`, "s").exec(page) ?? [];
  const textOf = (cell) =>
    cell
      .replace(/<\/div><div>/g, "\n")
      .replace(/<[^>]*>/g, "")
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return [...body.matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    [...row.matchAll(/<td[^>]*>(.*?)<\/td>/gs)].map(([, cell]) => textOf(cell)),
  );
}
