/** A station with boards and a store, and the things that can happen to them. */
import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { SegbenchError } from "../../../src/errors/error.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { Session } from "../../../src/library/session.js";
import { startStation } from "../../../src/station/server.js";
import { clientOf } from "../station.js";
import { Board } from "./board.js";

const FIXTURE = await loadFixture();
const ANY_PORT = { host: "127.0.0.1", port: 0 };

export const LOT = "L";

/** `start` takes the station's settings, with the function that opens a board among them. */
export const TODAY = { Session, SegbenchError, start: (settings) => startStation(settings, ANY_PORT) };

export class Workshop {
  restarts = 0;

  /** The store is a file in `folder`, unless `db` names a server's. */
  constructor({ folder, db = undefined, benches = 1, seesChips = true, release = TODAY, rests = false }) {
    Object.assign(this, { folder, release, isOnServer: db !== undefined, db: db ?? join(folder, "0.db") });
    this.boards = Array.from(
      { length: benches },
      (_, at) => new Board({ path: `bench-${at + 1}`, seesChips, release, rests }),
    );
  }

  async start() {
    const open = async ({ port }) => this.boards.find(({ path }) => path === port).open();
    const sources = this.boards.map(({ path }) => ({ port: path }));
    this.running = await this.release.start({
      sources,
      fixture: FIXTURE,
      db: this.db,
      boards: { open, list: async () => [] },
    });
    this.ask = clientOf(this.running.url).ask;
  }

  /** A station that is killed leaves its file as it is at that moment, so the next one starts on such a copy. */
  async restart({ isKilled }) {
    const leftBehind = join(this.folder, `${++this.restarts}.db`);
    const copies =
      isKilled && !this.isOnServer ? ["", "-journal"].filter((ending) => existsSync(this.db + ending)) : [];
    for (const ending of copies) copyFileSync(this.db + ending, leftBehind + ending);
    await this.running.close();
    if (copies.length > 0) this.db = leftBehind;
    await this.start();
  }

  async record() {
    return (await this.ask(`lots/export?lot=${LOT}&format=json`)).body;
  }
}
