/** What a step of the first bench's checklist is made of. */
import type { Session } from "../library/session.js";
import type { RecordingOptions } from "../options/recording.js";

export interface StepCall extends RecordingOptions {
  readonly part: string;
  readonly maker?: string;
  readonly operator?: string;
  readonly signal?: AbortSignal;
}

export interface StepTools {
  /** It is opened anew for each step, so the board may be unplugged in between. */
  bench(): Promise<Session>;
  /** The options of one call, which is then recorded. */
  call(): StepCall;
  tell(text: string): void;
  /** These two end the step, if that is what the person chooses. */
  waitFor(instruction: string): Promise<void>;
  askNumber(question: string, unit: string): Promise<number>;
}

export interface Observation {
  readonly isAsExpected: boolean;
  readonly seen: string;
}

export interface Step {
  readonly id: string;
  readonly title: string;
  /** What to do before it measures. */
  readonly instruction: string;
  readonly expected: string;
  /** Only where it breaks the bench on purpose. Nothing of such a step goes on the bench's record. */
  readonly undo?: string;
  /** What a simulated bench is given in place of the instruction. Without it, the step takes a real bench. */
  readonly simulatedBy?: string;
  /** A fault of the bench that it throws is an unexpected outcome. */
  perform(tools: StepTools): Promise<Observation>;
}
