/** What an operator sees of a station and can do there, through the requests that its page makes. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { LOT } from "./workshop.js";

const ACTIONS = {
  Start: { type: "start" },
  Retest: { type: "retest" },
  Yes: { type: "answer", yes: true },
  Cancel: { type: "cancel" },
  "Set aside": { type: "cancel" },
  No: { type: "answer", yes: false },
};
/** It only ends a wait that would never end. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

export class RouteScreen {
  view = undefined;
  /** What the page tells the station that it shows. */
  shows = LOT;

  constructor(workshop) {
    this.workshop = workshop;
  }

  async load() {
    await this.close();
    const { origin, search } = new URL(this.workshop.running.url);
    const closing = new AbortController();
    const response = await fetch(`${origin}/api/events${search}&page=page&shows=${this.shows}`, {
      signal: closing.signal,
    });
    const reading = this.follow(response.body.pipeThrough(new TextDecoderStream())).catch(() => {});
    this.close = () => {
      closing.abort();
      return reading;
    };
    await this.until(() => this.view);
  }

  async close() {}

  async follow(texts) {
    this.view = undefined;
    let unread = "";
    for await (const text of texts) {
      const events = (unread + text).split("\n\n");
      unread = events.pop();
      const latest = events.findLast((event) => event.startsWith("event: view"));
      if (latest) this.view = JSON.parse(latest.slice(latest.indexOf("{")));
    }
  }

  async until(isReached) {
    for (const end = Date.now() + PATIENCE_MS; !isReached(); await nextTurn())
      if (Date.now() > end)
        throw new Error(`The station never got to ${isReached}:\n${JSON.stringify(this.view?.benches)}`);
  }

  bench(index) {
    return this.view.benches[index];
  }

  /** It differs after each action that a bench has dealt with. */
  promptKey(index) {
    const { prompt } = this.bench(index).inspection ?? {};
    return prompt && `${prompt.loopId} ${prompt.id}`;
  }

  /** There is no `prompt` while the bench is away, or on no lot. */
  async readCard(index) {
    const { inspection } = this.bench(index);
    const { prompt, last, notice, toFail } = inspection ?? {};
    return { prompt: prompt?.text, last, notice, toFail };
  }

  /** The serials of the unsettled parts that the screen names, and whether they hold the lot. */
  async readLot() {
    const { unsettled, holds } = (await this.workshop.ask(`lots/status?lot=${LOT}`)).body;
    return { unsettled, isHeld: holds.length > 0 };
  }

  post(index, path, body = {}) {
    return this.workshop.ask(`benches/${index + 1}/${path}`, body);
  }

  async act(index, action) {
    const { id: promptId = 0, loopId = "" } = this.bench(index).inspection?.prompt ?? {};
    return (await this.post(index, "action", { ...action, promptId, loopId })).body.accepted;
  }

  /** Each of these gives whether the station took it. */
  press(index, button) {
    return this.act(index, ACTIONS[button]);
  }

  async scan(index, text) {
    return (await this.post(index, "scan", { text })).status === 200;
  }

  failByHand(index, reason, serial) {
    return this.act(index, { type: "fail", reason, serial: serial ?? undefined });
  }

  overrule(index, serial, reason) {
    return this.act(index, { type: "overrule", serial, reason });
  }

  testAgain(index, serial) {
    return this.act(index, { type: "retest", serial });
  }

  failOnItsOwnScreen(serial, reason) {
    return this.workshop.ask("lots/fail", { lot: LOT, serial, reason });
  }

  stop(index) {
    return this.post(index, "stop");
  }

  join(index, auto) {
    return this.post(index, "join", { lot: LOT, auto });
  }
}

/** As the page of release 0.3.0 worked. */
export class ScreenOf030 extends RouteScreen {
  async readCard(index) {
    const { socket, waitingSerial, last } = this.bench(index).inspection ?? {};
    const toFail = socket === "tested-chip" && waitingSerial === null ? last?.serial : null;
    return { ...(await super.readCard(index)), toFail };
  }

  scan(index, text) {
    return this.act(index, { type: "entry", text });
  }

  testAgain(index, serial) {
    return this.scan(index, serial);
  }
}
