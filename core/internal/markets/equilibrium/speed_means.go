package equilibrium

import (
	"slices"

	"edem/core/internal/world"
)

// This file is for speed. The model's two means, of asks and of recent sales, are defined as sums
// taken in order. Keeping a running sum differs from that only in the last bits, which decide
// nothing unless agents agree so closely that bids tie with asks. Then the sum is taken afresh,
// where that is affordable.

const (
	tyingSigma = 1e-6 // percent
	maxFresh   = 4096 // terms
)

// runningSum is a sum of positive terms that knows when rounding has worn it out.
type runningSum struct {
	sum  float64
	wear float64 // the magnitudes rounded since the sum was last taken afresh
}

func (r *runningSum) replace(old, term float64) {
	r.wear += r.sum + term
	r.sum += term - old
}

// stale reports whether a sum of so many terms must be taken afresh for an agent with this σ.
func (r *runningSum) stale(terms int, sigma float64) bool {
	return r.wear > r.sum*float64(256+4*terms) || sigma < tyingSigma && r.wear > 0 && terms <= maxFresh
}

func (m *Market) setAsk(slot world.Slot, ask float64) {
	t := &m.traders[slot]
	m.asks.replace(t.ask, ask)
	t.ask = ask
}

// meanAsk returns the mean ask of all sellers, for a buyer with this σ.
func (m *Market) meanAsk(sigma float64) float64 {
	sellers := m.Count(world.Seller)
	if m.asks.stale(sellers, sigma) {
		m.asks = runningSum{sum: m.sumAsks()}
	}
	return m.asks.sum / float64(sellers)
}

func (m *Market) sumAsks() float64 {
	sum := 0.0
	for seller := range m.All(world.Seller) {
		sum += m.traders[seller].ask
	}
	return sum
}

// saleWindow holds the latest sale prices.
type saleWindow struct {
	prices []float64 // oldest first; the same as the end of store
	store  []float64
	sorted []float64 `copy:"-"` // the same prices, once a formula has wanted them
	length int
	total  runningSum
}

// meanWith adds a price and returns the window's mean, in a market with this σ.
func (s *saleWindow) meanWith(price, sigma float64) float64 {
	oldest := 0.0
	if len(s.prices) == s.length {
		oldest, s.prices = s.prices[0], s.prices[1:]
	}
	if len(s.store) > 2*s.length {
		s.store = append(s.store[:0], s.prices...)
	}
	s.store = append(s.store, price)
	s.prices = s.store[len(s.store)-len(s.prices)-1:]
	if s.sorted != nil {
		s.keepSorted(oldest, price)
	}
	s.total.replace(oldest, price)
	if s.total.stale(len(s.prices), sigma) {
		s.total = runningSum{}
		for _, p := range s.prices {
			s.total.sum += p
		}
	}
	return s.total.sum / float64(len(s.prices))
}

// inOrderOfSize sorts only the first time, as a long window would otherwise be sorted at every sale.
func (s *saleWindow) inOrderOfSize() []float64 {
	if s.sorted == nil {
		s.sorted = slices.Sorted(slices.Values(s.prices))
	}
	return s.sorted
}

func (s *saleWindow) keepSorted(oldest, price float64) {
	if len(s.sorted) == s.length {
		at, _ := slices.BinarySearch(s.sorted, oldest)
		s.sorted = slices.Delete(s.sorted, at, at+1)
	}
	at, _ := slices.BinarySearch(s.sorted, price)
	s.sorted = slices.Insert(s.sorted, at, price)
}
