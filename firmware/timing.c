#include "timing.h"
#include "answer.h"
#include "cycles.h"
#include "shots.h"
#include "wiring.h"
#include <avr/interrupt.h>

/* The payload: three vectors that set the chip up, two edges, a repeat count, then gaps of two septets each. */
enum { SETUP_VECTORS = 3, FIRST = SETUP_VECTORS, SECOND, REPEATS, GAPS };
enum { READ = INPUTS, LONGEST_GAP = 400 };

typedef uint8_t (*Shot)(uint8_t first_mask, uint8_t second_mask, uint8_t loops);
void shots(void);

static uint16_t gap_at(const uint8_t *septets) { return (septets[0] & SEPTET) << 7 | (septets[1] & SEPTET); }

bool timing_valid(const uint8_t *payload, uint8_t length) {
  if (length < GAPS || (length - GAPS) % 2) return false;
  if ((payload[FIRST] & SEPTET) >= INPUTS || (payload[SECOND] & SEPTET) > READ) return false;
  for (uint8_t i = GAPS; i < length; i += 2)
    if (gap_at(payload + i) < 1 || gap_at(payload + i) > LONGEST_GAP) return false;
  return (length - GAPS) / 2 * (payload[REPEATS] & SEPTET) <= MAX_PAYLOAD;
}

/* A gap as shots.S takes it. */
typedef struct {
  uint8_t shape, loops;
} Wait;

static Wait wait_for(uint16_t gap) { return (Wait){gap < 3 ? gap - 1 : 2 + gap % 3, gap / 3}; }

static uint8_t shoot(Pin first, Wait wait, uint8_t ending, uint8_t second_mask) {
  uint8_t routine = (first.port * SHOT_ENDINGS + ending) * SHOT_SHAPES + wait.shape;
  Shot shot = (Shot)((uint16_t)shots + routine * SHOT_WORDS);
  cli();
  uint8_t levels = shot(first.mask, second_mask, wait.loops);
  sei();
  return levels;
}

uint8_t timing_toggle_then_read(Pin toggled, uint8_t port, uint16_t gap) {
  return shoot(toggled, wait_for(gap), PORTS + port, 0);
}

void timing_toggle_twice(Pin toggled, uint16_t gap) { shoot(toggled, wait_for(gap), toggled.port, toggled.mask); }

typedef struct {
  const uint8_t *setup_vectors;
  uint8_t first;
  Wait wait;
} Trial;

static uint8_t fire(const Trial *trial, uint8_t ending, uint8_t second_mask) {
  for (uint8_t i = 0; i < SETUP_VECTORS; i++) cycles_drive(trial->setup_vectors[i]);
  cycles_vector ^= _BV(trial->first);
  return shoot(wiring.inputs[trial->first], trial->wait, ending, second_mask);
}

/* Only one port can be read on a given clock, so the edge is repeated for each port that has segments. */
static uint8_t edge_then_read(const Trial *trial) {
  uint8_t levels[PORTS] = {0};
  for (uint8_t port = 0; port < PORTS; port++)
    if (wiring.segments[port]) {
      levels[port] = fire(trial, PORTS + port, 0);
      cycles_settle();
    }
  return wiring_segments(levels[PORT_B], levels[PORT_C], levels[PORT_D]);
}

static uint8_t two_edges(const Trial *trial, uint8_t second) {
  fire(trial, wiring.inputs[second].port, wiring.inputs[second].mask);
  cycles_vector ^= _BV(second);
  cycles_settle();
  return wiring_segments(PINB, PINC, PIND);
}

void timing_run(const uint8_t *payload, uint8_t length) {
  uint8_t second = payload[SECOND] & SEPTET;
  for (uint8_t i = GAPS; i < length; i += 2) {
    Trial trial = {payload, payload[FIRST] & SEPTET, wait_for(gap_at(payload + i))};
    for (uint8_t left = payload[REPEATS] & SEPTET; left; left--)
      answer_put(second == READ ? edge_then_read(&trial) : two_edges(&trial, second));
  }
}
