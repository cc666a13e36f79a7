package core

import "edem/core/internal/market"

// The plain data through which a Simulation is observed.
type (
	// Snapshot is a market at one tick, for drawing. Its amounts are multiples of an anchor, such
	// as the home's value or the textbook price, because prices can leave float64's range.
	Snapshot = market.Snapshot
	// Layer is a value for each home, which one of the market's own overlays shows.
	Layer = market.Layer
	// Buyer is an agent who walks and bids.
	Buyer = market.Buyer
	// Seller is an agent who stays at one home and takes bids.
	Seller = market.Seller
	// Bid is one offer.
	Bid = market.Bid
	// Sale is a bid that set a price.
	Sale = market.Sale
	// Report is an account for people of an agent, a home or the latest move of the price.
	Report = market.Report
	// Fact is one labelled value of a Report.
	Fact = market.Fact
	// Column describes one value of a tick's row.
	Column = market.Column
	// Totals counts bids, sales and the ticks that those sales took.
	Totals = market.Totals
)

// Watch starts a journal of bids and sales, for Snapshot, the inspectors and Explain.
// It changes no number.
func (s *Simulation) Watch() {
	s.watched = true
	if s.formulas == nil && !s.begun {
		s.startFormulas()
	}
	s.market.Watch()
	if s.formulas != nil {
		s.formulas.main().Watched = true
	}
}

// Snapshot overwrites dst with the market as it stands, reusing dst's slices.
func (s *Simulation) Snapshot(dst *Snapshot) {
	*dst = Snapshot{
		Market: s.scenario.market, Tick: s.tick, Level: s.Level(),
		HomeLevels: dst.HomeLevels[:0], Layers: dst.Layers[:0], Incidents: dst.Incidents[:0],
		Buyers: dst.Buyers[:0], Sellers: dst.Sellers[:0], Bids: dst.Bids[:0], Sales: dst.Sales[:0],
	}
	s.market.Snapshot(dst)
}

// InspectAgent describes the buyer or seller with an ID. It reports false if there is none now.
func (s *Simulation) InspectAgent(id int) (Report, bool) { return s.market.InspectAgent(id) }

// InspectHome describes a home. Coordinates wrap round the map.
func (s *Simulation) InspectHome(x, y int) Report { return s.market.InspectHome(x, y) }

// Explain gives the arithmetic of the latest epoch or sale since Watch.
func (s *Simulation) Explain() Report { return s.market.Explain() }
