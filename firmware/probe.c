#include "probe.h"
#include "adc.h"
#include "answer.h"
#include "climb.h"
#include "cycles.h"
#include "lines.h"
#include "supply.h"
#include "timing.h"
#include <util/delay.h>

/* docs/protocol.md describes each of these. */
enum { SET, PAUSE, DRIVE, READ, CONVERT, PULSE, TRIAL, SEARCH, UNTIL, DROOP, CLIMB };
enum { STEP_LENGTH = 4, BANDGAP_LINE = LINES, MOST_CONVERSIONS = 64, MOST_RESULTS = 2 * MAX_PAYLOAD / 3 };
/* Timer 1 runs freely, and keeps time through interrupts as a counted loop would not. */
enum { TICKS_PER_US = 2, DROOP_PERIOD_US = 64, UNTIL_UNIT_US = 128, LONGEST_SCRIPT_US = 60000 };
/* A search halves its range of gaps ten times. */
enum { SEARCH_TRIALS = 10 };

typedef struct {
  uint8_t action, line, first, second;
} Step;

static Step step_at(const uint8_t *septets) {
  return (Step){septets[0] & SEPTET, septets[1] & SEPTET, septets[2] & SEPTET, septets[3] & SEPTET};
}

static uint16_t pause_us(Step step) { return step.first << 7 | step.second; }

static bool step_valid(Step step) {
  bool names_a_line = step.line < LINES;
  switch (step.action) {
  case SET: return names_a_line && step.first < LINE_MODES;
  case PAUSE:
  case TRIAL: return true;
  case DRIVE: return supply_is_on || step.first == 0;
  case READ: return names_a_line;
  case PULSE:
  case UNTIL: return names_a_line && step.first <= 1;
  case SEARCH: return names_a_line && step.first <= 1 && step.second < LINES;
  case DROOP: return (step.line < INPUTS || step.line == NO_PIN) && wiring.sense_channel != NO_PIN;
  case CLIMB: return supply_is_on && step.line < INPUTS && step.first < LINES && step.second <= CLIMB_LONGEST_WAIT_US;
  case CONVERT:
    if (step.first > 1 || step.second > MOST_CONVERSIONS) return false;
    return step.line == BANDGAP_LINE || (names_a_line && line_channel(step.line) != NO_PIN);
  default: return false;
  }
}

/* An upper bound, but for the few microseconds that any step takes. */
static uint16_t longest_us(Step step) {
  switch (step.action) {
  case PAUSE: return pause_us(step);
  case CONVERT: return (step.second + 2) * 112;
  case UNTIL: return step.second * UNTIL_UNIT_US;
  case DROOP: return step.second * DROOP_PERIOD_US;
  case CLIMB: return climb_longest_us(step.second);
  default: return 0;
  }
}

static uint8_t results_of(Step step) {
  if (step.action == DROOP) return 3;
  return step.action == READ || step.action == CONVERT || step.action == UNTIL || step.action == CLIMB;
}

/* The limit on time keeps a script from delaying the power cut-off, and that on results from overfilling the answer. */
bool probe_valid(const uint8_t *payload, uint8_t length) {
  if (length % STEP_LENGTH) return false;
  uint32_t total_us = 0;
  uint8_t results = 0, times = 1;
  for (; length; length -= STEP_LENGTH, payload += STEP_LENGTH) {
    Step step = step_at(payload);
    if (!step_valid(step)) return false;
    uint8_t gives = results_of(step);
    bool in_trial = times > 1;
    if (in_trial ? gives || step.action == TRIAL : step.action == SEARCH) return false;
    results += gives + (step.action == SEARCH);
    total_us += (uint32_t)times * longest_us(step);
    if (step.action == TRIAL) times = SEARCH_TRIALS;
    if (step.action == SEARCH) times = 1;
  }
  return results <= MOST_RESULTS && total_us <= LONGEST_SCRIPT_US;
}

static void put_result(uint32_t value) {
  answer_put(value >> 14);
  answer_put(value >> 7);
  answer_put(value);
}

static uint16_t ticks_since(uint16_t start) { return TCNT1 - start; }

