/* Switches and senses the socket's VDD. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

typedef enum { SUPPLY_GOOD, SUPPLY_COLLAPSED, SUPPLY_SENSE_FAULT } SupplyState;

extern bool supply_is_on;

/* Leaves the socket dead unless the supply is good. */
SupplyState supply_on(void);
void supply_off(void);
/* The sum of four conversions of VDD against AVCC, or 0 without a sense wire. */
uint16_t supply_read(void);
