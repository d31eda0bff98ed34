/* The layout of the routines in shots.S, for both languages. */
#pragma once

#define SHOT_WORDS 8   /* each routine is padded to this size */
#define SHOT_SHAPES 5  /* gaps of 1 and 2, and a loop with 0, 1 or 2 clocks on top */
#define SHOT_ENDINGS 6 /* toggle B, C or D; read B, C or D */
