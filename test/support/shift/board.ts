/**
 * A board and its socket, for whole shifts at a station. Its time runs as quickly as the station looks, and a test waits until
 * the shift lets it end. Its results are real ones, made once on the simulated circuit, and each says which chip gave it.
 */
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { capabilitiesOf } from "../../../src/hardware/capabilities.js";
import { message } from "../../../src/messages/message.js";
import { amended, marginal } from "../../../src/results/conclusion.js";
import { wiredBench } from "../instant-bench.js";

const TEST_BEGINS = Symbol("a test's first call of its driver");
const TEST_MS = 700;

async function resultOf(chip) {
  const bench = wiredBench("quick");
  bench.boardDriver.insert(chip);
  return bench.run({ suite: "quick", part: "MC14543B" });
}

const [PASS, FAIL] = [await resultOf(""), await resultOf("stuck0=c")];
const DOUBT = marginal("link", "did-not-repeat", message("readings-did-not-repeat", { readings: 1 }));
const RESULTS = { pass: PASS, fail: FAIL, inconclusive: amended(PASS, { checks: [DOUBT] }) };

export class Board {
  /** The chip in the socket, or null. tray.ts says what a chip has. */
  chip = null;
  isPlugged = true;
  /** While a test waits to be let go on: its chip, or null for an empty socket. */
  underTest = undefined;
  nowMs = 0;
  looks = 0;
  link = undefined;
  letTestEnd = undefined;

  /** `release` has the Session and the SegbenchError of the station's own code. One that `rests` leaves the CPU to a browser. */
  constructor({ path, seesChips, release, rests = false }) {
    Object.assign(this, { path, seesChips, release, rests });
  }

  /** Its link is lost as a cable's is, or with `link` as a board's that has reset. */
  fail(kind = "disconnected") {
    const { link } = this;
    if (kind === "disconnected") this.isPlugged = false;
    if (!link) return;
    link.fault = new this.release.SegbenchError(kind, "The board stopped answering.");
    this.link = undefined;
    this.letTestEnd?.();
    if (kind === "disconnected") link.gone.abort(link.fault);
  }

  /** As between tests, where the driver begins a new session by itself. */
  resetUnnoticed() {
    this.link.driver.sessionsLost++;
  }

  open() {
    const { Session, SegbenchError } = this.release;
    if (!this.isPlugged) throw new SegbenchError("no-board", "There is no such port.");
    const link = { gone: new AbortController(), fault: undefined };
    this.link = link;
    link.driver = this.driverOn(link);
    const session = new Session(link.driver);
    const withDriver = session.withDriver.bind(session);
    const testing = (work) => async (signal) => {
      try {
        return await work(signal);
      } catch (error) {
        if (error !== TEST_BEGINS) throw error;
        return this.test(session.boardDriver, link, signal);
      }
    };
    return Object.assign(session, { withDriver: (options, work) => withDriver(options, testing(work)) });
  }

  driverOn(link) {
    const answering =
      (answer = () => {}) =>
      async (...given) => {
        if (link.fault) throw link.fault;
        return answer(...given);
      };
    const diodeLevels = (lines) => lines.map(() => [Number(!this.chip?.showsDiodes)]);
    return {
      identity: {
        simulated: true,
        driver: "native",
        firmware: PASS.firmware,
        port: this.path,
        benchName: this.path,
        fixture: PASS.fixture,
      },
      defaultSuite: "quick",
      gone: link.gone.signal,
      sessionsLost: 0,
      probe: this.seesChips ? answering(diodeLevels) : undefined,
      now: () => this.nowMs,
      timestamp: () => new Date().toISOString(),
      rest: async (ms) => {
        await (this.rests ? sleep(2) : nextTurn());
        this.nowMs += ms;
        this.looks++;
      },
      allowForDelay() {
        throw TEST_BEGINS;
      },
      wake: answering(),
      powerDown: answering(),
      showVerdict: answering(),
      takeButtonPress: answering(() => false),
      close: async () => {},
    };
  }

  async test(driver, link, signal) {
    const { SegbenchError } = this.release;
    const { chip } = this;
    if (chip) chip.testsBegun++;
    this.underTest = chip;
    await new Promise((resolve) => {
      this.letTestEnd = resolve;
      signal.addEventListener("abort", resolve);
      if (signal.aborted || link.fault) resolve();
    });
    this.underTest = this.letTestEnd = undefined;
    this.nowMs += TEST_MS;
    if (signal.aborted) throw new SegbenchError("interrupted", "Interrupted.");
    if (link.fault) throw link.fault;
    const outcome = chip ? chip.test() : "empty-socket";
    if (!(outcome in RESULTS)) throw new SegbenchError(outcome, `The bench found it ${outcome}.`);
    return { ...RESULTS[outcome], ...driver.identity, capabilities: capabilitiesOf(driver), seed: chip.id };
  }
}
