package stream

import "math/bits"

// few is the length under which a word's top six bits decide a pick.
const few = 64

// accepts has, for a word's top six bits, bit i set if Below(i+1) accepts that word.
// drops has how many of those six bits Below(i+1) drops.
var accepts, drops = func() (accepts [few]uint64, drops [few]uint8) {
	for i := 1; i < few-1; i++ {
		drops[i] = uint8(6 - bits.Len(uint(i+1)))
		for top := range (i + 1) << drops[i] {
			accepts[top] |= 1 << i
		}
	}
	return accepts, drops
}()

// Picks makes the draws of a shuffle: picks[i] = Below(i+1), for i from the last down to 1.
// It leaves picks[0] alone. The slice must have a capacity of at least 64.
//
// Whether a word is accepted cannot be predicted, so nothing here branches on it: every word is
// stored, and one that is rejected is overwritten by the next.
func (s *Stream) Picks(picks []uint32) {
	for i := len(picks) - 1; i > 0; {
		if s.next >= blockWords {
			s.refill()
		}
		next, used := pick(picks, i, s.block[s.next:])
		i, s.next = next, s.next+used
	}
}

// pickPortable picks from i down until it runs out of picks or of words.
func pickPortable(picks []uint32, i int, words []uint32) (next, used int) {
	for i >= few-1 && used < len(words) {
		next, more := pickMany(picks, i, words[used:])
		i, used = next, used+more
	}
	next, more := pickFew((*[few]uint32)(picks[:few]), i, words[used:])
	return next, used + more
}

// pickMany picks for as long as the number of bits drawn stays the same.
func pickMany(picks []uint32, i int, words []uint32) (next, used int) {
	drop := bits.LeadingZeros32(uint32(i+1)) & 31
	last := 1<<(31-drop) - 1
	for k, word := range words {
		drawn := word >> drop
		picks[i] = drawn
		i += (int(drawn) - 1 - i) >> 63
		if i < last {
			return i, k + 1
		}
	}
	return i, len(words)
}

// pickFew picks by table, as the number of bits drawn changes too often for a loop each.
func pickFew(picks *[few]uint32, i int, words []uint32) (next, used int) {
	for k, word := range words {
		top := word >> 26
		picks[i&(few-1)] = top >> (drops[i&(few-1)] & 31)
		i -= int(accepts[top] >> (i & (few - 1)) & 1)
		if i == 0 {
			return 0, k + 1
		}
	}
	return i, len(words)
}
