/** A server that stops answering, a link that loses an answer, and a slow one. */
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { copyStore } from "../../src/index.js";
import { MAIN, onTerminal, ROOT, scratch, segbenchJson, start } from "../support/cli.js";
import { PASSWORD, startPostgres } from "../support/postgres.js";
import { startRelay } from "../support/relay.js";
import { clientOf, launchChromium } from "../support/station.js";
import { copyOfVersion1, opened, SMALL_LOT, tamper } from "../support/store-contract.js";

const NO_ANSWER = /The store postgres:\S+ does not answer/;

let server = null;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

async function newLot() {
  const db = await server.newDatabase();
  return { db, lot: await (await opened(db)).openLot("L", SMALL_LOT) };
}

function freeze() {
  server.freeze();
  onTestFinished(server.thaw);
}

async function relayTo(db, settings) {
  const relay = await startRelay(db, settings);
  onTestFinished(relay.close);
  return relay;
}

describe("a frozen server", () => {
  async function loopOnFrozenServer() {
    const { db, lot } = await newLot();
    const terminal = onTerminal(["lot", "test", "L", "--virtual", "--db", db]);
    await terminal.screen.until(/Insert a part/);
    freeze();
    terminal.type("fail shorted\r");
    await terminal.screen.until(NO_ANSWER);
    expect(terminal.screen.text).not.toMatch(/FAIL|s3cret/);
    return { lot, terminal };
  }

  it("is reported on the terminal, and the part is counted once when it is back", async () => {
    const { lot, terminal } = await loopOnFrozenServer();
    server.thaw();
    await terminal.screen.until(/The store is back.*FAIL.*part #1.*Insert a part/s);
    terminal.type("q\r");
    expect(await terminal.done).toBe(4);
    expect(await lot.status()).toMatchObject({ failed: 1, attempts: 1 });
  });

  it("is left with one Ctrl-C", async () => {
    const { terminal } = await loopOnFrozenServer();
    const shownBefore = terminal.screen.text.length;
    terminal.type("\x03");
    expect(await terminal.done).toBe(130);
    expect(terminal.screen.text).toMatch(/Cannot use the store .*: the server does not answer/);
    expect(terminal.screen.text.slice(shownBefore)).not.toContain("Insert a part");
  });

  it("is reported to a command that starts meanwhile, which goes on when it is back", async () => {
    const { db } = await newLot();
    freeze();
    const command = start(process.execPath, [MAIN, "lot", "status", "L", "--json", "--db", db]);
    await command.err.until(NO_ANSWER);
    server.thaw();
    expect(JSON.parse((await command.done).stdout)).toMatchObject({ verdict: "undecided" });
  });

  it("keeps no command from ending that has nothing more to ask", async () => {
    const store = await opened(await server.newDatabase());
    freeze();
    await expect(store.close()).resolves.toBeUndefined();
  });

  it("is shown in the station, which holds the verdict back until it is stored, and can still be stopped", async () => {
    const { db, lot } = await newLot();
    const station = start(process.execPath, [MAIN, "station", "--virtual", "--listen", "0", "--db", db]);
    const browser = await launchChromium();
    onTestFinished(() => [station.child.kill("SIGKILL"), browser.close()].at(-1));
    const url = (await station.out.until(/http\S+\n/)).trim();
    const page = await browser.newPage({ viewport: { width: 1024, height: 600 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`${url}#lot/L`);
    await page.getByRole("button", { name: "Use this bench" }).click();
    await page.getByText("Insert a part.").waitFor();
    const banner = page.getByRole("banner").getByRole("alert");

    freeze();
    await page.getByRole("button", { name: /^Start/ }).click();
    expect(await banner.textContent()).toMatch(NO_ANSWER);
    expect(await page.content()).not.toMatch(new RegExp(`PASS<|${PASSWORD}`));
    expect(await clientOf(url).ask("lots")).toMatchObject({ status: 409, body: { error: { kind: "storage" } } });
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/store-wait.png` });
    server.thaw();
    await page.getByText("PASS", { exact: true }).waitFor();
    await banner.waitFor({ state: "detached" });
    expect(await lot.status()).toMatchObject({ tested: 1, attempts: 1 });

    freeze();
    await banner.waitFor();
    station.child.kill("SIGINT");
    expect((await station.done).code).toBe(130);
  });
});

describe("a connection that goes dead without a word", () => {
  it.each(['insert into "segbench"."attempts"', "COMMIT"])(
    "after %s is made anew, and the part counts once",
    async (words) => {
      const { db, lot } = await newLot();
      const relay = await relayTo(db);
      const told = [];
      const own = await (await opened(relay.address, { onWait: (message) => told.push(message) })).lot("L");
      void relay.stallAfter(words === "COMMIT" ? "COMMIT\0" : words);
      expect((await own.recordFailed("dead", { simulated: true })).attempt.serial).toBe("#1");
      expect(told).toEqual([expect.stringMatching(NO_ANSWER), null]);
      expect(await lot.status()).toMatchObject({ failed: 1, attempts: 1 });
    },
  );

  it("keeps its lot from another station for seconds only", async () => {
    const { db, lot } = await newLot();
    const relay = await relayTo(db);
    const stalled = relay.stallAfter('insert into "segbench"."attempts"');
    const station = start(process.execPath, [
      MAIN,
      "lot",
      "test",
      "L",
      "--record-failed",
      "dead",
      "--db",
      relay.address,
    ]);
    onTestFinished(() => station.child.kill("SIGKILL"));
    await stalled;
    station.child.kill("SIGSTOP");
    expect((await lot.recordFailed("dead")).status).toMatchObject({ failed: 1, attempts: 1 });
  });

  it("says that its last change may be stored, if the wait is ended after the commit was sent", async () => {
    const { db, lot } = await newLot();
    const [relay, stopping] = [await relayTo(db), new AbortController()];
    const own = await (await opened(relay.address, { signal: stopping.signal })).lot("L");
    void relay.stallAfter("COMMIT\0").then(() => stopping.abort());
    await expect(own.recordFailed("dead", { simulated: true })).rejects.toThrow(/The last change may be in it too/);
    expect((await lot.status()).failed).toBe(1);
  });
});

it("reports each kind of change as done, once, when the answer to its commit is lost", async () => {
  const db = await server.newDatabase();
  const relay = await relayTo(db);
  const run = async (...args) => {
    const lost = relay.loseAnswerToCommit();
    const [answer] = await Promise.all([segbenchJson(args, { env: { SEGBENCH_DB: relay.address } }), lost]);
    return answer;
  };
  expect(await run("store", "copy", copyOfVersion1(), relay.address)).toMatchObject({ code: 0, attempts: 6 });
  expect(await run("lot", "open", "L", "--part", "MC14543B", "--size", "2", "--all")).toMatchObject({ code: 0 });
  expect(await run("lot", "test", "L", "--serial", "1", "--virtual")).toMatchObject({ code: 0, lot: { attempts: 1 } });
  // The lot is then complete, so a second try of this part would be refused.
  expect(await run("lot", "test", "L", "--record-failed", "dead")).toMatchObject({ code: 1, serial: "#2" });
  expect(await run("lot", "void", "L", "--reason", "a mistake")).toMatchObject({ code: 0, disposition: "void" });
  expect(await run("reference", "import", `${ROOT}/test/stored/reference-set-v2.json`)).toMatchObject({ code: 0 });
  expect(await run("reference", "add", "new", "--part", "MC14543B", "--virtual")).toMatchObject({
    reference: { parts: 1 },
  });
  expect(await run("reference", "remove", "v1")).toMatchObject({ code: 0 });

  const store = await opened(db);
  expect(await store.lots()).toMatchObject([{ attempts: 6 }, { verdict: "void", attempts: 2 }]);
  expect((await store.references.all()).map(({ name, parts }) => [name, parts.length])).toEqual([
    ["known-good", 3],
    ["new", 1],
  ]);
});

describe("a copy of 2,000 attempts in 100 lots", () => {
  async function largeFile() {
    const db = scratch()("large.db");
    const store = await opened(db);
    for (let number = 1; number <= 100; number++) await store.openLot(`L${number}`, SMALL_LOT);
    const rows = Array.from({ length: 2000 }, (_, index) => {
      const [serial, verdict] = [`S${index}`, "fail"];
      const content = JSON.stringify({ serial, verdict, overrule: null, simulated: true, result: null });
      return { lot_id: 1 + (index % 100), serial, verdict, overrules: 0, content, token: serial };
    });
    await tamper(store, (queries) => queries.insertInto("attempts").values(rows));
    return db;
  }

  it("takes fewer than 100 round trips, in either direction", async () => {
    const relay = await relayTo(await server.newDatabase());
    await copyStore(await largeFile(), relay.address);
    const toServer = relay.requests();
    expect(await copyStore(relay.address, scratch()("back.db"))).toMatchObject({ lots: 100, attempts: 2000 });
    for (const requests of [toServer, relay.requests() - toServer]) {
      expect(requests).toBeGreaterThan(10);
      expect(requests).toBeLessThan(100);
    }
  });

  it("shows its progress over a slow link, also where there is no terminal", async () => {
    const relay = await relayTo(await server.newDatabase(), { latencyMs: 100 });
    const { done } = start(process.execPath, [MAIN, "store", "copy", await largeFile(), relay.address]);
    expect(await done).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("100 lots, 2,000 attempts"),
      stderr: expect.stringMatching(/^(Copying|Reading back): [\d,]+ of 2,000 attempts$/m),
    });
  });
});
