#include "supply.h"
#include "cycles.h"
#include "wiring.h"
#include <util/delay.h>

enum { SAMPLES = 4, THREE_VOLTS = SAMPLES * 1024UL * 3 / 5 };

bool supply_is_on;

static uint16_t convert(void) {
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0); /* 125 kHz, for all ten bits */
  loop_until_bit_is_clear(ADCSRA, ADSC);
  return ADC;
}

uint16_t supply_read(void) {
  if (wiring.sense_channel == NO_PIN) return 0;
  ADMUX = _BV(REFS0) | wiring.sense_channel;
  convert(); /* the first result after choosing a reference may be off; meanwhile VDD settles */
  uint16_t sum = 0;
  for (uint8_t i = 0; i < SAMPLES; i++) sum += convert();
  return sum;
}

/* A dead VDD holds the sense pin low against its pull-up. A loose wire would pass for any current at all. */
static bool sense_reaches_dead_supply(void) {
  if (!wiring.power.mask) return true;
  PORT_OF(wiring.sense) |= wiring.sense.mask;
  _delay_us(20);
  bool high = PIN_OF(wiring.sense) & wiring.sense.mask;
  PORT_OF(wiring.sense) &= ~wiring.sense.mask;
  return !high;
}

SupplyState supply_on(void) {
  supply_off();
  if (!sense_reaches_dead_supply()) return SUPPLY_SENSE_FAULT;
  PORT_OF(wiring.power) |= wiring.power.mask;
  supply_is_on = true;
  _delay_us(500); /* 20 time constants of 220 ohms and 100 nF */
  if (wiring.sense_channel == NO_PIN || supply_read() >= THREE_VOLTS) return SUPPLY_GOOD;
  supply_off();
  return SUPPLY_COLLAPSED;
}

void supply_off(void) {
  if (!supply_is_on) return;
  cycles_drive(0); /* a high input would feed the chip through its protection diode */
  PORT_OF(wiring.power) &= ~wiring.power.mask;
  supply_is_on = false;
  _delay_us(500);
}
