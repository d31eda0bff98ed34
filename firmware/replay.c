#include "replay.h"
#include "adc.h"
#include "answer.h"
#include "cycles.h"
#include "wiring.h"

/* The payload: the vector to start from, the gap, the laps in two septets, and then each step's input and reading. */
enum { START, GAP, LAPS, STEPS = LAPS + 2 };
enum {
  MOST_STEPS = 32,
  LISTED = 8,        /* mismatches that are reported one by one */
  FLOOD = 1000,      /* after this many, the lap under way is the last, since each takes time */
  SAMPLED_LAPS = 16, /* VDD is converted during the last few */
  CLOCKS_BEYOND_GAP = 11, /* at most */
  SHORTEST_CYCLE_CLOCKS = 24,
};
/* Nothing can cut the power during a replay, so its laps end after a quarter of a second. */
#define LONGEST_REPLAY_CLOCKS (F_CPU / 4)

typedef struct {
  uint8_t expected[PORTS];
  Toggle next;
} Step;

/* replay_loop.S takes these fields in this order, and hands the first four back. */
typedef struct {
  const Step *step;
  Toggle toggle;
  uint16_t laps_left;
  uint8_t read[PORTS];
  const Step *first_step;
  uint8_t segments[PORTS], gap;
} Replay;
bool replay_loop(Replay *state);

typedef struct {
  uint8_t lap_high, lap_low, step, levels;
} Mismatch;

/* There is no other RAM to spare, so this lives where the answer will be kept. The answer begins with its list. */
typedef struct {
  Mismatch listed[LISTED];
  Step steps[MOST_STEPS];
} Workspace;
_Static_assert(sizeof(Workspace) <= 2 * MAX_PAYLOAD, "the workspace must fit in a kept answer");

typedef struct {
  uint16_t laps, mismatches;
} Counts;

static uint16_t laps_to_run(const uint8_t *payload, uint8_t steps) {
  uint16_t asked = (payload[LAPS] & SEPTET) << 7 | (payload[LAPS + 1] & SEPTET);
  uint8_t cycle_clocks = (payload[GAP] & SEPTET) + CLOCKS_BEYOND_GAP;
  uint16_t lap_clocks = steps * (cycle_clocks > SHORTEST_CYCLE_CLOCKS ? cycle_clocks : SHORTEST_CYCLE_CLOCKS);
  uint32_t most = LONGEST_REPLAY_CLOCKS / lap_clocks;
  return asked < most ? asked : most;
}

/* Each input must change an even number of times, or the second lap would not be the first again. */
bool replay_valid(const uint8_t *payload, uint8_t length) {
  if (length <= STEPS || length > STEPS + 2 * MOST_STEPS || length % 2) return false;
  uint8_t changed = 0;
  for (uint8_t i = STEPS; i < length; i += 2) {
    if ((payload[i] & SEPTET) >= INPUTS) return false;
    changed ^= _BV(payload[i] & SEPTET);
  }
  return changed == 0 && (payload[GAP] & SEPTET) >= REPLAY_SHORTEST_GAP;
}

static void load_steps(Step *steps, uint8_t count, const uint8_t *septets) {
  Step *previous = steps + count - 1;
  for (Step *step = steps; step < steps + count; previous = step++) {
    previous->next = wiring_toggle_of(wiring.inputs[*septets++ & SEPTET]);
    step->expected[PORT_B] = step->expected[PORT_C] = step->expected[PORT_D] = 0;
    const Pin *output = wiring.outputs;
    for (uint8_t levels = *septets++ & SEPTET; levels; levels >>= 1, output++)
      if (levels & 1) step->expected[output->port] |= output->mask;
  }
  previous->expected[PORT_D] |= _BV(REPLAY_LAST_STEP_BIT);
}

static void run_laps(Replay *state, uint8_t steps, uint16_t laps, Mismatch *listed, Counts *counts) {
  state->laps_left = laps;
  while (state->laps_left) {
    uint16_t left_before = state->laps_left;
    bool is_wrong = replay_loop(state);
    counts->laps += left_before - state->laps_left;
    if (!is_wrong) continue;
    /* The loop has already moved on: to the next step, and after the last one to the next lap. */
    uint8_t next_step = state->step - state->first_step;
    uint16_t lap = next_step ? counts->laps : counts->laps - 1;
    uint8_t levels = wiring_segments(state->read[PORT_B], state->read[PORT_C], state->read[PORT_D]);
    if (counts->mismatches < LISTED)
      listed[counts->mismatches] = (Mismatch){lap >> 7, lap, (next_step ? next_step : steps) - 1, levels};
    if (++counts->mismatches >= FLOOD && state->laps_left) state->laps_left = 1;
  }
}

static void put_wide(uint16_t value) {
  answer_put(value >> 7);
  answer_put(value);
}

void replay_run(const uint8_t *payload, uint8_t length) {
  Workspace *space = (Workspace *)answer.kept;
  uint8_t steps = (length - STEPS) / 2;
  load_steps(space->steps, steps, payload + STEPS);
  Replay state = {
      .step = space->steps,
      .toggle = space->steps[steps - 1].next,
      .first_step = space->steps,
      .segments = {wiring.segments[PORT_B], wiring.segments[PORT_C], wiring.segments[PORT_D]},
      .gap = payload[GAP] & SEPTET,
  };
  Counts counts = {0, 0};
  uint16_t laps = laps_to_run(payload, steps), sampled_laps = laps < SAMPLED_LAPS ? laps : SAMPLED_LAPS;
  bool senses = wiring.sense_channel != NO_PIN;

  cycles_drive(payload[START]);
  run_laps(&state, steps, laps - sampled_laps, space->listed, &counts);
  if (senses) adc_start(wiring.sense_channel);
  run_laps(&state, steps, sampled_laps, space->listed, &counts);
  uint16_t supply = senses ? adc_finish() : 0;

  const uint8_t *list = (const uint8_t *)space->listed;
  for (uint8_t left = sizeof(Mismatch) * (counts.mismatches < LISTED ? counts.mismatches : LISTED); left; left--)
    answer_put(*list++);
  put_wide(counts.mismatches);
  put_wide(counts.laps);
  put_wide(supply);
}
