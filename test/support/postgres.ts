/** A PostgreSQL server of the tests' own, and a PgBouncer for it: in a temporary folder, listening on this computer only. */
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { start as startProgram } from "./cli.js";

export const PASSWORD = "s3cret-of-the-tests";
const DEBIAN = "/usr/lib/postgresql";
const PROGRAMS = existsSync(DEBIAN) ? join(DEBIAN, readdirSync(DEBIAN).sort().at(-1), "bin") : "";
const PGBOUNCER = ["/usr/sbin/pgbouncer"].find(existsSync) ?? "pgbouncer";
/** Neither program will run as root. */
const IS_ROOT = process.getuid?.() === 0;

export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** Runs statements on a connection of their own, and gives the rows of the last. */
export async function query(address, statements) {
  const client = new pg.Client(address);
  await client.connect();
  return [await client.query(statements).finally(() => client.end())].flat().at(-1).rows;
}

export function loadDump(address, path) {
  execFileSync(join(PROGRAMS, "psql"), ["--quiet", "--set", "ON_ERROR_STOP=1", "--file", path, address]);
}

/** Whether psql itself gets in with this address, and if so whether over TLS. */
export function psqlConnects(address, env) {
  const args = ["--no-password", "-Atc", "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()", address];
  try {
    const answer = execFileSync(join(PROGRAMS, "psql"), args, { stdio: "pipe", env: { ...process.env, ...env } });
    return String(answer).trim() === "t" ? "encrypted" : "plain";
  } catch {
    return "refused";
  }
}

/** The server's own address and the pooler's differ only in the port. */
async function startPgBouncer(folder, serverPort, settings) {
  const port = await freePort();
  const [file, users] = [join(folder, `pgbouncer-${port}.ini`), join(folder, "users.txt")];
  writeFileSync(users, `"segbench" "${PASSWORD}"\n`);
  const lines = [
    "[databases]",
    `* = host=127.0.0.1 port=${serverPort}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    `auth_file = ${users}`,
    ...settings,
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  const { child, err, done } = startProgram(PGBOUNCER, [...(IS_ROOT ? ["--user", "postgres"] : []), file]);
  await err.until(/process up/);
  return {
    through: (address) => address.replace(`:${serverPort}/`, `:${port}/`),
    async stop() {
      child.kill("SIGKILL");
      await done;
    },
  };
}

/** `hba` are the lines of pg_hba.conf for TCP. With `tls`, the server has a self-signed certificate for "localhost". */
export async function startPostgres({ tls = false, hba = ["host all all 127.0.0.1/32 trust"] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "segbench-postgres-"));
  const data = join(folder, "data");
  const port = await freePort();
  const runAsOwner = (...command) => {
    const [first, ...rest] = [...(IS_ROOT ? ["runuser", "-u", "postgres", "--"] : []), ...command];
    execFileSync(first, rest, { cwd: folder, stdio: "ignore" });
  };
  const control = (...args) => runAsOwner(join(PROGRAMS, "pg_ctl"), ...args, "-w", "-t", "300", "-D", data);
  const selfSigned = (name) => {
    const files = ["-keyout", join(data, `${name}.key`), "-out", join(data, `${name}.crt`)];
    runAsOwner("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost", ...files);
    return join(data, `${name}.crt`);
  };
  const options = `-h 127.0.0.1 -p ${port} -k ${folder} -c ssl=${tls ? "on" : "off"}`;
  const start = () => control("start", "-l", join(folder, "log"), "-o", options);
  const address = (database) => `postgres://segbench:${PASSWORD}@127.0.0.1:${port}/${database}`;
  const administer = (statements, database = "postgres") =>
    query({ host: folder, port, user: "segbench", database }, statements);
  const signalAll = (signal) => {
    const postmaster = readFileSync(join(data, "postmaster.pid"), "utf8").split("\n")[0];
    process.kill(Number(postmaster), signal);
    execFileSync("pkill", ["--signal", signal, "--parent", postmaster]);
  };

  chmodSync(folder, 0o777);
  runAsOwner(join(PROGRAMS, "initdb"), "-D", data, "-U", "segbench", "-E", "UTF8", "--auth=trust", "--no-sync");
  writeFileSync(join(data, "pg_hba.conf"), `local all all trust\n${hba.join("\n")}\n`);
  const certificates = tls && { own: selfSigned("server"), other: selfSigned("other") };
  start();
  await administer(`ALTER ROLE segbench PASSWORD '${PASSWORD}'`);
  let databases = 0;
  return {
    port,
    folder,
    certificates,
    start,
    administer,
    /** As in a crash: every process ends at once, and the next start must recover. */
    kill: () => control("stop", "-m", "immediate"),
    /** Its connections stay open, and nothing answers on them. */
    freeze: () => signalAll("SIGSTOP"),
    thaw: () => signalAll("SIGCONT"),
    startPgBouncer: (...settings) => startPgBouncer(folder, port, settings),
    async newDatabase(settings = "") {
      const name = `store${++databases}`;
      await administer(`CREATE DATABASE ${name} ${settings}`);
      return address(name);
    },
    remove() {
      control("stop", "-m", "immediate");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
