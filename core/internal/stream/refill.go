package stream

//go:noinline
func (s *Stream) refill() {
	refill(&s.state, &s.block)
	s.next = 0
}

// each repeats a 32-bit constant in both halves of a pair.
const each = 1<<32 + 1

// refillPortable advances the state by a block and tempers it, two words to an operation.
func refillPortable(state *state, block *block) {
	const pairs, ahead = blockWords / 2, shift / 2
	// The first pair is repeated after the last, for the two loads that wrap round.
	state[0] = twist(state[0], state[1], state[ahead], state[ahead+1])
	state[pairs] = state[0]
	for k := 1; k < pairs-ahead; k++ {
		state[k] = twist(state[k], state[k+1], state[k+ahead], state[k+ahead+1])
	}
	for k := pairs - ahead; k < pairs; k++ {
		state[k] = twist(state[k], state[k+1], state[k+ahead-pairs], state[k+ahead+1-pairs])
	}
	for k := 0; k < pairs-1; k += 2 {
		a, b := temper(state[k]), temper(state[k+1])
		words := (*[4]uint32)(block[2*k:])
		words[0], words[1], words[2], words[3] = uint32(a), uint32(a>>32), uint32(b), uint32(b>>32)
	}
}

// twist makes a new pair from the words after its own and those 397 ahead. Both offsets are odd,
// so each straddles two pairs.
func twist(pair, next, far, farNext uint64) uint64 {
	after := pair>>32 | next<<32
	mixed := pair>>1&(0x40000000*each) | after>>1&(0x3fffffff*each)
	return (far>>32 | farNext<<32) ^ mixed ^ after&each*0x9908b0df
}

func temper(y uint64) uint64 {
	y ^= y >> 11 & (0x001fffff * each)
	y ^= y << 7 & (0x9d2c5680 * each)
	y ^= y << 15 & (0xefc60000 * each)
	return y ^ y>>18&(0x00003fff*each)
}
