import { describe, expect, it, onTestFinished } from "vitest";
import { locate, withoutPasswords } from "../../../src/inspection/store/location.js";
import { parseAddress } from "../../../src/inspection/store/postgres/address.js";
import { serversOf } from "../../../src/inspection/store/postgres/servers.js";
import { scratch } from "../../support/cli.js";

const URI = "postgres://qa:hunter2@db/lots";
const KEYWORDS = "host=db user=qa password=hunter2 dbname=lots";

describe("a store's name", () => {
  it.each([
    [URI, URI],
    [`"${URI}"`, URI],
    [` '${URI}'\r`, URI],
    [`“${URI}”`, URI],
    [KEYWORDS, KEYWORDS],
    [`"${KEYWORDS}"`, KEYWORDS],
    ["service=qa", "service=qa"],
  ])("%j is a server's", (text, address) => expect(locate(text)).toEqual({ kind: "server", address }));

  it.each([
    "lots.db",
    "C:\\Users\\qa@corp\\lots.db",
    "C:lots.db",
    "D://lots.db",
    "\\\\nas\\qa\\lots.db",
    "qa@corp/lots.db",
    "/data/host=a/lots.db",
    "./host=a",
    "postgres.db",
    "2026-12-21 08:00.db",
  ])("%j is a file's", (path) => expect(locate(path)).toEqual({ kind: "file", path }));

  it.each([
    "jdbc:postgresql://db/lots?user=qa&password=hunter2",
    "postgresql+psycopg2://qa:hunter2@db/lots",
    "postgres:/qa:hunter2@db/lots",
    "postgres//qa:hunter2@db/lots",
    "mysql://qa:hunter2@db/lots",
    `"${URI}`,
    `SEGBENCH_DB=${URI}`,
    `psql ${URI}`,
    `./${URI}`,
    "Host=db;Username=qa;Password=hunter2",
    "Server=db;Uid=qa;Pwd=hunter2",
    "qa:hunter2@db/lots",
    "qa@db/lots",
    "db.example:5432/lots",
  ])("%j is refused, without its password", (text) => {
    expect(() => locate(text)).toThrow(/not in a form that psql takes/);
    expect(() => locate(text)).not.toThrow(/hunter2/);
    expect(withoutPasswords(`Unknown argument: ${text}`)).not.toContain("hunter2");
  });

  it("is refused where an earlier release made a file of an address, which still opens by its path", () => {
    const [path, before] = [scratch(), process.cwd()];
    const stray = path(KEYWORDS, "");
    process.chdir(path());
    onTestFinished(() => process.chdir(before));
    expect(() => locate(KEYWORDS)).toThrow(/Rename the file/);
    expect(locate(stray)).toEqual({ kind: "file", path: stray });
  });
});

it.each([
  ["postgres://qa:p@ss/w:rd@host/db?password=x&ssl=1", "postgres://qa:***@host/db?password=***&ssl=1"],
  ["postgres://host/db?password=a&b&c=d&user=qa", "postgres://host/db?password=***&user=qa"],
  ["postgres://qa@azure:two words@host/db", "postgres://qa@azure:***@host/db"],
  ["postgres://host/db?sslpassword=two words", "postgres://host/db?sslpassword=***"],
  ["host=db password = 'it\\'s two' user=qa", "host=db password = *** user=qa"],
  ["host=db password=a&b\\ c user=qa", "host=db password=*** user=qa"],
  ["Cannot use host=db password=***: it is off.", "Cannot use host=db password=***: it is off."],
  ["postgres://qa@host:5432/db: timed out", "postgres://qa@host:5432/db: timed out"],
  ["C:\\Users\\qa@corp\\lots.db", "C:\\Users\\qa@corp\\lots.db"],
])("shows %j as %j", (text, shown) => expect(withoutPasswords(text)).toBe(shown));

describe("an address", () => {
  it.each([
    ["postgresql://", {}],
    ["postgresql://localhost:5433", { host: "localhost", port: "5433" }],
    ["postgresql://user:secret@localhost", { user: "user", password: "secret", host: "localhost" }],
    ["postgresql:///mydb?host=localhost&port=5433", { dbname: "mydb", host: "localhost", port: "5433" }],
    ["postgresql://[2001:db8::1234]/database", { host: "2001:db8::1234", dbname: "database" }],
    ["postgresql://%2Fvar%2Flib%2Fpostgresql/dbname", { host: "/var/lib/postgresql", dbname: "dbname" }],
    ["postgresql://one:123,two:456/db", { host: "one,two", port: "123,456", dbname: "db" }],
    ["postgres://u:a#b?c%2F%E4%B8%AD%@h", { user: "u", password: "a#b?c/中%", host: "h" }],
    ["postgres://u:p@ss@h?schema=public", { user: "u", password: "p@ss", host: "h" }],
    ["postgres://h?user=a@b&password=1+1", { host: "h", user: "a@b", password: "1+1" }],
    ["postgres://h?ssl=true", { host: "h", sslmode: "require" }],
    ["postgres://h?requiressl=1", { host: "h", sslmode: "require" }],
    ["postgres://h?sslaccept=strict&sslsni=1", { host: "h" }],
    ["postgres://h?sslmode=verify-full&ssl=true", { host: "h", sslmode: "verify-full" }],
    ["host=h port = 5432 connect_timeout=10", { host: "h", port: "5432" }],
    ["password='it\\'s a \\\\' user='' dbname=a\\ b", { password: "it's a \\", dbname: "a b" }],
  ])("%j gives %j", (address, settings) => expect(parseAddress(address, {})).toEqual(settings));

  it("wins over its service, which wins over the environment", () => {
    const services = "[other]\r\nhost=no\r\n# ours\r\n[qa]\r\nhost=db\rport=6432\r\n[last]\r\nuser=no\r\n";
    const environment = { PGSERVICEFILE: scratch()("services", services), PGHOST: "no", PGUSER: "me" };
    expect(parseAddress("service=qa port=1", environment)).toEqual({
      service: "qa",
      host: "db",
      port: "1",
      user: "me",
    });
    expect(() => parseAddress("service=none", environment)).toThrow(/names a service that is not in/);
  });

  it("is refused if its service has a misspelt keyword", () => {
    const PGSERVICEFILE = scratch()("services", "[qa]\n# ours\nhost=db\n\nsslmod=verify-full\n");
    expect(() => parseAddress("service=qa", { PGSERVICEFILE })).toThrow(/setting number 2 in/);
  });

  it.each([
    ["postgres://qa:hunter/2@db/lots", /as %XX/],
    ["postgres://qa:123/hunter@db", /as %XX/],
    ["host=db password=a hunter", /in single quotes/],
    ["host=db password='hunter", /in single quotes/],
    ["host=db password=a hunter=2", /setting number 3/],
    ["host=db;password=hunter", /not semicolons/],
    ["postgres://db?password=hunter&sslmod=verify-full", /meant to be sslmode/],
    ["postgres://db?SSL-Mode=require", /meant to be sslmode/],
    ["postgres://db?sslmode=require&ssl_root_cert=root.crt", /meant to be sslrootcert/],
    ["host=db port=hunter", /port that is no number/],
    ["host=a,b,c port=1,2", /ports than hosts/],
    ["postgres://db?sslmode=hunter", /none of disable, allow/],
    ["postgres://db?sslrootcert=/no/such/root.crt", /Cannot read \/no\/such\/root.crt/],
  ])("%j is refused in words that repeat none of its password", (address, message) => {
    const read = () => serversOf(parseAddress(address, {}));
    expect(read).toThrow(message);
    expect(read).not.toThrow(/hunter/);
  });
});
