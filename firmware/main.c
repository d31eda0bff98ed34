/* segbench firmware for the ATmega328P at 16 MHz. It knows pins, not truth tables: the host does the comparing. */
#include "panel.h"
#include "session.h"
#include "uart.h"
#include <avr/interrupt.h>
#include <avr/wdt.h>

/* Timer 0 overflows every 16.4 ms. The watchdog is no use here: the old Nano bootloader never recovers from it. */
#define TICKS(ms) ((ms) * 1000UL / 16384)

static volatile uint8_t ticks_due;
static uint8_t ticks_without_frame, ticks_of_noise;
static bool noise; /* bytes have come since the last valid frame */

ISR(TIMER0_OVF_vect) { ticks_due++; }

static void tick(void) {
  panel_tick();
  /* A host that cannot be understood is probably calling at the base rate. */
  if (noise && ++ticks_of_noise > TICKS(150)) uart_set_rate(BASE_RATE);
  if (++ticks_without_frame > TICKS(1500)) {
    session_expire();
    uart_set_rate(BASE_RATE);
  }
}

/*
 * A host that is lost may have left a window of requests waiting. The time that those take counts as silence, so that
 * they do not put off the power cut. A host that is still there has half a second after the last answer.
 */
static void serve(const Request *request) {
  static uint16_t last_head;
  session_handle(request);
  uint16_t head = uart_received();
  uint16_t silent_ticks = head == last_head ? ticks_without_frame + ticks_due : 0;
  ticks_without_frame = silent_ticks < TICKS(1000) ? silent_ticks : TICKS(1000);
  ticks_of_noise = 0;
  last_head = head;
}

int main(void) {
  /* A bootloader may leave the watchdog running, and it cannot be stopped while its reset flag is set. */
  MCUSR = 0;
  wdt_disable();
  uart_init();
  TCCR0A = 0;
  TCCR0B = _BV(CS02) | _BV(CS00);
  TIMSK0 = _BV(TOIE0);
  sei();

  for (;;) {
    Request request;
    Reception reception = request_receive(&request);
    /* With the watchdog off, WDR does nothing on silicon. It tells the virtual board that time can be skipped. */
    if (reception == NOTHING_RECEIVED) wdt_reset();
    else noise = reception != LINE_VALID;

    if (reception == LINE_DAMAGED) session_report_damage();
    if (reception == LINE_VALID) serve(&request);
    if (ticks_due) {
      ticks_due = 0;
      tick();
    }
  }
}
