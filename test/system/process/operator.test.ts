/** The operator's loop in processes of its own. */
import { expect, it } from "vitest";
import { onTerminal, segbench } from "../../support/cli.js";
import { openLot } from "../../support/lot-commands.js";

it("inspects a lot with two bad parts on a terminal, through a kill", async () => {
  const { db, lot } = await openLot("--sample", "6", "--accept", "1");
  const shift = (...chips) =>
    onTerminal(["lot", "test", "007", "--virtual", chips.join(";"), "--operator", "QA 1", ...db], { NO_COLOR: "1" });
  const insert = async ({ screen, type }, keys, outcome) => {
    await screen.until(/Insert a part/);
    type(`${keys}\r`);
    await screen.until(outcome);
  };

  const before = shift("", "stuck0=c", "");
  await insert(before, "", /█[\s\S]*PASS {2}part #1[\s\S]*1 of 6 tested, 0 failed/);
  await insert(before, "SN-2", /FAIL {2}part SN-2 \(simulated\): segment c \(pin 11\) is stuck low/);
  await insert(before, "SN-3", /PASS {2}part SN-3/);
  before.kill("SIGKILL");
  await before.done;
  expect(await lot("status")).toMatchObject({ code: 4, verdict: "undecided", tested: 3, failed: 1 });

  const after = shift("shorted", "", "");
  await insert(after, "SN-4", /SN-4 \(simulated\) is not counted[\s\S]*Reseat/);
  after.type("fail shorted supply\r");
  await after.screen.until(/FAIL {2}part SN-4.*shorted supply[\s\S]*settled: rejected/);
  await insert(after, "SN-5", /5 of 6/);
  await insert(after, "SN-6", /sample is complete/);
  expect(await after.done).toBe(1);
  expect(await lot("status")).toMatchObject({
    code: 1,
    verdict: "rejected",
    tested: 6,
    failed: 2,
    attempts: 7,
    simulated: true,
  });
  expect((await lot("export")).attempts[1]).toMatchObject({
    operator: "QA 1",
    station: expect.any(String),
    result: {
      port: "virtual",
      driver: "native",
      firmware: "segbench 1.2",
      suite: "standard",
      fixture: { power: "D11" },
    },
  });
});

it("counts one chip once on a terminal, whatever is pressed or scanned", async () => {
  const { db, lot } = await openLot("--sample", "3");
  const { screen, type, done } = onTerminal(["lot", "test", "007", "--virtual", ...db], { NO_COLOR: "1" });
  const steps = [
    ["\r\r\r", /PASS {2}part #1[\s\S]*Insert a part/],
    ["\r", /retest of part #1[\s\S]*1 of 3 tested[\s\S]*Insert a part/],
    ["[)>\x1e06\x1d1PCD4543BE\x1dQ2500\x1e\x04\r\n", /the reel's label/],
    ["fail: bent lead\r", /FAIL {2}part #1.*bent lead/],
    ["\x02SN2\x03", /#1 is still in the socket/],
  ];
  await screen.until(/Insert a part/);
  for (const [keys, outcome] of steps) {
    type(keys);
    await screen.until(outcome);
  }
  type("exit\r");
  expect([await done, await lot("status")]).toMatchObject([1, { tested: 1, failed: 1 }]);
});

it("takes parts from several benches at once", async () => {
  const { db, lot } = await openLot("--all");
  const input = "fail dead\n".repeat(20);
  await Promise.all([1, 2, 3].map(() => segbench(["lot", "test", "007", "--virtual", ...db], { input })));
  expect(await lot("status")).toMatchObject({ tested: 60, failed: 60, attempts: 60 });
});

it("says that a failure was not recorded when Ctrl-D leaves its question open", async () => {
  const { db, lot } = await openLot("--sample", "3");
  const { screen, type, done } = onTerminal(["lot", "test", "007", "--virtual", ...db], { NO_COLOR: "1" });
  const steps = [
    ["S1\r", /PASS {2}part S1[\s\S]*Insert a part/],
    ["S2\r", /Insert part S2/],
    ["fail bent\r", /Is it part S1 that has failed/],
  ];
  await screen.until(/Insert a part/);
  for (const [keys, outcome] of steps) {
    type(keys);
    await screen.until(outcome);
  }
  // One that follows an entry closely is taken for the end of a scan, so the key is held down.
  const holding = setInterval(() => type("\x04"), 200);
  await screen.until(/"bent" was not recorded/).finally(() => clearInterval(holding));
  expect([await done, await lot("status")]).toMatchObject([4, { tested: 1, failed: 0 }]);
});

it("asks on a terminal for the part that the bench could not finish before", async () => {
  const { db, lot } = await openLot("--sample", "1");
  await segbench(["lot", "test", "007", "--serial", "S1", "--virtual", "reversed", ...db]);
  expect(await lot("status")).toMatchObject({ code: 4, finding: "held", unfinished: ["S1"] });
  const { screen, type, done } = onTerminal(["lot", "test", "007", "--virtual", ...db], { NO_COLOR: "1" });
  await screen.until(/The test of part S1 was cut short/);
  type("\r");
  await screen.until(/Is the chip in the socket part S1/);
  type("y\r");
  expect([await done, await lot("status")]).toMatchObject([0, { tested: 1, unsettled: [] }]);
});
