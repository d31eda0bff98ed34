/** A station with its page open in Chromium. With SCREENSHOTS set to a folder, every checked screen is saved there. */
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { MAIN, scratch, start } from "./cli.js";
import { emulate } from "./emulated.js";
import { serve } from "./serve.js";
import { clientOf, launchChromium } from "./station.js";

/** It only ends a wait that would never end. */
export const PATIENCE = { timeout: Number(process.env.PATIENCE_MS ?? 120_000) };
const LOOKS = [
  { viewport: { width: 1920, height: 1080 }, colorScheme: "light" },
  { viewport: { width: 1024, height: 600 }, colorScheme: "dark" },
];

let browser = null;

export function useChromium() {
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());
}

export async function newPage() {
  const context = await browser.newContext();
  context.setDefaultTimeout(PATIENCE.timeout);
  onTestFinished(() => context.close());
  return context.newPage();
}

export const click = (within, name) => within.getByRole("button", { name }).click();
export const goTo = (within, name) => within.getByRole("link", { name }).click();
export const see = (within, text) => within.getByText(text).first().waitFor();

/** In both sizes and both colour schemes: axe finds nothing, nothing sticks out sideways, and no flag is named. */
export async function checkScreen(page, name) {
  await page.evaluate(axe.source);
  for (const { viewport, colorScheme } of LOOKS) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${viewport.width}.png`) });
    const { violations } = await page.evaluate("axe.run()");
    expect.soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
    const widths = await page.locator("html, main").evaluateAll((all) => all.map(({ scrollWidth }) => scrollWidth));
    expect.soft(Math.max(...widths), name).toBeLessThanOrEqual(viewport.width);
  }
  expect.soft(await page.locator("body").textContent(), name).not.toMatch(/--[a-z]|`/);
}

/** Gives the station's address, and a function that sends it one Ctrl-C and waits for its end. */
export async function runStation(args, options = {}) {
  const { child, out, done } = start(process.execPath, [MAIN, "station", ...args], options);
  const stop = () => {
    child.kill("SIGINT");
    return done;
  };
  onTestFinished(stop);
  const url = (await out.until(/http\S+\n/)).trim();
  const scpi = args.includes("--scpi") && { port: Number.parseInt(await out.until(/\d+::SOCKET/), 10) };
  return { url, scpi, stop };
}

/** An emulated board on a serial port, with a hand to work it. Its waits are in the board's own time. */
export async function boardOnPort(options = {}) {
  const { line, socket, insert, machine } = await emulate({ inRealTime: true, ...options });
  const port = serve(line, 115_200);
  onTestFinished(port.unplug);
  /** The station sends some tens of bytes for each look at the socket, and settles within ten looks. */
  const untilLookedAt = () => {
    const enough = line.sent + 2500;
    return new Promise((resolve) => Object.assign(line, { onSent: (sent) => sent > enough && resolve() }));
  };
  const putIn = (chip) => {
    insert(chip);
    return untilLookedAt();
  };
  const press = async () => {
    socket.buttonDown = true;
    await new Promise((resolve) => machine.after(150, resolve));
    socket.buttonDown = false;
  };
  return { path: port.path, unplug: port.unplug, putIn, takeOut: () => putIn("empty"), press };
}

/** `benches` are the station's flags, or "board" for one on a serial port. */
export async function openStation(benches = ["--virtual"], { db = scratch()("s.db"), env = {} } = {}) {
  const board = benches === "board" ? await boardOnPort() : undefined;
  const args = [...(board ? ["--port", board.path] : benches), ...(db ? ["--db", db] : [])];
  const { url, scpi, stop } = await runStation(["--listen", "0", ...args], {
    env: { XDG_DATA_HOME: scratch()(), ...env },
  });
  const { origin } = new URL(url);
  const context = await browser.newContext();
  context.setDefaultTimeout(PATIENCE.timeout);
  const complaints = [];
  context.on("weberror", (error) => complaints.push(error.error().message));
  context.on("console", (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
  context.on("request", (sent) => sent.url().startsWith(origin) || complaints.push(sent.url()));
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  const { ask } = clientOf(url);

  const showLot = async (name, fields = {}) => {
    await ask("lots", { name, part: "MC14543B", size: "100", sample: "10", ...fields });
    await page.goto(`${origin}/station#lot/${name}`);
    await page.getByRole("heading", { name }).first().waitFor();
  };
  const openOptions = async () => {
    const closed = page.locator(".bench details:not([open]) > summary");
    if (await closed.count()) await closed.click();
  };
  return {
    page,
    url,
    scpi,
    args,
    stop,
    ask,
    board,
    showLot,
    openOptions,
    record: async (lot) => (await ask(`lots/export?lot=${lot}&format=json`)).body,
    /** Opens a lot, and has the only bench join it. */
    async openLot(name, fields = {}) {
      await showLot(name, fields);
      await click(page, "Use this bench");
      await see(page, "The space bar starts too");
    },
    async swap(defect, chip = "MC14543B") {
      await openOptions();
      await page.getByLabel("Next simulated chip").selectOption(chip);
      await page.getByLabel("Defect").selectOption(defect);
      await Promise.all([page.waitForResponse(/\/chip\b/), click(page, "Swap chip")]);
      for (const summary of await page.locator(".bench details[open] > summary").all()) await summary.click();
    },
  };
}
