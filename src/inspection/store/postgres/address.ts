/**
 * Reads a server's address as libpq, and so psql, does ("Connection Strings" in PostgreSQL's manual). The client
 * library's own parser knows only URIs with one host, and gives `sslmode` another meaning.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SegbenchError } from "../../../errors/error.js";
import { optionMeantBy } from "../../../input/near-miss.js";
import { inHomeFolder } from "../../../package/home.js";

/** The keywords that segbench acts on, each with the variable that gives its default. */
const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  passfile: "PGPASSFILE",
  service: "PGSERVICE",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  channel_binding: "PGCHANNELBINDING",
  sslmode: "PGSSLMODE",
  sslnegotiation: "PGSSLNEGOTIATION",
  sslrootcert: "PGSSLROOTCERT",
  sslcrl: "PGSSLCRL",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslpassword: undefined,
} as const;

/** The rest of libpq's keywords, which are taken and have no effect. */
const OTHER_KEYWORDS =
  /^(connect_timeout|client_encoding|fallback_application_name|keepalives\w*|tcp_user_timeout|load_balance_hosts|gss\w+|krbsrvname|require(peer|_auth)|ssl(compression|sni|certmode|crldir|_m(in|ax)_protocol_version))$/;

const isKeyword = (word: string): boolean => Object.hasOwn(VARIABLES, word) || OTHER_KEYWORDS.test(word);
const TLS_KEYWORDS = Object.keys(VARIABLES).filter((keyword) => keyword.startsWith("ssl"));

export type Settings = { readonly [Keyword in keyof typeof VARIABLES]?: string };
type Pair = readonly [keyword: string, value: string];

/** JDBC's way to ask for TLS, which psql takes too, and the client library's. */
const SSLMODE_OF_SSL: Readonly<Record<string, string>> = {
  true: "require",
  1: "require",
  "no-verify": "require",
  false: "disable",
  0: "disable",
};

const URI =
  /^\w+:\/\/(?:(?![^/@]*\?\w+=)(?<credentials>[^/]*)@)?(?<hosts>[^/?]*)(?:\/(?<dbname>[^?]*))?(?:\?(?<query>.*))?$/s;
