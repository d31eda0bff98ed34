#include "climb.h"
#include "lines.h"
#include "timing.h"
#include <util/delay_basic.h>

/* Eight time constants of 4.7 kilohms and 150 pF. The wait comes on top, for the chip to follow. */
enum { DISCHARGE_US = 6, DELAY_LOOPS_PER_US = 4 };

static void wait(uint8_t us) { _delay_loop_2(us * DELAY_LOOPS_PER_US); }

static void discharge(Pin pin, uint8_t wait_us) {
  PORT_OF(pin) &= ~pin.mask;
  DDR_OF(pin) |= pin.mask;
  wait(DISCHARGE_US + wait_us);
}

/* The line's own capacitance holds the voltage that it was lifted to. */
static uint8_t lift_and_read(Pin lifted, uint8_t clocks, Pin watched, uint8_t wait_us) {
  DDR_OF(lifted) &= ~lifted.mask;
  if (!wait_us) return timing_toggle_then_read(lifted, watched.port, clocks) & watched.mask;
  timing_toggle_twice(lifted, clocks);
  wait(wait_us);
  return PIN_OF(watched) & watched.mask;
}

/* It counts up and does not bisect, since a chip that has turned may have loaded its latch, or moved the line itself. */
uint16_t climb(uint8_t line, uint8_t watched_line, uint8_t wait_us) {
  Pin lifted = line_pin(line), watched = line_pin(watched_line);
  discharge(lifted, wait_us);
  uint8_t at_rest = PIN_OF(watched) & watched.mask;
  for (uint16_t clocks = 1; clocks <= CLIMB_MOST_CLOCKS; clocks++) {
    bool has_changed = lift_and_read(lifted, clocks, watched, wait_us) != at_rest;
    discharge(lifted, wait_us);
    if (has_changed) return clocks;
  }
  return LONGEST_SHOT;
}
