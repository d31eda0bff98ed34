/** The page's requests to the station. */
import { useEffect, useRef, useState } from "preact/hooks";
import { worded } from "../../errors/phrase.js";
import type { ErrorView } from "../views.js";
import { labelOf } from "./labels.js";
import { currentToken } from "./token.js";

type Query = Record<string, string>;

/** The station cuts the power of a chip that this page drives when this page's stream ends. */
export const pageId = crypto.getRandomValues(new Uint32Array(3)).join("-");
const REFRESH_MS = 3000;
export const NO_ANSWER = "The station does not answer.";

/** It holds no token, and so may be a link. */
export const addressOf = (path: string, query: Query | string[][] = {}): string =>
  `/api/${path}?${new URLSearchParams(query)}`;

export function request(address: string, options: RequestInit = {}): Promise<Response> {
  const headers = { Authorization: `Bearer ${currentToken()}`, "Content-Type": "application/json" };
  return fetch(address, { ...options, headers });
}

export function sentenceOf({ kind, phrase }: ErrorView): string {
  return kind === "interrupted" ? "It was stopped, and gave no result." : worded(phrase, labelOf);
}

async function answerOf<Answer>(sent: Promise<Response>): Promise<Answer> {
  const response = await sent.catch(() => Promise.reject(new Error(NO_ANSWER)));
  const body = await response.json();
  if (response.ok) return body;
  throw new Error(sentenceOf(body.error));
}

export const get = <Answer>(path: string, query?: Query): Promise<Answer> => answerOf(request(addressOf(path, query)));

export const post = <Answer>(path: string, body: object = {}): Promise<Answer> =>
  answerOf(request(addressOf(path), { method: "POST", body: JSON.stringify(body) }));

interface Outcome<Answer> {
  readonly answer?: Answer;
  readonly problem?: string;
}

const outcomeOf = <Answer>(sent: Promise<Answer>): Promise<Outcome<Answer>> =>
  sent.then(
    (answer) => ({ answer }),
    (error: Error) => ({ problem: error.message }),
  );

export interface Request<Answer> extends Outcome<Answer> {
  readonly isWaiting: boolean;
  send(sent: Promise<Answer>): Promise<Answer | undefined>;
  forget(): void;
}

/** The outcome of the last request that a part of the page made. */
export function useRequest<Answer = unknown>(): Request<Answer> {
  const [state, setState] = useState<Outcome<Answer> & { isWaiting?: boolean }>({});
  const send = async (sent: Promise<Answer>): Promise<Answer | undefined> => {
    setState({ isWaiting: true });
    const outcome = await outcomeOf(sent);
    setState(outcome);
    return outcome.answer;
  };
  return { ...state, isWaiting: state.isWaiting ?? false, send, forget: () => setState({}) };
}

interface Fetching {
  /** Asks again every few seconds, since other stations may add to the same store. */
  readonly repeats?: boolean;
  /** Asks again when this changes. */
  readonly version?: unknown;
}

/** The last answer stays while the next is awaited, and beside a problem that came later. After a problem it asks again. */
export function useFetched<Answer>(
  path: string,
  query: Query = {},
  { repeats = false, version }: Fetching = {},
): Outcome<Answer> & { refresh(): void } {
  const [state, setState] = useState<Outcome<Answer>>({});
  const [round, setRound] = useState(0);
  const answeredFor = useRef("");
  const address = addressOf(path, query);
  const refresh = (): void => setRound((before) => before + 1);
  useEffect(() => {
    let isCurrent = true;
    let timer = 0;
    void outcomeOf(get<Answer>(path, query)).then((outcome) => {
      if (!isCurrent) return;
      const isSameQuestion = answeredFor.current === address;
      answeredFor.current = address;
      setState(({ answer }) => (isSameQuestion ? { answer, ...outcome } : outcome));
      if (repeats || outcome.problem) timer = window.setTimeout(refresh, REFRESH_MS);
    });
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [address, version, round]);
  return { ...state, refresh };
}
