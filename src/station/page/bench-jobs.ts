/** Asking a bench to do something, and showing only what is still true of it. */
import { useRef } from "preact/hooks";
import type { BenchView, JobAnswers, JobKind, JobOutcome } from "../views.js";
import { post, sentenceOf, useFetched, useRequest } from "./client.js";

export const isIdle = ({ state, job }: BenchView): boolean => state === "ready" && job === null;

/** For work outside a lot. */
export const isFree = (bench: BenchView): boolean => isIdle(bench) && !bench.inspection;

/** Counts the changes that can make a refusal untrue. */
function useChangeCount({ state, job, inspection, outcomes }: BenchView): number {
  const situation = JSON.stringify([state, job, inspection?.lot, outcomes]);
  const seen = useRef({ situation, changes: 0 });
  if (situation !== seen.current.situation) seen.current = { situation, changes: seen.current.changes + 1 };
  return seen.current.changes;
}

export interface BenchRequest<Answer> {
  readonly isWaiting: boolean;
  readonly problem: string | undefined;
  send(path: string, body?: object): Promise<Answer | undefined>;
}

/** A refusal is shown only while the bench is as it was when it was asked. */
export function useBenchRequest<Answer = unknown>(bench: BenchView): BenchRequest<Answer> {
  const request = useRequest<Answer>();
  const changes = useChangeCount(bench);
  const changesWhenSent = useRef(changes);
  return {
    isWaiting: request.isWaiting,
    problem: changesWhenSent.current === changes ? request.problem : undefined,
    send(path, body) {
      changesWhenSent.current = changes;
      return request.send(post(`benches/${bench.id}/${path}`, body));
    },
  };
}

export interface BenchJob<Answer> extends Omit<BenchRequest<Answer>, "send"> {
  readonly answer: Answer | undefined;
  start(body: object): Promise<Answer | undefined>;
}

/** The answer and the problem are those that the station keeps, whichever page started the job. */
export function useBenchJob<Kind extends JobKind>(bench: BenchView, job: Kind): BenchJob<JobAnswers[Kind]> {
  const { isWaiting, problem: refusal, send } = useBenchRequest<JobAnswers[Kind]>(bench);
  const id = bench.outcomes[job];
  const fetched = useFetched<JobOutcome<JobAnswers[Kind]>>(`benches/${bench.id}/outcome`, { job }, { version: id });
  const outcome = !isWaiting && fetched.answer?.id === id ? fetched.answer : undefined;
  return {
    isWaiting,
    answer: outcome?.answer,
    problem: refusal ?? (outcome?.error && sentenceOf(outcome.error)),
    start: (body) => send(job, body),
  };
}
