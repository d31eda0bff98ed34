/** Shifts of an operator who reads the screen: in a browser, on a server's store, and at the station of release 0.3.0. */
import { expect, it, onTestFinished } from "vitest";
import { scratch } from "../support/cli.js";
import { startPostgres } from "../support/postgres.js";
import { settingOf030 } from "../support/shift/earlier-station.js";
import { PageScreen } from "../support/shift/page-screen.js";
import { complaintsOf, runShift } from "../support/shift/shift.js";
import { newPage, useChromium } from "../support/station-page.js";

useChromium();

async function shifts(firstSeed, count, settingFor) {
  const all = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) all.push(await runShift(seed, await settingFor()));
  return all;
}

it("makes each chip one part in 200 shifts", async () =>
  expect((await shifts(1001, 200, () => ({}))).flatMap(complaintsOf)).toEqual([]));

it("does so on PostgreSQL", async () => {
  const server = await startPostgres();
  onTestFinished(() => server.remove());
  const onServer = async () => ({ db: await server.newDatabase() });
  expect((await shifts(2001, 15, onServer)).flatMap(complaintsOf)).toEqual([]);
});

it("does so in a browser", async () => {
  const page = await newPage();
  const inBrowser = () => ({ rests: true, screenFor: (workshop) => new PageScreen(workshop, page) });
  expect((await shifts(3001, Number(process.env.BROWSER_SHIFTS ?? 8), inBrowser)).flatMap(complaintsOf)).toEqual([]);
});

it("finds the chips that release 0.3.0 lost or misnamed, and nothing where nothing happened", async () => {
  const setting = settingOf030(scratch()());
  const all = await shifts(1, 40, () => setting);
  const faults = all.flatMap((shift) => shift.faults).join("\n");
  expect(faults).toMatch(/is missing, and the lot does not say so/);
  expect(faults).toMatch(/is on record as #/);
  const quiet = all.filter(({ mishaps, auto }) => mishaps.length === 0 && !auto);
  expect([quiet.length > 0, quiet.flatMap(complaintsOf)]).toEqual([true, []]);
});
