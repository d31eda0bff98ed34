/* Turns received bytes into checked frames. */
#pragma once
#include <stdint.h>

typedef struct {
  uint8_t command, sequence, length;
  const uint8_t *payload; /* each septet still carries MARK */
} Request;

typedef enum { NOTHING_RECEIVED, LINE_INCOMPLETE, LINE_DAMAGED, LINE_VALID } Reception;

/* Takes received bytes up to the next newline. A valid request lasts until the next call. */
Reception request_receive(Request *request);
