import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { wiredBench } from "../../support/instant-bench.js";
import { opened } from "../../support/store-contract.js";

it("keeps sets apart whose names differ only in case, and warns of that", async () => {
  const { references } = await opened(scratch()("s.db"));
  const codesOnAdding = async (name) =>
    (await references.add(name, wiredBench("quick"), { part: "MC14543B" })).cautions.map(({ code }) => code);
  expect(await codesOnAdding("Known-good")).toEqual([]);
  expect(await codesOnAdding("known-good")).toEqual(["set-of-like-name"]);
  expect(await codesOnAdding("known-good-2")).toEqual([]);
  expect(await references.all()).toHaveLength(3);
});
