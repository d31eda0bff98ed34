/** The operator's loop as a script drives it. */
import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { onBench } from "../../support/emulated.js";
import { opened, SMALL_LOT } from "../../support/store-contract.js";

it("tells of an action that is none, takes no word for a yes, and goes on", () =>
  onBench({}, async (bench) => {
    const lot = await (await opened(scratch()("s.db"))).openLot("L", SMALL_LOT);
    await lot.recordFailed("dead", { serial: "X1", simulated: true });
    const notices = [];
    const loop = await lot.operate(bench, { onEvent: ({ type, text }) => type === "notice" && notices.push(text) });
    await loop.send({ type: "overrule", serial: "X1", reason: "seating" });
    const mistakes = [{ type: "answer", yes: "no" }, { type: "Start" }, { type: "entry", text: 12 }, null];
    for (const action of mistakes) await loop.send(action);
    expect(notices).toEqual(mistakes.map(() => expect.stringContaining("was ignored")));
    expect([loop.prompt.kind, (await lot.status()).failed]).toEqual(["question", 1]);
    await loop.send({ type: "answer", yes: true });
    await loop.stop();
    expect((await lot.status()).failed).toBe(0);
  }));

it("ends when its store is closed, and stores the part that was under test", () =>
  onBench({}, async (bench) => {
    const db = scratch()("s.db");
    const store = await opened(db);
    const lot = await store.openLot("L", SMALL_LOT);
    const loop = await lot.operate(bench, { onEvent: ({ type }) => type === "progress" && store.close() });
    await loop.send({ type: "start" });
    await expect(loop.ended).rejects.toMatchObject({ kind: "usage", message: expect.stringMatching(/is closed/) });
    expect(await (await opened(db)).lots()).toMatchObject([{ tested: 1 }]);
  }));
