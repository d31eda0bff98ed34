/** Keeps other people, and other web pages, from the station. */

import { isIP } from "node:net";
import { hostname } from "node:os";
import type { Context, MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { isLoopback } from "../network/addresses.js";
import { isSecret, newSecret } from "../network/secrets.js";
import { refuse } from "./refusals.js";

const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/** For the lot report and the drawings, which bring their own styles and have no script. */
export const DOCUMENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

export const securityHeaders: MiddlewareHandler = async (context, next) => {
  await next();
  const { headers } = context.res;
  if (!headers.has("Content-Security-Policy")) headers.set("Content-Security-Policy", PAGE_POLICY);
  headers.set("X-Content-Type-Options", "nosniff");
  headers.set("Referrer-Policy", "same-origin"); // the token is in the first address
  headers.set("Cache-Control", "no-store");
};

/** A page elsewhere can point a name of its own at this computer, but the browser then sends that name. */
export function ownPagesOnly(listenHost: string): MiddlewareHandler {
  const ownNames = [listenHost, hostname(), `${hostname()}.local`].map((name) => name.toLowerCase());
  const isOwn = (name: string): boolean =>
    isLoopback(name) || (!isLoopback(listenHost) && (isIP(name) > 0 || ownNames.includes(name)));
  return async (context, next) => {
    const host = context.req.header("Host")?.toLowerCase() ?? "";
    const origin = context.req.header("Origin");
    if (!isOwn(host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1")))
      return refuse(context, 403, "That is not this station's name.");
    if (origin !== undefined && origin !== `http://${host}`)
      return refuse(context, 403, "Only the station's own page may ask that.");
    return next();
  };
}

const NO_TOKEN =
  "This needs the station's token, which is new at each start. Open the whole address that the station printed in its terminal when it last started.";

/**
 * The token controls the station. The links to a lot's documents must not carry it, so the page is given a cookie for
 * those. A browser sends a cookie to every port of a host, which is why that one holds another secret, and can only read.
 */
export class Keys {
  readonly token = newSecret();
  private readonly documentKey = newSecret();
  private readonly cookieName: string;

  /** Two stations on one computer share the browser's cookies, and are told apart by their `port`. */
  constructor(port: number) {
    this.cookieName = `segbench-documents-${port}`;
  }

  readonly requireToken: MiddlewareHandler = async (context, next) =>
    this.hasToken(context) ? next() : refuse(context, 401, NO_TOKEN);

  readonly requireTokenOrCookie: MiddlewareHandler = async (context, next) =>
    isSecret(getCookie(context, this.cookieName), this.documentKey) ? next() : this.requireToken(context, next);

  readonly giveCookie: MiddlewareHandler = (context, next) => {
    setCookie(context, this.cookieName, this.documentKey, { path: "/api/lots", httpOnly: true, sameSite: "Strict" });
    return next();
  };

  /** It is in the address where a browser cannot set a header: for the first page, and for the event stream. */
  private hasToken({ req }: Context): boolean {
    return isSecret(req.header("Authorization")?.replace(/^Bearer /, "") ?? req.query("token"), this.token);
  }
}
