/** One try at one step: it opens the bench if the step asks for it, and keeps the recordings. */
import { type ErrorKind, SegbenchError } from "../errors/error.js";
import type { Checked } from "../library/arguments.js";
import type { StoreAccess } from "../library/bench-log.js";
import { storeAt } from "../library/find-bench.js";
import { openBench } from "../library/open.js";
import type { Session } from "../library/session.js";
import type { QualifyOptions } from "../options/qualify.js";
import type { StepTry } from "../recording/qualification-file.js";
import { askFor, Chosen, type Guide, meterReading } from "./guide.js";
import type { Step, StepTools } from "./step.js";

/** `virtual` is the description of a simulated bench, which may be empty. */
export type StepOptions = Omit<Checked<QualifyOptions>, "virtual"> & {
  readonly virtual?: string;
  readonly part: string;
};

type Ending = Pick<StepTry, "outcome" | "seen">;

const NOT_OF_THE_BENCH: readonly ErrorKind[] = ["interrupted", "usage", "bad-file"];

function openFor({ undo, simulatedBy }: Step, options: StepOptions): Promise<Session> {
  const { virtual: base, part: marking, maker, db, signal } = options;
  const store = storeAt(db, signal);
  const onlyRead: StoreAccess = async (access, work) => (access === "read" ? store(access, work) : undefined);
  const virtual = base === undefined ? undefined : `${base} ${simulatedBy}`;
  return openBench({ ...options, virtual, virtualDefault: { marking, maker } }, { store: undo ? onlyRead : store });
}

function endingOfError(error: unknown): Ending {
  if (error instanceof Chosen && error.choice === "skip") return { outcome: "skipped", seen: "You skipped it." };
  if (!(error instanceof SegbenchError) || NOT_OF_THE_BENCH.includes(error.kind)) throw error;
  return { outcome: error.kind === "unsupported" ? "skipped" : "unexpected", seen: error.message };
}

async function perform(step: Step, tools: StepTools, { virtual }: StepOptions): Promise<Ending> {
  if (virtual !== undefined && step.simulatedBy === undefined)
    return { outcome: "skipped", seen: "It takes a real bench." };
  await tools.waitFor(
    virtual === undefined ? step.instruction : `${step.instruction} (The simulated bench does it for you.)`,
  );
  const { isAsExpected, seen } = await step.perform(tools);
  return { outcome: isAsExpected ? "as-expected" : "unexpected", seen };
}

/** Throws `Chosen` where the person goes back or stops. */
export async function tryStep(step: Step, guide: Guide, options: StepOptions): Promise<StepTry> {
  const { part, maker, operator, signal } = options;
  const piecesOfRecordings: string[][] = [];
  let session: Session | undefined;
  const tools: StepTools = {
    async bench() {
      session ??= await openFor(step, options);
      return session;
    },
    call() {
      const pieces: string[] = [];
      piecesOfRecordings.push(pieces);
      return { part, maker, operator, signal, onRecording: (piece) => pieces.push(piece) };
    },
    tell: (text) => guide.tell({ type: "remark", text }),
    waitFor: (text) => askFor(guide, { wants: "readiness", text }, () => {}),
    askNumber: (text, unit) => askFor(guide, { wants: "number", text: `${text}, in ${unit}:` }, meterReading),
  };
  const ending = await perform(step, tools, options)
    .catch(endingOfError)
    .finally(() => session?.close());
  const recordings = piecesOfRecordings.filter(({ length }) => length > 0).map((pieces) => JSON.parse(pieces.join("")));
  return {
    step: step.id,
    at: new Date().toISOString(),
    bench: session?.name,
    ...ending,
    expected: step.expected,
    recordings,
  };
}
