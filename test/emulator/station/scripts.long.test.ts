/** Scripts and an operator at one station. */
import { expect, it } from "vitest";
import { EIGHT, stationWith } from "../../support/running-station.js";
import { numbersOf, scriptAt } from "../../support/scpi.js";

const LOT = { name: "L", part: "MC14543B", size: "100", sample: "10" };
const JOIN = { lot: "L", auto: false, operator: "Day shift" };

it("refuses a script on a bench that an operator has, and lends it another for the same lot", async () => {
  const { ask, watch, scpi } = await stationWith([{ virtual: "" }, { virtual: "" }]);
  const script = await scriptAt(scpi);
  expect(await script.query("APPL? 7;INST:CAT?")).toBe('"1110000",1;"Simulated bench 1","Simulated bench 2"');
  const page = await watch("page");
  await page.until(({ benches }) => benches[0].scripts.join() === "127.0.0.1" && benches[1].state === "ready");

  await ask("lots", LOT);
  await ask("benches/1/join", JOIN);
  await page.until(({ benches }) => benches[0].scripts.length === 0 && benches[0].inspection);
  expect(await script.query('APPL? 7;OUTP OFF;TEST:RUN?;*TST?;:LOT:TEST? "L","A";*RST')).toBe("ERROR;1;ERROR");
  expect(await script.errors()).toEqual(
    Array(5).fill(expect.stringMatching(/^-201,.*Day shift has this bench on lot ""L""/)),
  );

  expect(await script.query('INST "Simulated bench 2";:LOT:TEST? "L","A"')).toBe("PASS");
  await page.until(({ lots, benches }) => lots.L?.tested === 1 && benches[1].scripts.length === 1);
  await script.close();
  await page.until(({ benches }) => benches[1].scripts.length === 0);
  await ask("benches/1/leave", {});
  expect(await (await scriptAt(scpi)).query("APPL? 7")).toBe('"1110000",1');
});

it("tells a script once that its bench has been on a lot meanwhile", async () => {
  const { ask, scpi } = await stationWith([{ virtual: "" }]);
  const script = await scriptAt(scpi);
  await script.query("APPL? 7");
  await ask("lots", LOT);
  await ask("benches/1/join", JOIN);
  await ask("benches/1/leave", {});
  expect(await script.query("OUTP OFF;*RST;TEST:RUN?;RUN?")).toBe("ERROR;PASS");
  expect(numbersOf(await script.errors())).toEqual([-201]);
});

it("cuts the power for the page or the script that turned it on, and not for the other", async () => {
  const { ask, watch, scpi } = await stationWith([{ virtual: "" }]);
  const [script, watcher] = [await scriptAt(scpi), await scriptAt(scpi)];
  await watch("page");
  await script.query("APPL? 7");
  await ask("benches/1/power-down", { pageId: "page" });
  expect(await watcher.query("OUTP?")).toBe("1");
  await ask("benches/1/drive", { vector: EIGHT, pageId: "page" });
  await script.close();
  expect(await watcher.query("*RST;APPL? 1;OUTP OFF;TEST:RUN?")).toBe("ERROR");
  expect(await watcher.errors()).toEqual(Array(3).fill(expect.stringMatching(/^-201,.*by hand/)));
  await ask("benches/1/power-down", { pageId: "page" });
  expect(await watcher.query("APPL? 1")).toBe('"0110000",1');
});

it("gives an operator the bench between two tests of a script that never pauses", async () => {
  const { ask, watch, scpi } = await stationWith([{ virtual: "" }]);
  await ask("lots", LOT);
  const verdicts = (await scriptAt(scpi)).query("TEST:RUN?;".repeat(500));
  await (await watch("page")).until(({ benches }) => benches[0].job);
  expect((await ask("benches/1/join", JOIN)).status).toBe(200);
  expect(await verdicts).toMatch(/^(PASS;)+(ERROR;)+ERROR$/);
});
