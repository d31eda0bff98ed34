#include "panel.h"
#include "wiring.h"

uint8_t panel_lamp;
static bool pressed;

void panel_tick(void) {
  static uint8_t ticks, samples;
  samples = samples << 1 | (wiring.button.mask && !(PIN_OF(wiring.button) & wiring.button.mask));
  if ((samples & 0x0f) == 0x03) pressed = true; /* up twice, then down twice */

  ticks++;
  if (panel_lamp == LAMP_ON || (panel_lamp == LAMP_BLINKING && ticks & 8)) PORT_OF(wiring.lamp) |= wiring.lamp.mask;
  else PORT_OF(wiring.lamp) &= ~wiring.lamp.mask;
}

bool panel_take_press(void) {
  bool was = pressed;
  pressed = false;
  return was;
}
