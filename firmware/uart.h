/* UART 0. Input collects in a ring; output goes straight to the transmitter. */
#pragma once
#include "layout.h"
#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>
#include <util/atomic.h>

enum { UART_RATES = 4, BASE_RATE = 0 };

extern uint8_t uart_ring[UART_RING];
extern volatile uint16_t uart_head;

void uart_init(void);
/* 0 to 3: 115200, 250000, 500000, 1000000 baud. Lets the last byte out first. */
void uart_set_rate(uint8_t rate);
void uart_put(uint8_t byte);
/* Leaves a frame's last four bytes to an interrupt, so that the next request is read meanwhile. Follows a uart_put(). */
void uart_put_later(uint8_t first, uint8_t second, uint8_t third, uint8_t fourth);

/* The place in the ring up to which bytes have come. */
static inline uint16_t uart_received(void) {
  uint16_t head;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { head = uart_head; }
  return head;
}

/* The receive interrupt's work, for code that runs with interrupts off. */
static inline __attribute__((always_inline)) void uart_receive(void) {
  uint16_t head = uart_head;
  uart_ring[head] = UDR0;
  uart_head = (head + 1) % UART_RING;
}

/* uart_put() for code that runs with interrupts off. */
static inline __attribute__((always_inline)) void uart_put_polling(uint8_t byte) {
  for (;;) {
    uint8_t status = UCSR0A;
    if (status & _BV(RXC0)) uart_receive();
    else if (status & _BV(UDRE0)) break;
  }
  UDR0 = byte;
}
