/** The instrument's language and its guards, on a bench that only notes what it is asked to do. */
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { SegbenchError } from "../../../src/index.js";
import { COMMANDS } from "../../../src/scpi/interpreter.js";
import { startScpiServer } from "../../../src/scpi/server.js";
import { read } from "../../support/manual.js";
import { ANY_PORT, exchange, numbersOf, scriptAt } from "../../support/scpi.js";

const asked = [];
const bench = {
  name: "left",
  recordName: "Prüfplatz 1, left",
  simulated: false,
  isPowered: false,
  async drive(_script, inputs) {
    asked.push(inputs);
    return { observed: "1110000", match: true };
  },
  async perform() {
    asked.push("test");
    throw new SegbenchError("wiring", `It draws 5 µA through 1 kΩ.\n${"and so on ".repeat(40)}`);
  },
  powerDown: async () => {},
  release: async () => {},
};
const lab = { benches: () => [bench], lot: async () => ({}) };

let server = null;
beforeAll(async () => {
  server = await startScpiServer(lab, ANY_PORT);
});
afterAll(() => server.close());
beforeEach(() => void asked.splice(0));

const answersTo = async (...lines) => (await exchange(server.access, `${lines.join("\n")}\n`)).split("\n").slice(0, -1);

describe("the language", () => {
  it.each([
    ["APPLY? 7", { code: 7, ld: 1, bi: 0, ph: 0 }],
    ["  :appl?\t+7.000000E+0 , 0,ON , off ;\r", { code: 7, ld: 0, bi: 1, ph: 0 }],
    ["\ufeffApPl? #HF,#B1,#Q0,1", { code: 15, ld: 1, bi: 0, ph: 1 }],
  ])("reads %j", async (line, inputs) => {
    expect(await answersTo(line, "SYST:ERR?")).toEqual(['"1110000",1', '0,"No error"']);
    expect(asked).toEqual([inputs]);
  });

  it("keeps the levels that a vector leaves out, until a reset", async () => {
    await answersTo("APPL? 1,0,1,1;APPL? 2,1;*RST;APPL? 3");
    expect(asked.slice(1)).toEqual([
      { code: 2, ld: 1, bi: 1, ph: 1 },
      { code: 3, ld: 1, bi: 0, ph: 0 },
    ]);
  });

  it("goes on from the last header's branch, past common commands, and joins a line's answers", async () =>
    expect(
      await answersTo(
        `CONFigure:PART 74HC4543;*WAI;TAG 'it''s',"a;""b"",c";TAG? "it's";:CONF:PART?;SYST:ERR:COUN?;NEXT?`,
        "TAG? x",
        "SYSTEM:ERROR?",
      ),
    ).toEqual(['"a;""b"",c";"74HC4543";0;0,"No error"', '-113,"Undefined header;TAG?"']));

  // The numbers are those of SCPI 1999, volume 2, chapter 21.8.
  it.each([
    ["APPL? 7\0", -101],
    ["?", -102],
    ["APPL? 7,,1", -102],
    ["APPL? 7 1", -103],
    ['APPL? "7"', -104],
    ["APPL? 0x7", -104],
    ["APPL? 7,1,0,0,0", -108],
    ["*IDN? 1", -108],
    ["APPL?", -109],
    ["APPL? 7,", -109],
    ["APPL?7", -111],
    ["APPL 7", -113],
    ["APP? 7", -113],
    ["TEST:MEASU?", -113],
    ["constructor", -113],
    ['CONF:TAG "a;APPL? 7', -151],
    ["APPL? 16", -222],
    ["APPL? 7,2", -222],
    ["APPL? 1e999", -222],
    ["*ESE 256", -222],
    ["APPL? 6.5", -224],
    ["OUTP ON", -224],
    ['CONF:PART "NE555"', -224],
    ['FETC? "nothing"', -224],
    ['FETC? "data-rise"', -230],
    ["FETC:JSON?", -230],
    [`APPL? 7;${" ".repeat(8185)}`, -363],
    ["NONSENSE;APPL? 7", -113],
  ])("answers nothing to %#, moves no pin, and queues one error", async (line, number) => {
    expect(numbersOf(await answersTo(line, "SYST:ERR?", "SYST:ERR?"))).toEqual([number, 0]);
    expect(asked).toEqual([]);
  });

  it("takes a line of just 8,192 bytes, and drops one that the client did not finish", async () => {
    expect(await exchange(server.access, `${"*OPC?".padEnd(8192)}\nAPPL? 1`)).toBe("1\n");
    expect(asked).toEqual([]);
  });

  it("keeps the oldest 31 errors, and then says that more were lost", async () => {
    const script = await scriptAt(server.access);
    script.write(["APPL?", ...Array(99).fill("NO")].join("\n"));
    expect(numbersOf(await script.errors())).toEqual([-109, ...Array(30).fill(-113), -350]);
  });

  it("has the status registers of IEEE 488.2", async () =>
    expect(
      await answersTo(
        "*ESE 48;*SRE 96;*ESE?;*SRE?",
        "*STB?",
        "NO",
        "*STB?",
        "APPL? 99;*OPC;*ESR?;*ESR?;*STB?",
        "*CLS;*STB?",
      ),
    ).toEqual(["48;32", "0", "100", "49;0;20", "0"]));

  it("answers in ASCII, within SCPI's 255 characters for an error, and reads Latin-1 too", async () => {
    const [identity, verdict, error, json] = await answersTo("*IDN?", "TEST:RUN?", "SYST:ERR?", "FETC:JSON?");
    expect([identity.split(",").slice(0, 3), verdict]).toEqual([
      ["segbench", "4543", "Pr\\u00fcfplatz 1  left"],
      "ERROR",
    ]);
    expect(error).toMatch(/^-240,"(?=.{255}"$)Hardware error;It draws 5 uA through 1 kohms. and so on/);
    expect(json).toMatch(/^[ -~]+$/);
    expect(JSON.parse(json)).toMatchObject({ verdict: "error", error: { message: expect.stringContaining("5 µA") } });
    for (const encoding of ["latin1", "utf8"])
      expect(await exchange(server.access, Buffer.from('CONF:TAG t,"25°";TAG? t\n', encoding))).toBe('"25\\u00b0"\n');
  });

  it.each([
    'CONF:PART "MC14534B"',
    "conf:part HEF 4543B",
    'CONF:TAG "celsius",85,5',
    'CONF:TAG "celsius=85"',
    'CONF:OPER Ann;TAG "celsius","85',
    'NONSENSE;:CONF:TAG "celsius",85',
    `CONF:TAG "celsius","${"8".repeat(9000)}"`,
    `${"NONSENSE\n".repeat(40)}SIM:CHIP MC14543B stuck0=c\nNONSENSE`,
  ])("makes no test until the script has read that setting %# was lost", async (line) => {
    const script = await scriptAt(server.access);
    expect(await script.query(`CONF:PART MC14543B\n${line}\nTEST:MEAS?;*TST?;:LOT:TEST? a,b`)).toBe("ERROR;1;ERROR");
    expect(asked).toEqual([]);
    await script.errors();
    await script.query("NONSENSE\nCONF:NONSENSE?\nTEST:MEAS?");
    expect(asked).toEqual(["test"]);
  });

  it("moves no pin after a bench's name was refused, until another is given in any letter case", async () => {
    expect(await answersTo("INST right;*RST;*CLS;APPL? 1;TEST:RUN?", "INST LEFT;APPL? 2")).toEqual([
      "ERROR",
      '"1110000",1',
    ]);
    expect(asked).toMatchObject([{ code: 2 }]);
  });

  it("drops the waiting command of a script that has given up", async () => {
    let finish = null;
    const slow = { ...bench, perform: () => new Promise((_, reject) => (finish = reject)) };
    const { access, close } = await startScpiServer({ benches: () => [slow] }, ANY_PORT);
    onTestFinished(close);
    const tested = (await scriptAt(access)).query("TEST:RUN?");
    await vi.waitUntil(() => finish, { timeout: 120_000 });
    const impatient = await scriptAt(access);
    const answered = impatient.query("APPL? 7;SYST:ERR?");
    impatient.write("*OPC?");
    await new Promise((resolve) => impatient.socket.end(resolve));
    await exchange(access, "*OPC?\n"); // by which the server has seen all that came before
    const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 2000);
    onTestFinished(() => clock.mockRestore());
    finish(new SegbenchError("link", "It is over."));
    expect([await tested, await answered, asked]).toEqual(["ERROR", expect.stringMatching(/^-200,.*closed/), []]);
  });

  it("keeps one script's settings, errors and results from another", async () => {
    const other = await scriptAt(server.access);
    await other.query("CONF:PART MC14543B;TAG t,25;TEST:RUN?");
    expect(await answersTo("SYST:ERR:COUN?;CONF:PART?;TAG? t;FETC:JSON?")).toEqual(['0;"";""']);
  });

  it("has every command in the manual", () =>
    expect(
      COMMANDS.map(({ header }) => header).filter((header) => !read("docs/scpi.md").includes(`\`${header}`)),
    ).toEqual([]));
});

