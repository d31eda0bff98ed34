/** What the operator does at a bench that feeds a lot. */
import type { BenchView, InspectionView } from "../views.js";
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

/** What is entered under a question may be its answer, and must not go to the next one. Anything else waits its turn. */
export async function sendEntry({ id, inspection }: BenchView, text: string): Promise<void> {
  if (inspection?.prompt?.kind === "question") await act(id, inspection.prompt, { type: "entry", text });
  else await post(`benches/${id}/scan`, { text, operator: operatorName() });
}

/** The bench then asks for that part, unless its chip is in. */
export function retestOn({ id, inspection }: BenchView, serial: string): Promise<void> {
  return act(id, inspection?.prompt ?? null, { type: "retest", serial });
}
