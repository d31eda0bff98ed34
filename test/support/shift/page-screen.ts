/** The same screen in a browser. The operator reads the page and works its buttons. The stream only says when to look. */
import { scan, typeByHand } from "../station-keys.js";
import { RouteScreen } from "./screens.js";
import { LOT } from "./workshop.js";

const exactly = (text) => new RegExp(`^${text}$`);

export class PageScreen extends RouteScreen {
  shows = "";

  constructor(workshop, page) {
    super(workshop);
    this.page = page;
  }

  async load() {
    await super.load();
    await this.page.goto("about:blank");
    await this.page.goto(`${this.workshop.running.url}#lot/${LOT}`);
    await this.card(0).waitFor();
  }

  card(index) {
    return this.page.getByRole("region", { name: `bench-${index + 1}`, exact: true });
  }

  async readCard(index) {
    const expected = await super.readCard(index);
    if (!expected.prompt || expected.prompt.startsWith("Testing")) return expected;
    const shown = this.card(index).locator(".start small, .question p");
    const text = await shown.textContent();
    if (!text.startsWith(expected.prompt)) return this.readCard(index);
    return { ...expected, prompt: text };
  }

  /** Whether the request that `work` makes the page send was taken. */
  async taken(work) {
    const [response] = await Promise.all([
      this.page.waitForResponse(/\/(action|scan|stop|join|options|fail)\?/),
      work(),
    ]);
    return response.ok() && (await response.json()).accepted !== false;
  }

  click(within, name) {
    return this.taken(() => within.getByRole("button", { name }).click());
  }

  press(index, button) {
    return this.click(this.card(index), button === "Start" ? /^Start/ : exactly(button));
  }

  /** An operator touches the other bench only if the screen says that scans do not go to theirs. */
  async turnTo(index) {
    const card = this.card(index);
    const hasScanner = this.workshop.boards.length === 1 || (await card.getByText("Scans go here").count()) > 0;
    if (!hasScanner) await card.getByRole("heading").click();
  }

  async scan(index, text) {
    await this.turnTo(index);
    return this.taken(() => scan(this.page, text));
  }

  async giveReason(within, button, reason) {
    await within.getByRole("button", { name: button }).click();
    await this.page.getByRole("dialog").waitFor();
    const wasTaken = await this.taken(() => typeByHand(this.page, `${reason}\n`));
    if (!wasTaken) await this.page.keyboard.press("Escape");
    await this.page.getByRole("dialog").waitFor({ state: "hidden" });
    return wasTaken;
  }

  failByHand(index, reason) {
    return this.giveReason(this.card(index), "Fail by hand", reason);
  }

  async onOwnScreenOf(serial, work) {
    await this.page.getByRole("link", { name: "See all" }).click();
    await this.page.locator(".part-list").getByRole("link", { name: serial, exact: true }).click();
    await this.page.getByRole("heading", { name: `Part ${serial}` }).waitFor();
    const wasTaken = await work();
    await this.page.evaluate((lot) => location.assign(`#lot/${lot}`), LOT);
    await this.card(0).waitFor();
    return wasTaken;
  }

  onBench(index, button) {
    return new RegExp(`^${button}( on bench-${index + 1})?$`);
  }

  overrule(index, serial, reason) {
    return this.onOwnScreenOf(serial, () => this.giveReason(this.page, this.onBench(index, "Overrule"), reason));
  }

  testAgain(index, serial) {
    return this.onOwnScreenOf(serial, () => this.click(this.page, this.onBench(index, "Test again")));
  }

  failOnItsOwnScreen(serial, reason) {
    return this.onOwnScreenOf(serial, () => this.giveReason(this.page, "Fail by hand", reason));
  }

  stop(index) {
    return this.click(this.card(index), "Stop");
  }

  async join(index, auto) {
    const card = this.card(index);
    await this.click(card, "Use this bench");
    if (!auto) return;
    await card.getByText("Options").click();
    await this.taken(() => card.getByLabel("Start by itself").click());
    await card.getByText("Options").click();
  }
}
