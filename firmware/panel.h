/* The operator's button and the board's LED. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { LAMP_OFF, LAMP_ON, LAMP_BLINKING, LAMP_MODES };

extern uint8_t panel_lamp;

/* Call every 16 ms, which is longer than a contact bounces. */
void panel_tick(void);
/* Whether the button went down since the last call. */
bool panel_take_press(void);
