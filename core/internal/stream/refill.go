package stream

//go:noinline
func (s *Stream) refill() {
	refill(&s.state, &s.block)
	s.next = 0
}

// refillPortable advances the state by a block and tempers it.
func refillPortable(state *state, block *block) {
	for k := range blockWords - shift {
		state[k] = twist(state[k], state[k+1], state[k+shift])
	}
	for k := blockWords - shift; k < blockWords-1; k++ {
		state[k] = twist(state[k], state[k+1], state[k+shift-blockWords])
	}
	state[blockWords-1] = twist(state[blockWords-1], state[0], state[shift-1])
	for k, y := range state[:blockWords] {
		y ^= y >> 11
		y ^= y << 7 & 0x9d2c5680
		y ^= y << 15 & 0xefc60000
		block[k] = y ^ y>>18
	}
}

func twist(word, next, far uint32) uint32 {
	y := word&0x80000000 | next&0x7fffffff
	return far ^ y>>1 ^ -(y&1)&0x9908b0df
}
