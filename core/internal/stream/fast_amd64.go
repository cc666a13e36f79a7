package stream

import "golang.org/x/sys/cpu"

// hasAssembly reports whether this processor can run the functions written in assembly.
func hasAssembly() bool { return cpu.X86.HasAVX2 && cpu.X86.HasBMI2 }

func refill(state *state, block *block) {
	if hasAssembly() {
		refillAVX2(state, block)
	} else {
		refillPortable(state, block)
	}
}

func pick(picks []uint32, i int, words []uint32) (next, used int) {
	if hasAssembly() {
		return pickBMI2(picks[:i+1], words)
	}
	return pickPortable(picks, i, words)
}

//go:noescape
func refillAVX2(state *state, block *block)

// pickBMI2 is pickPortable from the last of picks. It needs two picks and a word at least.
//
//go:noescape
func pickBMI2(picks, words []uint32) (next, used int)