const HOST_AND_PORT = /^(?:\[(?<ipv6>.*)\]|(?<name>[^:]*))(?::(?<port>\d*))?$/;
const KEYWORD_AND_VALUE = /\s*(\w+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(?!')((?:\\.|[^\s\\])*))\s*/gsy;

/** The words must not repeat any of the address, which may be part of its password. */
export function badAddress(problem: string): SegbenchError {
  return new SegbenchError("usage", `The store's address ${problem}`);
}

function malformedUri(): never {
  throw badAddress(
    "is not of the form postgres://USER@HOST/DATABASE.\nWrite any special character of the password as %XX.",
  );
}

/** A percent sign that starts no escape stands for itself. */
function decode(text = ""): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
}

function splitAtFirst(separator: string, text: string): Pair {
  const [first = "", ...rest] = text.split(separator);
  return [first, rest.join(separator)];
}

function pairOfQuery(parameter: string): Pair {
  if (parameter === "requiressl=1") return ["ssl", "true"]; // as libpq once spelt it
  const [keyword, value] = splitAtFirst("=", parameter);
  // A plus is no space to libpq, but URL builders put one between the words of `options`.
  return [decode(keyword), decode(keyword === "options" ? value.replaceAll("+", " ") : value)];
}

/**
 * A keyword that libpq does not know is let by, since URIs are shared with programs that add their own. A misspelt one
 * of TLS is not, since the link would be less safe than it was meant to be.
 */
function requireTlsSpeltRight([keyword, value]: Pair): void {
  const meant = isKeyword(keyword) ? undefined : optionMeantBy(keyword, value, TLS_KEYWORDS);
  if (meant) throw badAddress(`has a keyword that psql does not know. It was probably meant to be ${meant}.`);
}

function pairsOfUri(uri: string): Pair[] {
  const { credentials, hosts = "", dbname = "", query = "" } = URI.exec(uri)?.groups ?? malformedUri();
  const hasSlashInPassword = dbname.includes("@") && credentials === undefined && hosts.includes(":");
  if (hasSlashInPassword) malformedUri();
  const [user, password] = splitAtFirst(":", credentials ?? "");
  const servers = hosts.split(",").map((host) => HOST_AND_PORT.exec(host)?.groups ?? malformedUri());
  const parameters = query.split("&").map(pairOfQuery);
  parameters.forEach(requireTlsSpeltRight);
  const [, ssl = ""] = parameters.find(([keyword]) => keyword === "ssl") ?? [];
  return [
    ["user", decode(user)],
    ["password", decode(password)],
    ["host", servers.map(({ ipv6, name }) => decode(ipv6 ?? name)).join(",")],
    ["port", servers.map(({ port }) => port).join(",")],
    ["dbname", decode(dbname)],
    ["sslmode", SSLMODE_OF_SSL[ssl] ?? ssl],
    ...parameters,
  ];
}

function pairsOfKeywords(text: string): Pair[] {
  const matches = [...text.matchAll(KEYWORD_AND_VALUE)];
  if (matches.map(([whole]) => whole).join("") !== text)
    throw badAddress("is not a list of KEYWORD=VALUE.\nPut a value that has spaces in single quotes.");
  return matches.map(([, keyword = "", quoted, bare = ""], index) => {
    if (!isKeyword(keyword))
      throw badAddress(`has a keyword that psql does not know, in its setting number ${index + 1}.`);
    return [keyword, (quoted ?? bare).replace(/\\(.)/gs, "$1")];
  });
}

/** Where libpq looks for one of the user's files. Undefined for a user without a home folder. */
export function usersFile(onUnix: string, onWindows: string): string | undefined {
  return process.platform === "win32" ? join(process.env.APPDATA ?? "", "postgresql", onWindows) : inHomeFolder(onUnix);
}

function pairsOfService(service: string, environment: NodeJS.ProcessEnv): Pair[] {
  const { PGSERVICEFILE = usersFile(".pg_service.conf", ".pg_service.conf"), PGSYSCONFDIR } = environment;
  const files = [PGSERVICEFILE, PGSYSCONFDIR && join(PGSYSCONFDIR, "pg_service.conf")].flatMap((path) => path || []);
  for (const file of files.filter((path) => existsSync(path))) {
    const sections = readFileSync(file, "utf8").split(/^\s*\[/m);
    const lines = sections.find((section) => section.startsWith(`${service}]`))?.split(/[\r\n]/);
    if (!lines) continue;
    const settings = lines
      .slice(1)
      .map((line) => line.trim())
      .filter((line) => line !== "" && !line.startsWith("#"));
    const pairs = settings.map((line) => splitAtFirst("=", line));
    const unknown = pairs.findIndex(([keyword]) => !isKeyword(keyword));
    if (unknown === -1) return pairs;
    throw badAddress(`names a service whose setting number ${unknown + 1} in ${file} is not one that psql knows.`);
  }
  throw badAddress(`names a service that is not in ${files.join(" or ") || "any file. Name one in PGSERVICEFILE"}.`);
}

/** A later pair wins, unless its value is empty. */
function settingsOfPairs(pairs: readonly Pair[]): Settings {
  return Object.fromEntries(pairs.filter(([keyword, value]) => value !== "" && Object.hasOwn(VARIABLES, keyword)));
}

/** What the address leaves out comes from its service, and then from the environment. */
export function parseAddress(address: string, environment = process.env): Settings {
  const given = /^\w+:\/\//.test(address) ? pairsOfUri(address) : pairsOfKeywords(address);
  const defaults = Object.entries(VARIABLES).map(
    ([keyword, variable]): Pair => [keyword, (variable && environment[variable]) ?? ""],
  );
  const { service } = settingsOfPairs([...defaults, ...given]);
  return settingsOfPairs([...defaults, ...(service ? pairsOfService(service, environment) : []), ...given]);
}
