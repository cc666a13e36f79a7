package speculative

import (
	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/world"
	"edem/internal/number"
)

// openAuction shows a bidder the standing bid.
type openAuction struct {
	noHooks
	topped, toppedLast int // bids, in this epoch and the last
}

// revise moves an estimate that would lose toward the price that would top the standing bid. A
// bidder who then values the home above the standing bid offers that price. In an English auction
// so does one whose estimate would have won as it was, and nobody outbids themselves.
func (x *openAuction) revise(m *Market, o offer) offer {
	s := &m.sellers[o.seller]
	english := m.settings.Auction == "english" && s.best > 0
	top := min(s.best*(1+m.settings.Increment/100), maxRatio*m.valueAt(m.HomeOf(o.seller)))
	switch stronger, leading := o.amount > s.best, s.leader == o.buyer; {
	case stronger && english && leading:
		o.amount = s.best
	case stronger && english:
		o.amount = top
	case !stronger && !leading:
		o.amount += float64(m.settings.AuctionStrength * (top - o.amount))
		if o.amount > s.best {
			o.amount = top
			x.topped++
		}
	}
	return o
}

func (x *openAuction) learn(*Market, []win) { x.topped, x.toppedLast = 0, x.topped }

func (x *openAuction) columns() []market.Column {
	return []market.Column{{
		Name: "n_topped", Label: "Bids raised to top another", Count: true, Chart: warsChart.ID,
		Help: "Bids of the latest epoch that would have lost, and were raised above the standing bid.",
	}}
}

func (x *openAuction) row(_ *Market, dst []float64) []float64 {
	return append(dst, float64(x.toppedLast))
}

func (x *openAuction) describe(m *Market, r *market.Report, slot world.Slot) {
	if m.Agents[slot].Role == world.Buyer {
		market.AddFact(r, "Open auction", "if outbid, it goes %.0f%% of the way to a bid %s%% above the standing one",
			100*m.settings.AuctionStrength, number.Short(m.settings.Increment))
		if m.settings.Auction == "english" {
			market.AddFact(r, "English auction", "once a bid stands it offers no more than that, however high its estimate")
		}
	}
}

func (x *openAuction) explain(_ *Market, r *market.Report) {
	market.AddFact(r, "Open auction", "%s raised to top a standing bid", market.Plural(x.toppedLast, "bid"))
}

// disclosure publishes every bid after the epoch, so buyers see what the crowd offered and not
// only what won.
type disclosure struct {
	noHooks
	consensus float64 // the level of the mean bid, in the latest epoch that had any
}

func (x *disclosure) learn(m *Market, _ []win) {
	if m.latest.bids.count > 0 {
		x.consensus = m.latest.before + portable.Log(m.latest.bids.mean())
	}
}

func (x *disclosure) advise(m *Market, slot world.Slot, view opinion) opinion {
	if m.Agents[slot].Role == world.Buyer {
		view.anchor += float64(m.settings.AuctionStrength * (m.anchorAt(x.consensus) - view.anchor))
	}
	return view
}

func (x *disclosure) columns() []market.Column {
	return []market.Column{{
		Name: "consensus_over_value", Label: "Mean published bid over value", Chart: disclosedChart.ID,
		Help: "The mean of the bids last published, as a multiple of the present value.",
	}}
}

func (x *disclosure) row(m *Market, dst []float64) []float64 {
	return append(dst, m.anchorAt(x.consensus))
}

func (x *disclosure) describe(m *Market, r *market.Report, slot world.Slot) {
	if m.Agents[slot].Role == world.Buyer {
		x.explain(m, r)
	}
}

func (x *disclosure) explain(m *Market, r *market.Report) {
	market.AddFact(r, "Published bids", "average %s on the present value; buyers go %.0f%% of the way to that",
		number.Percent(m.anchorAt(x.consensus)-1), 100*m.settings.AuctionStrength)
}
