/** A script's connection to the instrument. */
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";

export const ANY_PORT = { host: "127.0.0.1", port: 0 };

export async function scriptAt({ port }) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true });
  await once(socket, "connect");
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  const write = (line) => void socket.write(`${line}\n`);
  /** Undefined once the server has closed the connection. */
  const query = async (line) => {
    write(line);
    return (await lines.next()).value;
  };
  return {
    socket,
    write,
    query,
    json: async () => JSON.parse(await query("FETC:JSON?")),
    /** Empties the queue. */
    async errors() {
      const errors = [];
      for (let next = await query("SYST:ERR?"); !next.startsWith("0,"); next = await query("SYST:ERR?"))
        errors.push(next);
      return errors;
    },
    /** The server closes its side only once it has let go of the script's benches. */
    async close() {
      socket.end();
      await once(socket, "close");
    },
  };
}

/** Sends these bytes, and gives all that comes back before the server closes the connection. */
export async function exchange({ port }, bytes) {
  const socket = connect({ port, host: "127.0.0.1" });
  let answers = "";
  socket.setEncoding("latin1").on("data", (text) => {
    answers += text;
  });
  socket.on("error", () => {}).end(bytes);
  await new Promise((resolve) => socket.on("close", resolve));
  return answers;
}

export const numbersOf = (errors) => errors.map((error) => Number.parseInt(error, 10));
