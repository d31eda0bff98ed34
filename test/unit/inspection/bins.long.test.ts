import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { message } from "../../../src/messages/message.js";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { benchGiving } from "../../support/instant-bench.js";
import { measuredAs } from "../../support/screened-lots.js";
import { opened, storedSample } from "../../support/store-contract.js";
import { newTube, rowsOf, tableIn } from "../../support/tubes.js";

const THREE_GOOD = "good good good";

describe("a part's bin", () => {
  it.each([
    ["passed", "x:good", "keep", null],
    ["failed", "x:stuck", "failed", "segment c is stuck low"],
    ["failed, and then passed", "x:stuck x:good", "failed", "segment c is stuck low"],
    ["failed in two ways", "x:stuck x:weak x:weak", "failed", "segment c is stuck low; segment a sources too little"],
    [
      "was inconclusive",
      "x:doubtful",
      "unsettled",
      /^Too near the limit to call: supply-current. It read .* 4 to 6 µA/,
    ],
    ["was inconclusive, and then settled", "x:doubtful x:sound", "keep", null],
    ["passed, and was then inconclusive", "x:good x:doubtful", "unsettled", /^Too near the limit/],
    ["is of another die", "x:other", "odd", /^unlike the other parts: its .* against their \d+/],
    ["was of another die in any test", "x:other x:good", "odd", /^unlike the other parts/],
    ["is of another die, and was inconclusive", "x:doubtfulOther", "odd", /^unlike the other parts.*; Too near/],
    ["is of another die, and failed", "x:weakOther", "failed", /too little; unlike the other parts/],
  ])("where it %s", async (_, tests, bin, cause) => {
    const { lot, feed } = await newTube();
    await feed(`${THREE_GOOD} ${tests}`);
    const expected = cause instanceof RegExp ? expect.stringMatching(cause) : cause;
    expect((await lot.parts()).at(-1)).toEqual({ serial: "x", bin, cause: expected });
  });

  it("is keep again after an overrule, and failed after a failure by hand", async () => {
    const { lot, feed } = await newTube();
    await feed("x:weak");
    await feed("x:sound", { overrule: "a bent lead" });
    expect(await lot.parts()).toEqual([{ serial: "x", bin: "keep", cause: "its failure was overruled: a bent lead" }]);
    await lot.recordFailed("cracked", { serial: "x" });
    expect(await lot.parts()).toEqual([{ serial: "x", bin: "failed", cause: "failed by hand: cracked" }]);
  });

  it("is odd for every part of a lot that is unlike its marking, whatever is decided", async () => {
    const { lot, feed } = await newTube({ size: 3 });
    await feed("hc hc hc");
    await lot.decide("use", "for a 5 V board");
    expect(await lot.parts()).toMatchObject(Array(3).fill({ bin: "odd", cause: expect.stringContaining("74HC") }));
  });

  it("is odd for all while two dies have as many parts each", async () => {
    const { lot, feed, bins } = await newTube();
    await feed("good other");
    expect(await lot.parts()).toMatchObject(
      Array(2).fill({ bin: "odd", cause: expect.stringContaining("each other") }),
    );
    await feed("good");
    expect(await bins()).toBe("keep odd keep");
  });

  it("is unsettled for a part that was begun and gave no result", async () => {
    const { db, lot } = await newTube();
    await command(["lot", "test", "T", "--serial", "x", "--virtual", "empty", "--db", db]);
    expect(await lot.parts()).toEqual([{ serial: "x", bin: "unsettled", cause: expect.stringContaining("no result") }]);
  });

  it.each([
    ["shorted", "unsettled", /reversed or shorted/],
    ["empty", "keep", /found no chip/],
  ])("of a passed part that is then found %s is %s, until it passes again", async (chip, bin, cause) => {
    const { db, lot } = await newTube({ screen: false });
    const test = (virtual) => commandJson(["lot", "test", "T", "--serial", "x", "--virtual", virtual, "--db", db]);
    await test("");
    expect(await test(chip)).toMatchObject({ verdict: "error", bin: bin === "keep" ? null : bin });
    expect(await lot.parts()).toEqual([{ serial: "x", bin, cause: expect.stringMatching(cause) }]);
    await test("");
    expect(await lot.parts()).toEqual([{ serial: "x", bin: "keep", cause: null }]);
  });

  it("says of a kept part that only another station's allowance keeps it from being odd", async () => {
    const { lot, feed } = await newTube();
    await feed(THREE_GOOD);
    expect((await feed("good", { station: "pc2" })).binCause).toBeNull();
    const { bin, binCause } = await feed("x:quickLatch", { station: "pc3" });
    expect([bin, binCause]).toEqual(["keep", expect.stringMatching(/^it may be odd: its set-up time is 40 ns/)]);
    expect(await lot.report()).toMatch(/screened on 3 benches.*would be odd on one bench: x\./);
    expect((await feed("x:quickLatch")).bin).toBe("odd");
  });

  it("is odd for a 74HC die also where the lot has no room to tally its warning", async () => {
    const { lot, bins } = await newTube({ screen: false });
    const testWarned = (...cautions) => lot.test(benchGiving(measuredAs({}, { cautions })));
    const others = Array.from({ length: 25 }, (_, about) => ({
      kind: "board-supply",
      about,
      code: "any",
      params: {},
      message: "",
    }));
    await testWarned(...others);
    const { bin, status } = await testWarned({
      kind: "resemblance",
      ...message("hc-die", { part: "MC14543B", nearest: "MM74HC4543", cutoffVolts: 0.8 }),
    });
    expect(status.warnings.join()).not.toContain("74HC");
    expect([bin, await bins()]).toEqual(["odd", "keep odd"]);
  });

  it.each(["store-v1.db", "store-v2.db", "store-v3.db"])("agrees with the counts of each lot in %s", async (sample) => {
    const store = await opened(scratch()("old.db", storedSample(sample)), { readOnly: true });
    for (const { lot, tested, failed, unsettled } of await store.lots()) {
      const parts = await (await store.lot(lot)).parts();
      const serialsIn = (...bins) => parts.filter(({ bin }) => bins.includes(bin)).map(({ serial }) => serial);
      expect([serialsIn("failed").length, serialsIn("keep", "odd").length]).toEqual([failed, tested - failed]);
      expect(serialsIn("unsettled")).toEqual(expect.arrayContaining(unsettled));
      expect(parts.filter(({ bin, cause }) => bin !== "keep" && !cause)).toEqual([]);
    }
  });
});

