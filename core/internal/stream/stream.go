// Package stream is a run's one source of chance: MT19937, word for word as CPython's
// random.Random(seed) gives it.
package stream

import "math/bits"

// The generator's block length and the offset of its recurrence.
const (
	blockWords = 624
	shift      = 397
)

// Stream is a sequence of random words. A copy continues as its original does.
type Stream struct {
	state state
	block block
	next  int
}

type (
	state [blockWords/2 + 4]uint64 // two words each, the first in the low half; with room to wrap round
	block [blockWords]uint32       // the state, tempered
)

// Seed restarts the stream by the generator's array initialisation with the key [seed].
func (s *Stream) Seed(seed uint32) {
	var w [blockWords]uint32
	w[0] = 19650218
	for i := 1; i < blockWords; i++ {
		w[i] = 1812433253*(w[i-1]^w[i-1]>>30) + uint32(i)
	}
	i := 1
	advance := func() {
		i++
		if i == blockWords {
			w[0], i = w[blockWords-1], 1
		}
	}
	for range blockWords {
		w[i] = (w[i] ^ (w[i-1]^w[i-1]>>30)*1664525) + seed
		advance()
	}
	for range blockWords - 1 {
		w[i] = (w[i] ^ (w[i-1]^w[i-1]>>30)*1566083941) - uint32(i)
		advance()
	}
	w[0] = 1 << 31
	for k := range blockWords / 2 {
		s.state[k] = uint64(w[2*k]) | uint64(w[2*k+1])<<32
	}
	s.next = blockWords
}

// Word returns the next 32 bits.
func (s *Stream) Word() uint32 {
	if s.next >= blockWords {
		s.refill()
	}
	s.next++
	return s.block[s.next-1]
}

// Unit returns a number in [0, 1) with 53 random bits. It takes two words.
func (s *Stream) Unit() float64 {
	if next := uint(s.next); next < blockWords-1 {
		s.next += 2
		return Scaled(s.block[next], s.block[next+1], 1)
	}
	return Scaled(s.Word(), s.Word(), 1)
}

// Scaled returns the Unit that two words make, times a scale.
func Scaled(a, b uint32, scale float64) float64 {
	return float64(float64(int64(a>>5)<<26|int64(b>>6)) * (scale * 0x1p-53))
}

// Ahead returns the words that are ready, which may be none, for a loop too hot to call Unit.
// Skip must then be told how many were used.
func (s *Stream) Ahead() []uint32 { return s.block[s.next:] }

// Skip passes over words taken from Ahead.
func (s *Stream) Skip(words int) { s.next += words }

// Spare makes a draw and does not use it. The paper's program does so where it chooses among one
// thing, and every later draw depends on that.
func (s *Stream) Spare() { s.Below(1) }

// Below returns a whole number in [0, n), for 0 < n < 2³¹. Even Below(1) takes words.
func (s *Stream) Below(n int) int {
	drop := bits.LeadingZeros32(uint32(n)) & 31
	// Up to half of all words are rejected, so four are tried at once rather than branch on each.
	if next := uint(s.next); next <= blockWords-4 {
		w, limit := (*[4]uint32)(s.block[next:]), uint64(n)<<drop
		accepted := (uint64(w[0])-limit)>>63 | (uint64(w[1])-limit)>>63<<1 | (uint64(w[2])-limit)>>63<<2 | (uint64(w[3])-limit)>>63<<3
		if first := bits.TrailingZeros64(accepted); first < 4 {
			s.next += first + 1
			return int(w[first] >> drop)
		}
	}
	for {
		if k := int(s.Word() >> drop); k < n {
			return k
		}
	}
}
