package core

import "edem/core/internal/market"

// Event is a bid, or a Sale, with its Tick, its home's X and Y, and the IDs of its Buyer and Seller.
// Its Amount and Ask (0 if none) are multiples of Value, which is what the market took the home to be
// worth just before. Value is NaN beyond float64's range, and Log10Value is there even so.
// FairValue is the benchmark for that home, Listed counts the ticks since it was listed, and a sale
// was the best of so many Bids.
//
// In the speculative market a sale is a winning bid that moves the value, and comes at its epoch's end.
type Event = market.Event

// Listen has Step call hear with every bid and sale from now on, in order, except those of a warm-up.
// That is in the middle of a tick, so hear must not use the simulation. Listening changes no number.
// It replaces any earlier listener, nil ends it, and a Clone has none.
func (s *Simulation) Listen(hear func(Event)) {
	s.hear = hear
	if hear == nil {
		s.market.Listen(nil)
		return
	}
	s.market.Listen(func(e Event) {
		if !s.cold {
			hear(e)
		}
	})
}