describe("lot parts", () => {
  const tube = async () => {
    const made = await newTube({ size: 6 });
    await made.feed("good other good stuck =1:doubtful");
    return { ...made, parts: (...flags) => ["lot", "parts", "T", "--db", made.db, ...flags] };
  };

  it("has a row for each part, the counts, and the lot's status", async () => {
    const { code, stdout } = await command((await tube()).parts());
    expect(code).toBe(0);
    expect(stdout).toMatch(/^serial +bin +cause\n#1 +keep\n#2 +odd +unlike.*\n#3 +keep\n#4 +failed +segment c/);
    expect(stdout).toMatch(
      /Of 5 parts: 2 to keep, 1 failed, 1 odd and 1 unsettled. The other 1 .*\n\nREJECTED.*simulated/,
    );
  });

  it("gives one bin's parts as JSON, and refuses a bin that there is not", async () => {
    const { lot, parts } = await tube();
    const listed = await commandJson(parts("--bin", "keep"));
    expect(listed).toMatchObject({ simulated: true, disposition: "rejected", bins: { keep: 2, odd: 1 } });
    expect(listed.parts).toEqual(["#1", "#3"].map((serial) => ({ serial, bin: "keep", cause: null })));
    expect((await command(parts("--bin", "pass"))).code).toBe(2);
    await expect(lot.parts({ bin: "pass" })).rejects.toMatchObject({ kind: "usage" });
  });

  it("writes a short CSV to a file of that ending, which says that it is simulated", async () => {
    const { parts } = await tube();
    const out = scratch()("parts.CSV");
    await command(parts("--out", out));
    const csv = readFileSync(out, "utf8");
    expect(csv).toBe((await command(parts("--format", "csv"))).stdout);
    expect(csv.split("\n").slice(0, 2)).toEqual([
      "\ufeffserial,bin,cause,lot,disposition,decision,simulated",
      "#1,keep,,T,rejected,,true",
    ]);
    expect(rowsOf(csv).at(-1).serial).toBe("'=1");
  });
});

describe("the report", () => {
  it("leads with what was found, in which parts, and against what", async () => {
    const { lot, feed } = await newTube({ size: 8 });
    await feed("good other good stuck weak stuck doubtful good");
    const page = await lot.report();
    expect(tableIn(page, "defects")).toEqual([
      ["stuck-low\nsegment c is stuck low", "2", "40.0%", "#4, #6", "the 4543's truth table"],
      ["drive\nsegment a sources too little", "1", "20.0%", "#5", expect.stringMatching(/^the limits of onsemi/)],
      [expect.stringMatching(/^odd.*\nunlike the other parts/), "1", "20.0%", "#2", expect.stringContaining("spread")],
      [expect.stringMatching(/^unsettled/), "1", "20.0%", "#7", ""],
    ]);
    expect(/<h2>(.*?)</.exec(page)[1]).toBe("What was found");
    expect(tableIn(page, "attempts")[1][2]).toBe("pass, but odd");
  });

  it("has exact counts where every part was tested", async () => {
    const { lot, feed } = await newTube({ size: 5 });
    await feed("good other good doubtful good");
    const page = await lot.report();
    expect(page).toContain("The counts are exact: 3 to keep, 0 failed, 1 odd and 1 unsettled.");
    expect(page).not.toContain("at random");
  });

  it("takes the odd parts of a sample as bad", async () => {
    const { lot, feed } = await newTube({ size: 10, all: undefined, sample: 9 });
    await feed("good good good good good good good other other");
    // Two of the nine are bad, and the tenth may be: that leaves two in the sample with a chance of 3 in 10.
    expect(await lot.report()).toMatch(/at most 30% of the lot is bad.*with the odd parts taken as bad/);
  });

  it("keeps what was measured of a part that is failed by hand too", async () => {
    const { lot, feed } = await newTube();
    await feed("x:stuck");
    await lot.recordFailed("cracked", { serial: "x" });
    const page = await lot.report();
    expect(tableIn(page, "failed-parts")[0][1]).toBe("segment c is stuck low\nfailed by hand: cracked");
    expect(tableIn(page, "defects")[0][0]).toMatch(/^stuck-low/);
  });
});

it("the CSV of a returned lot has its odd parts, its hold and the whole decision", async () => {
  const { lot, feed } = await newTube({ size: 3 });
  await feed("hc hc hc");
  const { decision } = await lot.decide("return", "HC dies", { operator: "QA 2" });
  const ofLot = { holds: "unlike-marking", finding: "held", disposition: "rejected", decision: "return" };
  const decided = { decision_reason: "HC dies", decided_by: "QA 2", decided_at: decision.at };
  expect(rowsOf(await lot.export("csv"))).toMatchObject(
    Array(3).fill({ standing: "pass", odd: "true", bin: "odd", ...ofLot, ...decided }),
  );
});
