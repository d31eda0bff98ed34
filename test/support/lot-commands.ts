import { expect } from "vitest";
import { scratch } from "./cli.js";
import { commandJson } from "./in-process.js";

/** Opens the lot 007 in a new store. `lot` runs one of its commands, and `test` tests a simulated part in it. */
export async function openLot(...flags) {
  const path = scratch();
  const db = ["--db", path("store.db")];
  const lot = (verb, ...args) => commandJson(["lot", verb, "007", ...args, ...db]);
  expect((await lot("open", "--part", "MC14543B", "--size", "100", ...flags)).code).toBe(0);
  return {
    path,
    db,
    lot,
    test: (serial, chip, ...args) => lot("test", "--serial", serial, "--virtual", chip, ...args),
  };
}
