import { request } from "node:http";
import { afterAll, beforeAll, expect, it } from "vitest";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { startStation } from "../../../src/station/server.js";
import { allReady, EIGHT, stationWith } from "../../support/running-station.js";
import { ANY_PORT } from "../../support/scpi.js";

let bare = null;
beforeAll(async () => {
  bare = await startStation(
    { sources: [{ port: "nowhere" }], fixture: await loadFixture(), db: process.env.SEGBENCH_DB },
    ANY_PORT,
  );
});
afterAll(() => bare.close());

/** Not with `fetch`, which keeps Host and Origin to itself. */
function ask(path, { headers = {}, body = undefined, token = new URL(bare.url).searchParams.get("token") } = {}) {
  return new Promise((resolve, reject) => {
    const options = { headers, method: body === undefined ? "GET" : "POST" };
    request(new URL(`${path}?token=${token}`, bare.url), options, (response) => resolve(response.resume()))
      .on("error", reject)
      .end(body);
  });
}

it.each([
  ...["/", "/api/events", "/api/catalogue", "/api/lots", "/api/lots/report", "/api/lots/export"].map((path) => [path]),
  ...["/api/lots", "/api/benches", "/api/benches/1/flash", "/api/benches/1/action"].map((path) => [path, "{}"]),
])("refuses %s without the right token", async (path, body = undefined) => {
  for (const token of ["", "guessed"]) expect((await ask(path, { token, body })).statusCode).toBe(401);
});

it("answers only to its own name and its own page", async () => {
  const statusWith = async (headers) => (await ask("/", { headers })).statusCode;
  expect(await statusWith({ Origin: new URL(bare.url).origin })).toBe(200);
  expect(await statusWith({ Host: "elsewhere.example" })).toBe(403);
  expect(await statusWith({ Host: "127.0.0.1.elsewhere.example" })).toBe(403);
  expect(await statusWith({ Origin: "http://elsewhere.example" })).toBe(403);
  expect(await statusWith({ Origin: "null" })).toBe(403);
});

it("lets its page run and load only what the station serves", async () => {
  const policy = (await ask("/")).headers["content-security-policy"];
  expect(policy).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|http/);
  expect((await ask("/assets/..%2F..%2Fpackage.json")).statusCode).toBe(404);
});

it("refuses a request that is too large, is no JSON, or flashes without consent", async () => {
  expect((await ask("/api/lots", { body: JSON.stringify({ name: "x".repeat(70_000) }) })).statusCode).toBe(413);
  expect((await ask("/api/lots", { body: "{" })).statusCode).toBe(400);
  expect((await ask("/api/benches/1/flash", { body: "{}" })).statusCode).toBe(400);
});

it("counts one part for a double click, a second tab and a stale prompt", async () => {
  const { ask, watch } = await stationWith([{ virtual: "" }]);
  const page = await watch("page");
  await page.until(allReady);
  await ask("lots", { name: "L", part: "MC14543B", size: "5", all: true });
  expect((await ask("lots")).body).toMatchObject([{ lot: "L", tested: 0 }]);
  await ask("benches/1/join", { lot: "L", auto: false });
  const promptOf = ({ benches }) => benches[0].inspection?.prompt;
  const { id, loopId } = promptOf(await page.until(promptOf));
  const click = async () => (await ask("benches/1/action", { type: "start", promptId: id, loopId })).body.accepted;
  await Promise.all([click(), click(), click()]);
  await page.until((view) => view.lots.L && promptOf(view).kind !== "testing");
  expect(await click()).toBe(false);
  await ask("benches/1/leave", {});
  expect((await ask("lots/status?lot=L")).body).toMatchObject({ tested: 1, attempts: 1, simulated: true });
});

it("powers a chip down when the page that drives it is closed, and no sooner", async () => {
  const { ask, watch } = await stationWith([{ virtual: "" }]);
  const [driving, other, onlooker] = await Promise.all(["driving", "other", "onlooker"].map(watch));
  await driving.until(allReady);
  expect((await ask("benches/1/drive", { vector: EIGHT, pageId: "unknown" })).status).toBe(400);
  other.close();
  await ask("benches/1/drive", { vector: EIGHT, pageId: "driving" });
  const { benches } = await onlooker.until((view) => view.benches[0].driven);
  expect(benches[0].driven).toMatchObject({ observed: "1111111", match: true });
  driving.close();
  await onlooker.until((view) => view.benches[0].driven === null);
});

it("refuses half of a character in every text field with 400, and names the field", async () => {
  const { ask } = await stationWith([{ virtual: "" }]);
  const prompt = { promptId: 1, loopId: "" };
  const requests = [
    ["lots", { name: "L", part: "MC14543B", size: "100", sample: "2", maker: "", label: "" }],
    ["lots", { supplier: "", purchaseOrder: "", dateCode: "", lotCode: "", reference: "" }],
    ["lots/label", { label: "" }],
    ["lots/decide", { lot: "L", reason: "why", operator: "" }, { action: "use" }],
    ["lots/void", { lot: "L", reason: "why", operator: "" }],
    ["lots/fail", { lot: "L", serial: "7", reason: "why", operator: "" }],
    ["operator", { operator: "" }],
    ["benches/1/join", { lot: "L", operator: "" }, { auto: false }],
    ["benches/1/action", { text: "7", operator: "" }, { type: "entry", ...prompt }],
    ["benches/1/action", { serial: "7", reason: "why" }, { type: "overrule", ...prompt }],
    ["benches/1/action", { reason: "why" }, { type: "fail", ...prompt }],
    ["benches/1/reference", { set: "good", part: "MC14543B", maker: "" }],
    ["benches/1/test", { reference: "good", part: "MC14543B" }, { test: "run" }],
  ];
  for (const [path, texts, others] of requests) {
    for (const field of Object.keys(texts)) {
      const { status, body } = await ask(path, { ...texts, ...others, [field]: "x\ud800" });
      expect([status, body.error.field, body.error.message], path).toEqual([
        400,
        field,
        expect.stringContaining(field),
      ]);
    }
  }
  expect((await ask("lots")).body).toEqual([]);
});

it.each([
  ["lots", { name: "L", part: "MC14543B", size: "many", all: true }, "size"],
  ["lots", { name: "L", part: "MC14543B", size: "9", aql: "0.7" }, "aql"],
  ["lots", { name: "L", size: "9", all: true }, "part"],
  ["lots/decide", { lot: "L", action: "keep", reason: "why" }, "action"],
  ["lots/list?since=yesterday", undefined, "since"],
  ["lots/list?verdict=good", undefined, "verdict"],
  ["lots/list?before=99999999999", undefined, "before"],
  ["lots/status", undefined, "lot"],
])("answers %s %j with 400, and names the field", async (path, request, field) => {
  const { ask } = await stationWith([{ port: "nowhere" }]);
  expect(await ask(path, request)).toMatchObject({ status: 400, body: { error: { field } } });
});

it("reads a chunked body like any other, within the limit", async () => {
  const headers = { "Transfer-Encoding": "chunked" };
  const statusFor = async (fields) =>
    (await ask("/api/lots/preview", { headers, body: JSON.stringify(fields) })).statusCode;
  const form = { part: "MC14543B", size: "9", all: true };
  expect([await statusFor(form), await statusFor({})]).toEqual([200, 400]);
  expect(await statusFor({ ...form, name: "x".repeat(70_000) })).toBe(413);
});
