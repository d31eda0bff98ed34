/** The user's own folders. A service, or a container's user, may have none, and most commands need none. */
import { homedir } from "node:os";
import { join } from "node:path";

export function inHomeFolder(...names: string[]): string | undefined {
  try {
    return join(homedir(), ...names);
  } catch {
    return undefined;
  }
}

/** Where each system has a program keep its data. The `env-paths` package is not used: without a home it throws on import. */
export function dataFolder(): string | undefined {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === "darwin") return inHomeFolder("Library", "Application Support", "segbench");
  if (process.platform === "win32")
    return LOCALAPPDATA ? join(LOCALAPPDATA, "segbench", "Data") : inHomeFolder("AppData", "Local", "segbench", "Data");
  return XDG_DATA_HOME ? join(XDG_DATA_HOME, "segbench") : inHomeFolder(".local", "share", "segbench");
}

export const NO_DATA_FOLDER = "This user has no home folder, and so no data folder.";
