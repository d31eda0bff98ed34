import envPaths from "env-paths";
import { afterEach, expect, it, vi } from "vitest";
import { dataFolder } from "../../src/package/home.js";
import { serialportDoesNotLoad, sqliteDoesNotLoad } from "../../src/package/native-builds.js";

const realPlatform = Object.getOwnPropertyDescriptor(process, "platform");

afterEach(() => {
  Object.defineProperty(process, "platform", realPlatform);
  vi.unstubAllEnvs();
});

it.each(["linux", "darwin", "win32"])("has the data folder on %s where the earlier releases had it", (platform) => {
  Object.defineProperty(process, "platform", { value: platform });
  for (const folder of ["", "/data"]) {
    vi.stubEnv("XDG_DATA_HOME", folder);
    vi.stubEnv("LOCALAPPDATA", folder);
    expect(dataFolder()).toBe(envPaths("segbench", { suffix: "" }).data);
  }
});

it("gives each system only its own advice on a native library", () => {
  const advice = (platform) => [sqliteDoesNotLoad, serialportDoesNotLoad].map((say) => say(new Error(), platform));
  const remediesOn = (platform) => `${advice(platform)}`.match(/Redistributable|Visual Studio|xcode|build-essential/g);
  expect(remediesOn("win32")).toEqual(["Redistributable", "Visual Studio"]);
  expect(remediesOn("darwin")).toEqual(["xcode"]);
  expect(remediesOn("linux")).toEqual(["build-essential"]);
});
