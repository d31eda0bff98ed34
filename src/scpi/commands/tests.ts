/** The tests. Each answers even where it could not be made, and replaces the last outcome. The verdicts are the library's. */
import { SegbenchError } from "../../errors/error.js";
import { outcomeOf } from "../../inspection/attempts.js";
import { partVerdict } from "../../inspection/counting.js";
import { attemptDocument } from "../../reports/attempt-json.js";
import { causeOf } from "../../reports/attempt-text.js";
import { errorDocument, type MeasureResult, type RunResult } from "../../results/records.js";
import type { Client } from "../client.js";
import { type Command, query } from "../command.js";
import { faultOf, ScpiError, scpiErrorOf } from "../errors.js";
import type { BenchWork } from "../lab.js";
import { choiceIn } from "../parameters.js";
import type { Parameter } from "../parser.js";

type Test = (client: Client, ...parameters: Parameter[]) => Promise<string>;

function onBench<Result>(client: Client, work: BenchWork<Result>): Promise<Result> {
  return client.useBench((bench, script) => bench.perform(script, work));
}

/** A script that does not read its errors would otherwise go on with another part's limits, or the last temperature. */
function requireSettings({ status }: Client): void {
  if (!status.hasLostSetting) return;
  throw new ScpiError("Settings conflict", "A setting was refused, so no test is made until that error has been read.");
}

/** `onError` is the answer where the test cannot be made. */
function answering(onError: string, test: Test): Test {
  return async (client, ...parameters) => {
    try {
      requireSettings(client);
      return await test(client, ...parameters);
    } catch (error) {
      const fault = faultOf(error);
      client.last = { document: errorDocument(fault, client.isSimulated), cause: fault.message, warnings: [] };
      client.status.addError(scpiErrorOf(error));
      return onError;
    }
  };
}

/** A bare verdict has no room for a warning, and this one says that the verdict may be the bench's. */
function keepResult(client: Client, result: RunResult | MeasureResult): string {
  const doubt = result.cautions.find(({ code }) => code === "failed-last-check");
  if (doubt) client.status.addError(new ScpiError("Self-test failed", doubt.message));
  client.last = { document: result, result, cause: outcomeOf(result).cause, warnings: result.warnings };
  return result.verdict.toUpperCase();
}

async function run(client: Client): Promise<string> {
  const { part, maker, tags } = client.settings;
  return keepResult(
    client,
    await onBench(client, (session, options) => session.run({ ...options, part, maker, tags })),
  );
}

async function measure(client: Client, only?: Parameter): Promise<string> {
  const { part, maker, tags } = client.settings;
  const chosen = only && choiceIn(only, ["TIMing", "ELECtrical"]);
  if (part === undefined)
    throw new ScpiError("Settings conflict", "Measuring takes the part's limits. Name it with CONFigure:PART.");
  const asked = { part, maker, tags, timing: chosen !== "ELECtrical", electrical: chosen !== "TIMing" };
  return keepResult(client, await onBench(client, (session, options) => session.measure({ ...options, ...asked })));
}

async function testInLot(client: Client, name: Parameter, serial: Parameter): Promise<string> {
  const { lab, settings, status } = client;
  const lot = await lab.lot(name.text);
  const part = { serial: serial.text, operator: settings.operator, tags: settings.tags };
  const recorded = await onBench(client, (session, options) => lot.test(session, { ...options, ...part }));
  const {
    attempt: { result, error },
    benchDoubt,
  } = recorded;
  lab.noteRecorded?.(recorded);
  if (error) status.addError(scpiErrorOf(new SegbenchError(error.kind, error)));
  if (benchDoubt) status.addError(new ScpiError("Self-test failed", benchDoubt.message));
  const cause = causeOf(recorded, "at the station or on the command line");
  client.last = { document: attemptDocument(recorded), result, cause, warnings: result?.warnings ?? [] };
  return partVerdict(recorded).toUpperCase();
}

/** A bench can pass the doctor and stay in doubt, as after a golden chip has drifted. */
async function selfTest(client: Client): Promise<string> {
  const { part, maker, operator } = client.settings;
  const { result, doubt } = await onBench(client, async (session, options) => ({
    result: await session.doctor({ ...options, part, maker, operator }),
    doubt: session.log.doubt,
  }));
  const isSound = result.verdict === "pass" && !doubt;
  const cause = isSound ? null : ((result.findings[0] ?? result.error ?? doubt)?.message ?? "");
  client.last = { document: result, cause, warnings: result.warnings };
  if (cause !== null) client.status.addError(new ScpiError("Self-test failed", cause));
  return isSound ? "0" : "1";
}

export const TEST_COMMANDS: readonly Command[] = [
  query("TEST:RUN?", [], answering("ERROR", run)),
  query("TEST:MEASure?", ["[TIMing|ELECtrical]"], answering("ERROR", measure)),
  query("LOT:TEST?", ["lot", "serial"], answering("ERROR", testInLot)),
  query("*TST?", [], answering("1", selfTest)),
];