describe("the guards", () => {
  it.each([
    ["a form", "POST / HTTP/1.1\r\nHost: 127.0.0.1:5025\r\nContent-Type: text/plain\r\n\r\n"],
    ["a request with a long address", `POST /${"a".repeat(100_000)} HTTP/1.1\r\n\r\n`],
    ["a request with commands in its address", "GET /;*TST?;TEST:RUN?; HTTP/1.1\r\n"],
    ["a preflight", "OPTIONS * HTTP/1.1\r\n"],
    ["TLS", "\x16\x03\x01\x02\x00\x01\n"],
  ])("takes nothing from %s", async (_, head) => {
    expect(await exchange(server.access, `${head}APPL? 7\n*IDN?\n`)).toBe("");
    expect(asked).toEqual([]);
  });

  it("does not take a port's name for a request", async () =>
    expect(numbersOf(await answersTo("INST /dev/ttyUSB0", "SYST:ERR?"))).toEqual([-224]));

  it("takes nothing on a network address before the token, and gives no second try", async () => {
    const { access, close } = await startScpiServer(lab, { host: "0.0.0.0", port: 0 });
    onTestFinished(close);
    const giveToken = `SYST:PASS "${access.token}"`;
    for (const first of [
      "*IDN?",
      'SYST:PASS ""',
      `SYST:PASS "wrong";${giveToken}`,
      `APPL? 1;${giveToken}`,
      "x".repeat(9000),
    ])
      expect(await exchange(access, `${first}\n${giveToken}\nAPPL? 7\n`)).toMatch(/^-203,"Command protected;.*"\n$/);
    expect(asked).toEqual([]);
    expect(await exchange(access, `${giveToken};APPL? 7\n*RST\n*OPC?\n`)).toBe('"1110000",1\n1\n');
    expect(server.access.token).toBeUndefined();
  });

  it("goes on answering others while a client reads nothing, and after it is cut off", async () => {
    const deaf = await scriptAt(server.access);
    deaf.socket.pause();
    deaf.write(`TEST:RUN?\n${"FETC:JSON?\n".repeat(50_000)}`);
    expect(await answersTo("*OPC?")).toEqual(["1"]);
    deaf.socket.resetAndDestroy();
    expect(await answersTo("*OPC?")).toEqual(["1"]);
  });
});

