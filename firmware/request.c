#include "request.h"
#include "protocol.h"
#include "uart.h"
#include <stdbool.h>
#include <util/crc16.h>

enum { HEADER = 2, TRAILER = 3, LONGEST = HEADER + MAX_PAYLOAD + TRAILER, OVERLONG = LONGEST + 1 };

static uint8_t line[OVERLONG], length;
static uint16_t tail, crc = 0xffff;
static bool overlong;

/* In crc.S. Returns how many of `most` bytes it did not copy. */
uint8_t copy_to_newline(const uint8_t *from, uint8_t *to, uint8_t most, uint16_t *crc);

/* Returns true at a newline. Stops at the ring's end, or when the line is full, to keep both checks out of the loop. */
static bool gather(uint16_t last) {
  if (length == OVERLONG) length--;
  uint16_t waiting = (last < tail ? UART_RING : last) - tail;
  uint8_t room = OVERLONG - length, most = waiting < room ? waiting : room;
  uint8_t left = copy_to_newline(uart_ring + tail, line + length, most, &crc), copied = most - left;
  length += copied;
  overlong |= length == OVERLONG;
  tail = (tail + copied + (left ? 1 : 0)) % UART_RING;
  return left;
}

/* The running CRC has taken the trailer in too. Only the right claim leads to the same value over those bytes. */
static bool crc_matches(const uint8_t *trailer) {
  if ((trailer[0] & ~3) != MARK || !(trailer[1] & trailer[2] & MARK)) return false;
  uint16_t claim = (uint16_t)trailer[0] << 14 | (trailer[1] & SEPTET) << 7 | (trailer[2] & SEPTET);
  for (uint8_t i = 0; i < TRAILER; i++) claim = _crc_ccitt_update(claim, trailer[i]);
  return claim == crc;
}

Reception request_receive(Request *request) {
  uint16_t last = uart_received();
  if (last == tail) return NOTHING_RECEIVED;
  if (!gather(last)) return LINE_INCOMPLETE;
  bool valid = !overlong && length >= HEADER + TRAILER && crc_matches(line + length - TRAILER);
  *request = (Request){line[0], line[1] & SEPTET, length - HEADER - TRAILER, line + HEADER};
  length = 0;
  overlong = false;
  crc = 0xffff;
  return valid ? LINE_VALID : LINE_DAMAGED;
}
