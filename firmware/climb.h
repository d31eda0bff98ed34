/* The PROBE command's climb: lifts an input a little further at each try, until a line answers. */
#pragma once
#include <stdint.h>

enum { CLIMB_MOST_CLOCKS = 255, CLIMB_LONGEST_WAIT_US = 100 };

/*
 * Returns the fewest clocks of the line's pull-up that change the watched line's level, or LONGEST_SHOT if none do.
 * That is read `wait_us` after the pull-up has let go, or with 0 while it is still lifting. Leaves the line low.
 */
uint16_t climb(uint8_t line, uint8_t watched_line, uint8_t wait_us);
/* An upper bound on the time that takes. */
static inline uint16_t climb_longest_us(uint8_t wait_us) { return CLIMB_MOST_CLOCKS * (28U + 2 * wait_us); }
