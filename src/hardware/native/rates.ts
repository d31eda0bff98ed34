/** Tries the baud rates, and chooses the one to work at. */
import { sum } from "../../numbers/arithmetic.js";
import type { RateTrial } from "../driver.js";
import { ANSWER_MS, type Channel } from "./channel.js";
import { BASE_BAUD, Command, FRAMING_BYTES, NEWLINE, Notice, RATES, SEPTET } from "./frame.js";

const FULL_PAYLOAD = 96;
const WINDOW = 4;
const BITS_PER_BYTE = 10;
const SURVEY_ROUNDS = 10;

/**
 * A genuine Uno's bridge moves bytes in software. Up to this rate it hands them to USB more quickly than the board can send
 * them. Beyond it, a long run of answers overflows its buffer, and a chip with an open output gives such a run.
 */
const ALWAYS_SAFE_BAUD = 500_000;
/** At the safe rate this many echoes take 18 ms at least. They take that bridge 22, and an adapter in hardware 13. */
const TIMED_ECHOES = 8;

/** A reading of an undriven segment takes three bytes. A bare newline is answered by a notice, of seven. */
const LONGEST_ANSWERS_BYTES = WINDOW * (3 * FULL_PAYLOAD + FRAMING_BYTES);
const NOTICES_AS_LONG = Math.ceil(LONGEST_ANSWERS_BYTES / (1 + FRAMING_BYTES));

/** Sends full frames, a window of them at a time, and counts those that do not come back whole. */
async function damagedEchoes(channel: Channel, count: number): Promise<number> {
  const patterns = Array.from({ length: count }, (_, frame) =>
    Uint8Array.from({ length: FULL_PAYLOAD }, (_, index) => (frame * FULL_PAYLOAD + index) & SEPTET),
  );
  const echoInTurn = async (): Promise<number> => {
    let damaged = 0;
    for (let pattern = patterns.shift(); pattern; pattern = patterns.shift()) {
      const echo = await channel.ask(Command.echo, pattern);
      if (!echo || Buffer.compare(echo.payload, pattern) !== 0) damaged++;
    }
    return damaged;
  };
  return sum(await Promise.all(Array.from({ length: WINDOW }, echoInTurn)));
}

/** Has the board send without a break for as long as any chip could make it. That needs no chip, and no power. */
async function carriesLongestAnswers(channel: Channel): Promise<boolean> {
  let notices = 0;
  const stopCounting = channel.listen((answer) => {
    if (answer?.command === Command.notice && answer.payload[0] === Notice.damaged) notices++;
  });
  const anotherLine = (): Promise<boolean | undefined> =>
    channel.port.waitFor<boolean>(ANSWER_MS, (settle) => channel.listen(() => settle(true)));
  channel.port.write(Buffer.alloc(NOTICES_AS_LONG, NEWLINE));
  // Each line gets its own time-out, so that a slow computer is not taken for a bad adapter.
  for (let lines = 0; lines < NOTICES_AS_LONG && notices < NOTICES_AS_LONG; lines++) if (!(await anotherLine())) break;
  stopCounting();
  return notices === NOTICES_AS_LONG;
}

/**
 * Beyond the safe rate, an adapter that its USB id does not vouch for must show that it is no such bridge, by being quicker
 * than the safe rate could be. A busy computer can only make it seem slower, which is the safe mistake.
 */
async function isWorthUsing(channel: Channel): Promise<boolean> {
  const { clock, hasCloneAdapter } = channel.port.cable;
  if (channel.baud <= ALWAYS_SAFE_BAUD || hasCloneAdapter) return (await damagedEchoes(channel, WINDOW)) <= 1;
  const start = clock.now();
  await damagedEchoes(channel, TIMED_ECHOES);
  // The last echo comes back only once it has gone out. A lost one takes far longer.
  const bitsInTurn = (TIMED_ECHOES + 1) * (FULL_PAYLOAD + FRAMING_BYTES) * BITS_PER_BYTE;
  return clock.now() - start < (1000 * bitsInTurn) / ALWAYS_SAFE_BAUD;
}

/** From the base rate to the fastest one that is worth using, up to `ceiling`. */
export async function speedUp(channel: Channel, ceiling: number): Promise<void> {
  for (const baud of RATES.filter((rate) => rate > BASE_BAUD && rate <= ceiling).reverse()) {
    // A rate that is merely too quick still carries the order to leave it. Otherwise the firmware has to fall back.
    const isReached = (await channel.moveTo(baud)) || (await moveFromBaseRate(channel, baud));
    if (isReached && (await isWorthUsing(channel))) return;
  }
  await channel.contact(Command.echo);
}

async function moveFromBaseRate(channel: Channel, baud: number): Promise<boolean> {
  await channel.contact(Command.echo);
  return channel.moveTo(baud);
}

/** For the doctor. A run of the longest answers counts as one more message. */
export async function tryRate(channel: Channel, baud: number): Promise<RateTrial> {
  const trial = { baud, sent: 0, intact: 0 };
  if (!(await moveFromBaseRate(channel, baud))) return trial;
  for (let round = 0; round < SURVEY_ROUNDS; round++) {
    const damaged = await damagedEchoes(channel, WINDOW);
    trial.sent += WINDOW;
    trial.intact += WINDOW - damaged;
    if (damaged === WINDOW) return trial;
  }
  const carriesLongest = await carriesLongestAnswers(channel);
  return { baud, sent: trial.sent + 1, intact: trial.intact + Number(carriesLongest), carriesLongest };
}
