/** Opens a port and finds which firmware is on it, by asking until the bootloader has gone and one answers. */

import { SegbenchError, throwIfAborted } from "../errors/error.js";
import { message } from "../messages/message.js";
import { firmataBoardOf } from "./discovery.js";
import type { DriverName } from "./driver.js";
import { BASE_BAUD, decodeFrame } from "./native/frame.js";
import { type Cable, Port } from "./port.js";
import { linkOn } from "./port-users.js";

export const FIRMATA_BAUD = 57_600;
/** A bootloader takes up to 2 s, and StandardFirmata then blinks its version for as long again. */
const ASKING_MS = 5500;
/** A Mega's bootloader stays for good if it hears anything in its first second, and again for every further byte. */
const MEGA_SILENCE_MS = 2000;
/** Our firmware answers by then, unless a bootloader takes unusually long. */
const OUR_FIRMWARE_MS = 1500;
/** A blinking Firmata reads nothing for 2.2 s and keeps 63 bytes, so a round of two knocks must take 150 ms. */
const WAIT_MS = { atFirst: 55, later: 90 };
/** An adapter holds bytes back for up to 16 ms, so what comes sooner after a change of rate was heard at the old one. */
const STALE_MS = 20;

/**
 * A Firmata at another rate hears a knock as noise, and three bytes of noise can be an order to move a pin. So a knock is
 * only two bytes, and begins with this order for a port that no board has, which ends any order that noise began.
 */
const END_NOISE = 0xdf;
/** Our firmware answers it with a notice. */
const NEWLINE = 0x0a;
/** Noise may also have begun a sysex, inside which Firmata hears no query. */
const END_SYSEX = 0xf7;
const REPORT_VERSION = 0xf9;

/** STK500's LEAVE_PROGMODE. If it is the first thing that optiboot hears, the sketch starts a second sooner. */
const LEAVE_BOOTLOADER = Uint8Array.of(0x51, 0x20);
/** Opening the port resets an Uno, whose fuses then keep it deaf for 65 ms. */
const RESET_MS = 100;

export interface IdentifyOptions {
  readonly driver?: DriverName | "auto";
  readonly baud?: number;
  readonly signal?: AbortSignal;
}

function firmwareHeardIn(bytes: Buffer): DriverName | undefined {
  if ([2, 3].some((major) => bytes.includes(Buffer.of(0xf9, major)))) return "firmata";
  const lines = bytes.toString("latin1").split("\n").slice(0, -1);
  // A notice is six bytes, and noise from another rate may stand before it.
  return lines.some((line) => decodeFrame(Buffer.from(line.slice(-6), "latin1"))) ? "native" : undefined;
}

function ratesToTry({ driver = "auto", baud }: IdentifyOptions): number[] {
  if (driver === "native") return [BASE_BAUD];
  const isSketchRate = baud !== undefined && (driver === "firmata" || baud <= BASE_BAUD);
  const firmataRates = [...(isSketchRate ? [baud] : []), FIRMATA_BAUD];
  return [...new Set(driver === "firmata" ? [...firmataRates, BASE_BAUD] : [BASE_BAUD, ...firmataRates])];
}

/** Where there are three rates, the one that the user named comes between the others, so that it hears least noise. */
function ratesInTurn(options: IdentifyOptions): number[] {
  const { baud } = options;
  const rates = ratesToTry(options);
  if (baud === undefined || rates.length < 3) return rates;
  return rates.filter((rate) => rate !== baud).flatMap((rate) => [rate, baud]);
}

/** The second bytes of the knocks at this rate, which take turns. */
function questionsAt(rate: number, { driver = "auto" }: IdentifyOptions, isEarly: boolean): number[] {
  const forFirmata = [REPORT_VERSION, END_SYSEX];
  if (rate !== BASE_BAUD || driver === "firmata") return forFirmata;
  return driver === "native" || isEarly ? [NEWLINE] : [END_SYSEX, REPORT_VERSION, NEWLINE];
}

/** False if the adapter has no such rate. */
async function moveTo(port: Port, rate: number): Promise<boolean> {
  if (rate === port.stream.baudRate) return true;
  if (!(await port.setBaud(rate))) return false;
  await port.rest(STALE_MS);
  return true;
}

/** Leaves the port at the rate that worked. */
async function askUntilAnswered(port: Port, options: IdentifyOptions): Promise<DriverName | undefined> {
  const { driver = "auto", signal } = options;
  const { clock } = port.cable;
  const isWanted = (bytes: Buffer): boolean => {
    const heard = firmwareHeardIn(bytes);
    return heard !== undefined && (driver === "auto" || driver === heard);
  };
  const start = clock.now();
  for (let round = 0; clock.now() - start < ASKING_MS; round++) {
    const isEarly = clock.now() - start < OUR_FIRMWARE_MS;
    for (const rate of ratesInTurn(options)) {
      throwIfAborted(signal);
      const questions = questionsAt(rate, options, isEarly);
      const isFirstAtBaseRate = round === 0 && questions.includes(NEWLINE);
      const knock = isFirstAtBaseRate
        ? LEAVE_BOOTLOADER
        : Uint8Array.of(END_NOISE, questions[round % questions.length] ?? 0);
      const waitMs = isEarly ? WAIT_MS.atFirst : WAIT_MS.later;
      const answer = (await moveTo(port, rate)) && (await port.exchange(knock, waitMs, isWanted));
      if (answer) return firmwareHeardIn(answer);
    }
  }
  return undefined;
}

function noAnswer({ path, board }: Cable, options: IdentifyOptions): SegbenchError {
  const tried = { rates: ratesToTry(options), driver: options.driver ?? "auto", board: firmataBoardOf(board) };
  return new SegbenchError("no-firmware", message("no-answer", { ...linkOn(path), ...tried }));
}

/**
 * An Uno is asked as soon as it can hear, which is quickest. A board that may be a Mega gets a second try: opening the port again resets
 * it, and this time it is left in silence until its bootloader has gone.
 */
export async function openAndIdentify(
  cable: Cable,
  options: IdentifyOptions = {},
): Promise<{ port: Port; driver: DriverName }> {
  const isMega = cable.board?.includes("Mega") ?? false;
  const silences = isMega ? [MEGA_SILENCE_MS] : options.driver === "native" ? [RESET_MS] : [RESET_MS, MEGA_SILENCE_MS];
  for (const silenceMs of silences) {
    const port = await Port.open(cable, ratesToTry(options)[0] ?? BASE_BAUD);
    try {
      await port.rest(silenceMs);
      const driver = await askUntilAnswered(port, options);
      if (driver) return { port, driver };
    } catch (error) {
      await port.close();
      throw error;
    }
    await port.close();
  }
  throw noAnswer(cable, options);
}
