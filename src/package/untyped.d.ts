/** The little that segbench uses of packages without types of their own. */

declare module "intel-hex" {
  const intelHex: { parse(text: Buffer): { data: Buffer } };
  export default intelHex;
}

declare module "firmata-io" {
  const firmata: {
    Firmata: new (transport: object, options: { reportVersionTimeout: number }) => unknown;
  };
  export default firmata;
}

declare module "johnny-five" {
  const five: {
    Board: new (options: { io: object; repl: boolean; sigint: boolean; debug: boolean }) => unknown;
  };
  export default five;
}

/** The package's entry point would not take a file's name. */
declare module "pgpass/lib/helper.js" {
  const passwordFile: {
    usePgPass(stats: import("node:fs").Stats, path: string): boolean;
    getPassword(login: object, file: NodeJS.ReadableStream, done: (password: string | undefined) => void): void;
  };
  export default passwordFile;
}