static void pause(uint16_t us) {
  uint16_t start = TCNT1;
  while (ticks_since(start) < us * TICKS_PER_US) {}
}

/* Lets go of a line, and counts the microseconds until it reads as `high`. */
static uint16_t time_until(uint8_t line, bool high, uint16_t longest_us) {
  Pin pin = line_pin(line);
  uint8_t awaited = high ? pin.mask : 0;
  line_set(line, FLOATING);
  uint16_t start = TCNT1, ticks;
  do ticks = ticks_since(start);
  while ((PIN_OF(pin) & pin.mask) != awaited && ticks < longest_us * TICKS_PER_US);
  return ticks / TICKS_PER_US;
}

static void toggle_and_return(Pin pin) {
  PIN_OF(pin) = pin.mask;
  _delay_us(2);
  PIN_OF(pin) = pin.mask;
}

/*
 * Follows the sense pin as it falls, and stops early once it is `deepest` steps under the top of the scale.
 * The count, the sum of the drops and the sum of its running values are enough for a least-squares slope.
 */
static void follow_droop(uint8_t toggled_line, uint8_t deepest, uint8_t most_samples) {
  uint8_t count = 0;
  uint16_t drop = 0, sum = 0, previous = TCNT1;
  uint32_t sum_of_sums = 0;
  while (count < most_samples && drop < deepest) {
    if (count) {
      while (ticks_since(previous) < DROOP_PERIOD_US * TICKS_PER_US) {}
      previous += DROOP_PERIOD_US * TICKS_PER_US;
    }
    drop = ADC_TOP - adc_quick(wiring.sense_channel);
    if (toggled_line != NO_PIN) toggle_and_return(wiring.inputs[toggled_line]);
    sum += drop;
    sum_of_sums += sum;
    count++;
  }
  if (supply_is_on) line_set(POWER_LINE, DRIVEN_HIGH); /* at once, since sending the results takes time */
  put_result(count);
  put_result(sum);
  put_result(sum_of_sums);
}

static uint16_t convert(Step step) {
  uint8_t channel = step.line == BANDGAP_LINE ? ADC_BANDGAP_CHANNEL : line_channel(step.line);
  return adc_sum(channel, step.first ? AGAINST_BANDGAP : AGAINST_AVCC, step.second);
}

static void carry_out(Step step) {
  switch (step.action) {
  case SET: line_set(step.line, step.first); break;
  case PAUSE: pause(pause_us(step)); break;
  case READ: put_result(line_is_high(step.line)); break;
  case CONVERT: put_result(convert(step)); break;
  case PULSE: line_pulse(step.line, step.first, step.second); break;
  case UNTIL: put_result(time_until(step.line, step.first, step.second * UNTIL_UNIT_US)); break;
  case DROOP: follow_droop(step.line, step.first, step.second); break;
  case CLIMB: put_result(climb(step.line, step.first, step.second)); break;
  case DRIVE:
    lines_restore();
    cycles_drive(step.first);
  }
}

/* Finds the least gap after which the watched line has its level. The steps from `preparation` on precede each try. */
static uint16_t search(const uint8_t *preparation, const uint8_t *end, Step step) {
  Pin toggled = line_pin(step.line), watched = line_pin(step.second);
  uint16_t least = 1, most = LONGEST_SHOT;
  while (least < most) {
    for (const uint8_t *at = preparation; at < end; at += STEP_LENGTH) carry_out(step_at(at));
    uint16_t gap = (least + most) / 2;
    bool high = timing_toggle_then_read(toggled, watched.port, gap) & watched.mask;
    if (high == step.first) most = gap;
    else least = gap + 1;
  }
  return least;
}

void probe_run(const uint8_t *payload, uint8_t length) {
  TCCR1A = 0;
  TCCR1B = _BV(CS11);
  const uint8_t *preparation = 0;
  for (const uint8_t *at = payload; at < payload + length; at += STEP_LENGTH) {
    Step step = step_at(at);
    if (step.action == TRIAL) preparation = at + STEP_LENGTH;
    else if (step.action == SEARCH) {
      put_result(search(preparation, at, step));
      preparation = 0;
    } else if (!preparation) carry_out(step);
  }
  lines_restore();
}
