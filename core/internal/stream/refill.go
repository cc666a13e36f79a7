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
	advance(state, block, 0, 6, ahead)
	state[pairs] = state[0] // for the two loads that wrap round
	advance(state, block, 6, pairs-ahead, ahead)
	advance(state, block, pairs-ahead, pairs, ahead-pairs)
}

// advance makes the pairs from one index to another out of those at an offset. It does three at
// a time, as each turn of a loop is costly in WebAssembly.
func advance(state *state, block *block, from, to, offset int) {
	for k := from; k < to; k += 3 {
		s, far, words := (*[4]uint64)(state[k:k+4]), (*[4]uint64)(state[k+offset:k+offset+4]), (*[6]uint32)(block[2*k:2*k+6])
		s[0], s[1], s[2] = twist(s[0], s[1], far[0], far[1]), twist(s[1], s[2], far[1], far[2]), twist(s[2], s[3], far[2], far[3])
		a, b, c := temper(s[0]), temper(s[1]), temper(s[2])
		words[0], words[1], words[2] = uint32(a), uint32(a>>32), uint32(b)
		words[3], words[4], words[5] = uint32(b>>32), uint32(c), uint32(c>>32)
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
