/** What to tell a user on whose computer one of the two native libraries does not load. */
import { messageOf } from "../errors/error.js";

type Platform = NodeJS.Platform;

const COMPILERS: Readonly<Partial<Record<Platform, string>>> = {
  win32: "Python and Visual Studio's C++ Build Tools",
  darwin: "Apple's compiler with `xcode-select --install`",
  linux: "Python and a C++ compiler (on Debian and Ubuntu, python3 and build-essential)",
};

function doesNotLoad(library: string, error: unknown, platform: Platform): string {
  const [reason] = messageOf(error).trim().split("\n");
  return `The ${library} library does not load on this ${platform} ${process.arch} (${reason}).`;
}

export function sqliteDoesNotLoad(error: unknown, platform: Platform = process.platform): string {
  const cause =
    platform === "win32"
      ? "It needs the Microsoft Visual C++ Redistributable, and the 64-bit (x64) Node, which also runs on ARM."
      : "It has builds for Linux and macOS, on x64 and ARM.";
  return (
    `${doesNotLoad("SQLite", error, platform)}\n${cause} Install segbench again on this computer, without ` +
    "--omit=optional, or keep the store on a server with --db postgres://…"
  );
}

export function serialportDoesNotLoad(error: unknown, platform: Platform = process.platform): string {
  return (
    `${doesNotLoad("serial port", error, platform)}\nInstall segbench again on this computer. If the library has no ` +
    `build for it, first install ${COMPILERS[platform] ?? "Python and a C++ compiler"}, and npm will make one. ` +
    "A simulated bench needs none."
  );
}
