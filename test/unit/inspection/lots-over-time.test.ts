import { expect, it } from "vitest";
import { lotsOverTime } from "../../../src/library/lots-over-time.js";
import { storeWith, times, USUAL } from "../../support/compared-lots.js";
import { TUDI } from "../../support/screened-lots.js";

const fromAcme = (parts, options = {}) => ({ parts, supplier: "Acme", ...options });
const namesIn = ({ lots }) => lots.map(({ name }) => name);

it("sets each of a supplier's lots against the last one that could be compared, part by part", async () => {
  const { store } = await storeWith({
    Z: fromAcme(times(3, USUAL)),
    empty: fromAcme([]),
    withdrawn: fromAcme(times(3, USUAL)),
    foreign: { parts: times(3, USUAL), supplier: "Best" },
    other: fromAcme([], { part: "HEF4543B" }),
    A: fromAcme(times(3, TUDI)),
  });
  await (await store.lot("withdrawn")).void("a slip");
  const [hef, mc] = await lotsOverTime(store, "ACME");
  expect([namesIn(hef), namesIn(mc)]).toEqual([["other"], ["Z", "empty", "A"]]);
  expect(mc.lots.map(({ sinceLast }) => sinceLast)).toMatchObject([null, null, { other: "Z", isAlike: false }]);
});

it("sets simulated lots aside once there is a physical one", async () => {
  const { store } = await storeWith({ S: fromAcme([USUAL]), P: fromAcme([[USUAL, { simulated: false }]]) });
  expect(await lotsOverTime(store, "Acme")).toMatchObject([{ simulated: false, lots: [{ name: "P" }] }]);
});

it("takes the latest 24, and counts the earlier ones", async () => {
  const names = Array.from({ length: 26 }, (_, index) => `R${index}`);
  const { store } = await storeWith(Object.fromEntries(names.map((name) => [name, fromAcme([])])));
  const [ofPart] = await lotsOverTime(store, "Acme");
  expect([namesIn(ofPart), ofPart.earlier]).toEqual([names.slice(2), 2]);
});
