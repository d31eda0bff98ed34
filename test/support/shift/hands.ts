/** An operator's moves. Each is written into the shift's story, and waits until the station has had its say. */

/** The station takes a socket for empty after 4 looks, and a chip for settled after 9. */
const LOOKS_TO_NOTICE = 12;

export class Hands {
  constructor(workshop, screen, story) {
    Object.assign(this, { boards: workshop.boards, screen, story });
  }

  async untilLookedAt({ board }) {
    const enough = board.looks + LOOKS_TO_NOTICE;
    await this.screen.until(() => board.looks >= enough || board.underTest !== undefined);
    return true;
  }

  async sending({ index }, what, send) {
    const before = this.screen.promptKey(index);
    const wasTaken = await send();
    this.story.push(`${index + 1}: ${what}${wasTaken ? "" : ", which is refused"}`);
    if (wasTaken) await this.screen.until(() => this.screen.promptKey(index) !== before);
    return true;
  }

  takeOut(place) {
    this.story.push(`${place.index + 1}: takes ${place.board.chip} out`);
    place.board.chip = null;
    return this.untilLookedAt(place);
  }

  putIn(place, chip) {
    this.story.push(`${place.index + 1}: puts ${chip} in`);
    place.board.chip = chip;
    return this.untilLookedAt(place);
  }

  press(place, button) {
    return this.sending(place, `presses ${button}`, () => this.screen.press(place.index, button));
  }

  scan(place, chip) {
    return this.sending(place, `scans ${chip}`, () => this.screen.scan(place.index, chip.name));
  }

  testAgain(place, chip) {
    return this.sending(place, `asks to test ${chip} again`, () => this.screen.testAgain(place.index, chip.name));
  }

  overrule(place, chip) {
    chip.wasOverruled = true;
    const send = () => this.screen.overrule(place.index, chip.name, `cleaned chip ${chip.id}`);
    return this.sending(place, `overrules ${chip}`, send);
  }

  failByHand(place, chip, serial) {
    const send = () => this.screen.failByHand(place.index, `gave up on chip ${chip.id}`, serial);
    return this.sending(place, `fails ${chip} by hand`, send);
  }

  async failOnItsOwnScreen(chip) {
    this.story.push(`fails ${chip} on its own screen`);
    await this.screen.failOnItsOwnScreen(chip.name, `gave up on chip ${chip.id}`);
    return true;
  }
}
