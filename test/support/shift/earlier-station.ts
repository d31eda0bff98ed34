/** The station of release 0.3.0, on a shift's boards. It knew no way to be given any, so its one call that opens them is replaced. */
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildRelease, RELEASE_0_3_0 } from "../releases.js";
import { ScreenOf030 } from "./screens.js";

/** Gives the setting for `runShift`. */
export function settingOf030(folder) {
  const dist = dirname(dirname(buildRelease(RELEASE_0_3_0, folder)));
  const load = (path) => createRequire(import.meta.url)(join(dist, path));
  const stand = "export const boards = {}; export const openSession = (options) => boards.open(options);";
  writeFileSync(join(dist, "library/open.js"), stand);
  const start = (settings) => {
    Object.assign(load("library/open.js").boards, settings.boards);
    return load("station/server.js").startStation(settings, { host: "127.0.0.1", port: 0 });
  };
  const release = { ...load("library/session.js"), ...load("errors/error.js"), start };
  return { release, screenFor: (workshop) => new ScreenOf030(workshop) };
}