/** What a line plainly asks of the bench, read without the parser: by cutting its strings out, and splitting the rest. */
function requestsIn(line) {
  const commands = line.replace(/"[^"]*("|$)|'[^']*('|$)/g, "$").split(";");
  return commands.flatMap((command) => {
    const [, code] = /^\s*:?APPLY?\?\s+([-+.\dE]+)\s*(,\s*([-+.\dE]+|ON|OFF)\s*){0,3}$/i.exec(command) ?? [];
    if (code !== undefined) return Number(code);
    return /^\s*(\*TST\?|(:?TEST:)?RUN\?|(:?TEST:)?MEAS(URE)?\?(\s.*)?|(:?LOT:)?TEST\?\s.*,.*)\s*$/is.test(command)
      ? "test"
      : [];
  });
}

it("lives through any input, and asks the bench only for what that input plainly asks", async () => {
  const command = fc.constantFrom(
    ...[
      "APPL? 7",
      ":APPLy? 12,1,0,ON",
      "TEST:RUN?",
      "*TST?",
      'LOT:TEST? "a","b"',
      "CONF:PART MC14543B",
      "MEAS?",
      "*RST",
    ],
    ...['CONF:TAG "x;APPL? 3;","TEST:RUN?"', "CONF:TAG ';*TST?;',5", 'FETC? "hold"', "OUTP OFF", "SYST:ERR?", "*ESE 4"],
  );
  const noise = fc.oneof(fc.constantFrom(..."\"';:,?* \t\r\n\0-.1", ""), fc.string({ unit: "binary", maxLength: 3 }));
  const slip = fc.record({ at: fc.nat(80), dropped: fc.nat(2), noise });
  const withSlip = (text, { at, dropped, noise }) => text.slice(0, at) + noise + text.slice(at + dropped);
  const line = fc.tuple(fc.array(command, { maxLength: 5 }), fc.array(slip, { maxLength: 4 }));
  const mangled = line.map(([commands, slips]) => Buffer.from(slips.reduce(withSlip, commands.join(";"))));
  const input = fc.array(fc.oneof({ arbitrary: mangled, weight: 5 }, { arbitrary: fc.uint8Array(), weight: 1 }), {
    minLength: 10,
    maxLength: 30,
  });
  let carriedOut = 0;
  const property = fc.asyncProperty(input, async (lines) => {
    asked.splice(0);
    const bytes = Buffer.concat(lines.flatMap((each) => [each, Buffer.from("\n")]));
    fc.pre(!bytes.includes("\x16\x03")); // which is TLS, and closes the connection
    const answers = await exchange(
      server.access,
      Buffer.concat([bytes, Buffer.from(`${"SYST:ERR?;".repeat(32)}\n*IDN?\n`)]),
    );
    expect(answers).toMatch(/^[ -~\n]*\nsegbench,4543,.*\n$/);
    expect(answers).not.toContain("-310,");
    const requests = bytes.toString().split("\n").flatMap(requestsIn);
    // What was done is among those, and in their order.
    for (const done of asked) {
      const place = requests.findIndex((request) => request === (done.code ?? done));
      expect(place).not.toBe(-1);
      requests.splice(0, place + 1);
    }
    carriedOut += asked.length;
  });
  await fc.assert(property, { seed: 5025, numRuns: 300 });
  expect(carriedOut).toBeGreaterThan(1000);
});
