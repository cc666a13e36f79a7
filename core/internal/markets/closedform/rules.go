package closedform

import (
	"slices"

	"edem/core/internal/stream"
)

// Step is one trial. Everyone bids an estimate of the true value, which is 1, and each is right on
// average (the paper's equation 7).
func (m *Market) Step() {
	m.Tick++
	m.bids = m.bids[:0]
	for range m.terms.bidders {
		m.bids = append(m.bids, 1+m.Rand.Error(stream.Uniform, m.terms.sigma))
	}
	m.price = m.lowestWinningBid()
	m.noteTrial()
}

// lowestWinningBid is the price: the highest bids take a share each, and the last of them sets it.
func (m *Market) lowestWinningBid() float64 {
	if m.terms.shares == 1 {
		return slices.Max(m.bids)
	}
	m.ranked = append(m.ranked[:0], m.bids...)
	slices.Sort(m.ranked)
	return m.ranked[len(m.ranked)-m.terms.shares]
}

// formula is the price to expect, which is the mean of the Nth highest of K even bids:
// 1 + σ(K + 1 − 2N)/(K + 1). With one share that is the paper's equation 8.
func (t terms) formula() float64 {
	return 1 + t.sigma*float64(t.bidders+1-2*t.shares)/float64(100*(t.bidders+1))
}
