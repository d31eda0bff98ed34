/** What `sslmode` and the certificates' keywords mean to psql ("SSL Support" in PostgreSQL's manual). */
import { existsSync, readFileSync } from "node:fs";
import { type ConnectionOptions, checkServerIdentity, type PeerCertificate } from "node:tls";
import { messageOf, SegbenchError } from "../../../errors/error.js";
import { badAddress, type Settings, usersFile } from "./address.js";

/** Whether each try of a mode is encrypted, in the order in which they are made. */
const TRIES: Readonly<Record<string, readonly boolean[]>> = {
  disable: [false],
  allow: [false, true],
  prefer: [true, false],
  require: [true],
  "no-verify": [true], // the client library's name for `require`
  "verify-ca": [true],
  "verify-full": [true],
};

/** A file that the address names must be there. One of the usual name is used if it is. */
function certificateFile(named: string | undefined, usualName: string): Buffer | undefined {
  const path = named ?? usersFile(`.postgresql/${usualName}`, usualName);
  if (path === undefined || (named === undefined && !existsSync(path))) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SegbenchError("bad-file", `Cannot read ${path}, which the store's address needs: ${messageOf(error)}`);
  }
}

/** Unlike Node, psql also takes an IP address as the common name of a certificate that has no other names. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  if (!certificate.subjectaltname && certificate.subject?.CN === host) return undefined;
  return checkServerIdentity(host, certificate);
}

function encryptedOptions(settings: Settings, mode: string, host: string): ConnectionOptions {
  const { sslrootcert, sslcrl, sslcert, sslkey, sslpassword } = settings;
  const root = sslrootcert === "system" ? undefined : certificateFile(sslrootcert, "root.crt");
  const mustVerify = mode.startsWith("verify") || sslrootcert === "system";
  // Without a root of one's own, Node's public authorities vouch for the server. They sign for anyone, so its name counts.
  const checksName = mode === "verify-full" || root === undefined;
  const cert = certificateFile(sslcert, "postgresql.crt");
  return {
    rejectUnauthorized: mustVerify || (root !== undefined && mode !== "no-verify"),
    ca: root,
    crl: root && certificateFile(sslcrl, "root.crl"),
    checkServerIdentity: (_, certificate) => (checksName ? checkName(host, certificate) : undefined),
    cert,
    key: cert && certificateFile(sslkey, "postgresql.key"),
    passphrase: sslpassword,
  };
}

/** The tries for one host, in order. False is one without TLS. */
export function tlsTries(settings: Settings, host: string): (ConnectionOptions | false)[] {
  const needsTls = settings.sslnegotiation === "direct" || settings.channel_binding === "require";
  const mode =
    settings.sslmode ?? (settings.sslrootcert === "system" ? "verify-full" : needsTls ? "require" : "prefer");
  const tries = Object.hasOwn(TRIES, mode) ? TRIES[mode] : undefined;
  if (!tries)
    throw badAddress("has an sslmode that is none of disable, allow, prefer, require, verify-ca and verify-full.");
  const isUnixSocket = host.startsWith("/");
  return isUnixSocket ? [false] : tries.map((isEncrypted) => isEncrypted && encryptedOptions(settings, mode, host));
}
