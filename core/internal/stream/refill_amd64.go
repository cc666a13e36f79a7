package stream

import "golang.org/x/sys/cpu"

func refill(state *state, block *block) {
	if cpu.X86.HasAVX2 {
		refillAVX2(state, block)
	} else {
		refillPortable(state, block)
	}
}

//go:noescape
func refillAVX2(state *state, block *block)
