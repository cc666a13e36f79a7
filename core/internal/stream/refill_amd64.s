#include "textflag.h"

#define SPLAT(value, x, y) \
	MOVL         $value, AX \
	VMOVD        AX, x      \
	VPBROADCASTD x, y

// EIGHT twists the eight words of the state at byte CX with those at byte CX+far, leaves them in
// Y0, and tempers them into the block.
#define EIGHT(far) \
	VPAND   (SI)(CX*1), Y8, Y0    \
	VPANDN  4(SI)(CX*1), Y8, Y1   \
	VPOR    Y1, Y0, Y0            \
	VPSLLD  $31, Y1, Y1           \
	VPSRAD  $31, Y1, Y1           \
	VPAND   Y9, Y1, Y1            \
	VPSRLD  $1, Y0, Y0            \
	VPXOR   far(SI)(CX*1), Y0, Y0 \
	VPXOR   Y1, Y0, Y0            \
	VMOVDQU Y0, (SI)(CX*1)        \
	VPSRLD  $11, Y0, Y1           \
	VPXOR   Y0, Y1, Y1            \
	VPSLLD  $7, Y1, Y2            \
	VPAND   Y10, Y2, Y2           \
	VPXOR   Y2, Y1, Y1            \
	VPSLLD  $15, Y1, Y2           \
	VPAND   Y11, Y2, Y2           \
	VPXOR   Y2, Y1, Y1            \
	VPSRLD  $18, Y1, Y2           \
	VPXOR   Y2, Y1, Y1            \
	VMOVDQU Y1, (DI)(CX*1)        \
	ADDQ    $32, CX

// func refillAVX2(state *state, block *block)
TEXT ·refillAVX2(SB), NOSPLIT, $0-16
	MOVQ state+0(FP), SI
	MOVQ block+8(FP), DI
	SPLAT(0x80000000, X8, Y8)
	SPLAT(0x9908b0df, X9, Y9)
	SPLAT(0x9d2c5680, X10, Y10)
	SPLAT(0xefc60000, X11, Y11)
	XORQ CX, CX

	// The first words are repeated after the last, for the two loads that wrap round.
	EIGHT(1588)
	VMOVDQU Y0, 2496(SI)

ahead: // words 8 to 231 take the word 397 ahead
	EIGHT(1588)
	CMPQ CX, $928
	JB   ahead

behind: // the rest take the new word 227 behind
	EIGHT(-908)
	CMPQ CX, $2496
	JB   behind

	VZEROUPPER
	RET
