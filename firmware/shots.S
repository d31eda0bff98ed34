; Toggles a pin and, an exact number of clocks later, toggles another or reads a port.
;
; Only `out` and `in` take a single clock, and they name their port in the opcode. So there is one small routine
; for every pair of ports and every shape of wait, and timing.c calls the one that it needs:
;
;   uint8_t shot(uint8_t first_mask /* r24 */, uint8_t second_mask /* r22 */, uint8_t loops /* r20 */)

#include "shots.h"
#include <avr/io.h>

.macro ending reads, port
  .if \reads
    in   r24, \port
  .else
    out  \port, r22
  .endif
.endm

.macro shot first, reads, second, nops, looped
    out  \first, r24
  .rept \nops
    nop
  .endr
  .if \looped
1:  dec  r20            ; with the `out`, 3 clocks a loop
    brne 1b
  .endif
    ending \reads, \second
    ret
  .rept SHOT_WORDS - 3 - \nops - 2 * \looped
    nop
  .endr
.endm

.macro shapes first, reads, second
    shot \first, \reads, \second, 0, 0
    shot \first, \reads, \second, 1, 0
    shot \first, \reads, \second, 0, 1
    shot \first, \reads, \second, 1, 1
    shot \first, \reads, \second, 2, 1
.endm

.set pin_b, _SFR_IO_ADDR(PINB)
.set pin_c, _SFR_IO_ADDR(PINC)
.set pin_d, _SFR_IO_ADDR(PIND)

.text
.global shots
shots:
.irp first, pin_b, pin_c, pin_d
  .irp reads, 0, 1
    .irp second, pin_b, pin_c, pin_d
      shapes \first, \reads, \second
    .endr
  .endr
.endr
