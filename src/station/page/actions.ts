/** What the operator does at a bench that feeds a lot. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { InspectionView } from "../views.js";
import { post } from "./client.js";
import { operatorName } from "./operator.js";

type Prompt = InspectionView["prompt"];

export class StalePrompt extends Error {}

/** Throws unless the bench took it, which it does only while that prompt stands. */
export async function act(benchId: string, prompt: Prompt, action: object): Promise<void> {
  const answering = { promptId: prompt?.id ?? 0, loopId: prompt?.loopId ?? "", operator: operatorName() };
  const { accepted } = await post<{ accepted: boolean }>(`benches/${benchId}/action`, { ...action, ...answering });
  if (!accepted)
    throw new StalePrompt("The bench had moved on, so that was not taken. See which part it has now, and do it again.");
}

/** A scan that comes during a test waits for its end. Returns a function that takes a scan, and the one that waits. */
export function useScans(
  benchId: string,
  prompt: Prompt,
  onProblem: (problem: Error) => void,
): [(text: string) => void, string | undefined] {
  const [waiting, setWaiting] = useState<string>();
  const triedAt = useRef<number>(undefined);
  const send = (text: string): void => {
    triedAt.current = prompt?.id;
    setWaiting(undefined);
    act(benchId, prompt, { type: "entry", text }).catch((error: Error) => {
      // What was typed under a question may be its answer, and must not go to the next one.
      const mayWait = error instanceof StalePrompt && prompt !== null && prompt.kind !== "question";
      if (mayWait) setWaiting(text);
      else onProblem(error);
    });
  };
  useEffect(() => {
    if (waiting !== undefined && prompt?.kind !== "testing" && prompt?.id !== triedAt.current) send(waiting);
  }, [waiting, prompt?.id]);
  return [send, waiting];
}
