#include "uart.h"
#include <avr/interrupt.h>
#include <util/delay.h>

uint8_t uart_ring[UART_RING];
volatile uint16_t uart_head;

/* With U2X0 the rate is 2 MHz / (UBRR0 + 1): exact but for 115200, which comes out 2.1% fast. */
static const uint8_t DIVISORS[UART_RATES] = {16, 7, 3, 1};

ISR(USART_RX_vect) { uart_receive(); }

void uart_init(void) {
  UCSR0A = _BV(U2X0);
  UBRR0 = DIVISORS[BASE_RATE];
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);
}

void uart_set_rate(uint8_t rate) {
  if (UBRR0 == DIVISORS[rate]) return;
  loop_until_bit_is_set(UCSR0A, UDRE0);
  _delay_us(100); /* the byte in the shift register, at the slowest rate */
  UBRR0 = DIVISORS[rate];
}

void uart_put(uint8_t byte) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = byte;
}
