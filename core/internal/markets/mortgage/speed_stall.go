package mortgage

// This file is for speed. In a town where nothing sells, every household ends up bidding every day in vain, and
// a year costs as much as centuries of a working town. The key skip_stall turns these two shortcuts on.

// hopeless reports whether a bid is too low to be worth keeping, as no home sells for it. A user's rule may build on one, though.
func (m *Market) hopeless(amount float64, home int) bool {
	return amount < leastPrice*m.fairValueOf(home) && m.settings.SkipStall && !m.Rules.ReadsBest()
}

// stalled reports whether the rest of a warm-up is not worth running.
func (m *Market) stalled() bool {
	return m.settings.SkipStall && m.Tick >= 40*year && m.Tick%year == 0 && m.Tick-m.lastSale >= 10*year
}
