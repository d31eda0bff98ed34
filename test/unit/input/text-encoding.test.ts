import iconv from "iconv-lite";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";
import { decodeText } from "../../../src/input/text-encoding.js";
import { scratch } from "../../support/cli.js";

it("reads UTF-8 with one stray byte", async () => {
  const bytes = Buffer.concat([Buffer.from("Prüfplatz für Gerät Größe"), Buffer.of(0xa0)]);
  expect(await decodeText(bytes)).toMatchObject({ text: "Prüfplatz für Gerät Größe\ufffd", isGuess: false });
});

describe("a JSON file", () => {
  const load = (content) => loadSheet(scratch()("sheet.json", content));

  it.each([
    ["Windows-1252", "Prüfplatz, 5 µA à 25 °C"],
    ["Windows-1251", "Справочник, 5 µA"],
    ["Windows-1251", "Uno, 5 В"],
    ["Shift-JIS", "治具"],
    ["GBK", "A台 1号"],
    ["GBK", "測試台 診"], // its last byte is a backslash
  ])("is read in %s, with one warning that this is a guess: %s", async (encoding, name) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { sheet } = await load(iconv.encode(JSON.stringify({ name, supplyMicroamps: 5 }), encoding));
    expect(sheet).toBe(`${name} (the user's own)`);
    expect(warn.mock.calls.map(([message]) => message)).toEqual([
      expect.stringMatching(`guessed to be ${encoding}.*Save it as UTF-8`),
    ]);
  });

  it("may have comments and trailing commas", async () => {
    const content = '{\n  "name": "Ours", // from the drawing\n  "supplyMicroamps": 5,\n}';
    expect((await load(content)).supplyCurrent.microamps).toBe(5);
  });

  it.each([
    ['{\r\n  "name": "Ours"\r\n  "vdd": 5\r\n}', "line 3, column 3: comma expected"],
    ["{'name': 'Ours'}", "line 1, column 2: invalid symbol"],
    ['{"name": "Ours", "vdd": 5', "close brace expected, at its end"],
    ["[".repeat(100_000), "nested too deeply"],
    ['{"name": "Ours", "supplyMicroamps": "5"}', 'supplyMicroamps is the text "5": write the number without quotes'],
    ['{"name": "Ours", "timing": {"tPLH": "1000 ns"}}', /tPLH.* is the text "1000 ns": write the number without/],
  ])("is refused with the place of mistake %#", (content, message) => expect(load(content)).rejects.toThrow(message));
});
