; The inner loop of the REPLAY command, which takes 24 clocks a cycle, or 11 more than the gap if that is longer.
;
;   bool replay_loop(Replay *state /* r24 */)
;
; It returns true after a step that read wrongly, and false when no lap is left. replay.c describes `Replay` and `Step`.
; Fetching a step takes five loads of two clocks each. As many as fit are made while the chip settles, so there is a
; copy of the loop for each number of them. What is left of the gap is a jump into a row of NOPs.
; One more copy leaves port D out, for fixtures that have no segment there. It takes only 8 clocks more than a long gap.

#include "replay.h"
#include <avr/io.h>

#define mask_b r2
#define mask_c r3
#define mask_d r4
#define first_step r6 /* and r7 */
#define state r8      /* and r9 */
#define toggle r0     /* the next input's bit, in the PINx register at X */
#define read_b r18
#define read_c r19
#define read_d r20
#define expected_b r21
#define expected_c r22
#define expected_d r23
#define laps_left r24 /* and r25 */

/* Where port D is left out, the last step is marked in this bit of port B. It is the crystal's, so it is never a segment. */
#define MARK_IN_B _BV(7)
#define MARKING_CLOCKS 2

; Makes a step's loads from number `from` up to, but not with, number `to`.
.macro fetch from, to
  .set load, 0
  .irp register, expected_b, expected_c, expected_d, XL, toggle
    .if load >= \from && load < \to
    ld   \register, Y+
    .endif
    .set load, load + 1
  .endr
.endm

.macro compare
    cp   read_b, expected_b
    cpc  read_c, expected_c
    cpc  read_d, expected_d
.endm

; After a step that differed. If that was only by its mark, and a lap is left, this goes on at `toggling`.
.macro next_lap toggling
    sbrs expected_d, REPLAY_LAST_STEP_BIT
    rjmp mismatch
    movw YL, first_step
    sbiw laps_left, 1
    breq 3f
    andi expected_d, ~_BV(REPLAY_LAST_STEP_BIT)
    compare
    breq \toggling
3:  rjmp end_of_lap
.endm

.macro loop loads, most_nops
  .rept \most_nops
    nop
  .endr
read_after_\loads:
    in   read_b, _SFR_IO_ADDR(PINB)
    in   read_c, _SFR_IO_ADDR(PINC)
    in   read_d, _SFR_IO_ADDR(PIND)
    fetch \loads, 5
    and  read_b, mask_b
    and  read_c, mask_c
    and  read_d, mask_d
    compare
    brne 2f                     ; the last step always differs, by its mark
1:  st   X, toggle
    fetch 0, \loads
    ijmp
2:  next_lap 1b
  .set start_with_\loads, 1b
.endm

; Points Z at the NOP that makes up the gap in r18, and starts a copy of the loop.
.macro start reading, toggling, gap_without_nops
    ldi  ZL, pm_lo8(\reading)
    ldi  ZH, pm_hi8(\reading)
    subi r18, \gap_without_nops
    sub  ZL, r18
    sbci ZH, 0
    rjmp \toggling
.endm

; Starts the copy with so many loads, if the gap in r18 is one of its own.
.macro start_if loads, longest_gap
    cpi  r18, \longest_gap + 1
    brsh 4f
    start read_after_\loads, start_with_\loads, (3+2*\loads)
4:
.endm

.text
.irp loads, 1, 2, 3, 4
    loop \loads, 1
.endr
    loop 5, (REPLAY_LONGEST_GAP-13)

  .rept REPLAY_LONGEST_GAP - 13 - MARKING_CLOCKS
    nop
  .endr
read_without_d:
    in   read_b, _SFR_IO_ADDR(PINB)
    in   read_c, _SFR_IO_ADDR(PINC)
    and  read_b, mask_b
    and  read_c, mask_c
    cp   read_b, expected_b
    cpc  read_c, expected_c
    brne 2f
start_without_d:
    st   X, toggle
    fetch 0, 5
    sbrc expected_d, REPLAY_LAST_STEP_BIT ; with the next line, two clocks either way
    ori  expected_b, MARK_IN_B
    ijmp
2:  andi expected_b, lo8(~MARK_IN_B)
    next_lap start_without_d

.global replay_loop
replay_loop:
  .irp register, r2, r3, r4, r6, r7, r8, r9, YL, YH
    push \register
  .endr
    movw state, r24
    movw ZL, r24
  .irp register, YL, YH, XL, toggle, r24, r25, read_b, read_c, read_d, r6, r7, mask_b, mask_c, mask_d, r18
    ld   \register, Z+
  .endr
    clr  XH
    start_if 1, 6
    start_if 2, 8
    start_if 3, 10
    start_if 4, 12
    start_if 5, 15
    tst  mask_d
    brne 5f
    clr  read_d
    start read_without_d, start_without_d, (13+MARKING_CLOCKS)
5:  start_if 5, REPLAY_LONGEST_GAP

end_of_lap:
    andi expected_d, ~_BV(REPLAY_LAST_STEP_BIT)
    compare
    brne mismatch
    clr  r21
    rjmp leave
mismatch:
    ldi  r21, 1
leave:
    movw ZL, state
  .irp register, YL, YH, XL, toggle, r24, r25, read_b, read_c, read_d
    st   Z+, \register
  .endr
    mov  r24, r21
  .irp register, YH, YL, r9, r8, r7, r6, r4, r3, r2
    pop  \register
  .endr
    ret
