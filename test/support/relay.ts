/** A link to a server on this computer, which can be slow, lose an answer, or stall. It carries no TLS. */
import { once } from "node:events";
import { connect, createServer } from "node:net";

/** `latencyMs` is that of a round trip. */
export async function startRelay(address, { latencyMs = 0 } = {}) {
  const serverPort = Number(new URL(address).port);
  const sockets = new Set();
  let trap = null;
  let requests = 0;
  const carry = (work) => (latencyMs ? setTimeout(work, latencyMs / 2) : work());

  const relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ port: serverPort, host: "127.0.0.1", noDelay: true });
    let hasWritten = false;
    let sprung = null;
    for (const [one, other] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(one);
      one.on("error", () => {}).on("close", () => sprung?.kind === "stall" || carry(() => other.end()));
    }
    client.on("data", (bytes) => {
      if (sprung) return;
      const text = bytes.toString("latin1");
      hasWritten ||= text.includes('"commits"');
      if (trap?.isMet(text, hasWritten)) [sprung, trap] = [trap, null];
      carry(() => server.write(bytes));
    });
    server.on("data", (bytes) => {
      if (bytes.subarray(-6, -1).equals(Buffer.from("Z\0\0\0\x05"))) requests++; // ReadyForQuery
      if (!sprung) return carry(() => client.write(bytes));
      if (sprung.kind === "cut") client.destroy();
      sprung.resolve();
    });
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");

  /** Resolves once the server has answered the request that springs it. */
  const setTrap = (kind, isMet) =>
    new Promise((resolve) => {
      trap = { kind, isMet, resolve };
    });
  return {
    address: address.replace(`:${serverPort}/`, `:${relay.address().port}/`),
    requests: () => requests,
    /** The next commit that has written goes through, and the link drops before its answer. */
    loseAnswerToCommit: () => setTrap("cut", (text, hasWritten) => hasWritten && text.includes("COMMIT\0")),
    /** After a request with these words, that connection carries nothing more, and neither end is told. */
    stallAfter: (words) => setTrap("stall", (text) => text.includes(words)),
    close() {
      relay.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
