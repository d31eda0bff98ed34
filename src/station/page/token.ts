/**
 * The station's token. It leaves the address bar at once, so that no address which is passed on or bookmarked has it.
 * The browser keeps it for this host and port alone, where a page of an earlier start finds the new one too.
 */
const given = new URLSearchParams(location.search).get("token");
// Only the first page is behind the token, so only there is one known to be right.
if (given !== null && location.pathname === "/") localStorage.setItem("token", given);
history.replaceState(null, "", `/station${location.hash}`);

export const currentToken = (): string => localStorage.getItem("token") ?? "";

export function onNewToken(listener: () => void): void {
  addEventListener("storage", ({ key }) => key === "token" && listener());
}
