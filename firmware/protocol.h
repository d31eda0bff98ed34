/* The constants of the serial protocol, which docs/protocol.md describes. */
#pragma once

enum { PROTOCOL_VERSION = 1, FIRMWARE_MAJOR = 1, FIRMWARE_MINOR = 2 };

enum {
  WINDOW = 4,       /* frames that the host may have unanswered, and answers kept for repeating */
  MAX_PAYLOAD = 96, /* septets in one request */
  MARK = 0x80,      /* set in every septet on the wire, so that none is a newline */
  SEPTET = 0x7f,
  UNDRIVEN = 'Z', /* announces a reading's mask of undriven segments */
  NO_PIN = 0x7f,
};

enum Command {
  HELLO = 'H',
  ECHO = 'E',
  RATE = 'R',
  CONFIGURE = 'C',
  POWER = 'P',
  SUPPLY = 'S',
  APPLY = 'A',
  WAIT = 'W',
  IDLE = 'I',
  TIME = 'T',
  PROBE = 'M',
  EARLY = 'F',
  REPLAY = 'X',
  KEY = 'K',
  LAMP = 'L',
  NOTICE = '!',
};

typedef enum { ACCEPTED, DAMAGED, OUT_OF_ORDER, NO_SESSION, SESSION_EXPIRED, BAD_REQUEST, NOT_READY } Notice;

/* A vector: A, B, C, D, BI and Ph in bits 0 to 5, and the strobe, LD, in bit 6. */
enum { INPUTS = 7, SEGMENTS = 7, LD_INDEX = 6, LD = 1 << LD_INDEX };
