/* The TIME command: cycle-exact experiments on any pin map. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

bool timing_valid(const uint8_t *payload, uint8_t length);
/* Appends one septet of segment levels a shot to the open answer. */
void timing_run(const uint8_t *payload, uint8_t length);
