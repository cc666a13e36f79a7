#include "textflag.h"

// func pickBMI2(picks, words []uint32) (next, used int)
//
// DI is picks, AX is i, SI is the end of words, and BX counts up to 0 from minus their number.
// An accepted word sets the carry flag, so that one subtraction moves i on.
TEXT ·pickBMI2(SB), NOSPLIT, $0-64
	MOVQ picks_base+0(FP), DI
	MOVQ picks_len+8(FP), AX
	MOVQ words_base+24(FP), SI
	MOVQ words_len+32(FP), BX
	LEAQ (SI)(BX*4), SI
	NEGQ BX

band: // here AX is i+1; R8 is the bits to drop, and R9 the least i+1 that drops so many
	CMPQ  AX, $64
	JB    few
	BSRL  AX, CX
	MOVL  $1, R9
	SHLXL CX, R9, R9
	MOVL  $31, R8
	SUBL  CX, R8
	PCALIGN $32

many:
	SHRXL R8, (SI)(BX*4), DX
	MOVL  DX, -4(DI)(AX*4)
	CMPQ  DX, AX
	SBBQ  $0, AX
	INCQ  BX
	JZ    spent
	CMPQ  AX, R9
	JAE   many
	JMP   band

spent:
	DECQ AX
	JMP  done

few:
	DECQ AX
	LEAQ ·accepts(SB), R8
	LEAQ ·drops(SB), R9
	PCALIGN $32

next:
	MOVL    (SI)(BX*4), DX
	SHRL    $26, DX
	MOVQ    (R8)(DX*8), R10
	MOVBLZX (R9)(AX*1), CX
	SHRXL   CX, DX, DX
	MOVL    DX, (DI)(AX*4)
	BTQ     AX, R10
	SBBQ    $0, AX
	JZ      last
	INCQ    BX
	JNZ     next
	JMP     done

last:
	INCQ BX

done:
	MOVQ AX, next+48(FP)
	ADDQ words_len+32(FP), BX
	MOVQ BX, used+56(FP)
	RET
