/* The TIME command: cycle-exact experiments on any pin map. */
#pragma once
#include "wiring.h"

/* In clocks: all that the loop counter in shots.S can hold. */
enum { LONGEST_SHOT = 767 };

/* Toggles a pin's level or pull-up, and returns a port's levels exactly `gap` clocks later. */
uint8_t timing_toggle_then_read(Pin toggled, uint8_t port, uint16_t gap);
/* Toggles it, and back again exactly `gap` clocks later. */
void timing_toggle_twice(Pin toggled, uint16_t gap);

bool timing_valid(const uint8_t *payload, uint8_t length);
/* Appends one septet of segment levels a shot to the open answer. */
void timing_run(const uint8_t *payload, uint8_t length);
