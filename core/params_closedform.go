package core

import (
	"slices"

	"edem/core/internal/closedform"
	"edem/core/internal/market"
)

// maxBidders keeps one trial, which cannot be interrupted, short.
const maxBidders = 100_000

var highestBidMarket = declaration{
	name: market.HighestBid,
	params: slices.Concat([]Param{sigmaParam("15"), {
		Key: "bids", Label: "Bids on the house (n)", Default: "5", Live: true,
		Whole: true, Min: 1, Max: maxBidders, Slider: Slider{1, 50, 1},
		Help:  "How many unbiased buyers bid in each trial. The highest bid is the price.",
		field: func(c *market.Config) any { return &c.Bidders },
	}}, runParams("1000")),
	columns: closedform.Columns,
	start:   startClosedForm,
}

var millerMarket = declaration{
	name: market.Miller,
	params: slices.Concat([]Param{sigmaParam("15"), {
		Key: "shares", Label: "Shares (N)", Default: "20", Live: true,
		Whole: true, Min: 1, Max: maxBidders, Slider: Slider{1, 100, 1},
		Help:  "How many shares there are. Each goes to one of the most optimistic investors.",
		field: func(c *market.Config) any { return &c.Shares },
	}, {
		Key: "investors", Label: "Investors (K)", Default: "100", Live: true,
		Whole: true, Min: 1, Max: maxBidders, Slider: Slider{1, 300, 1},
		Help:  "How many unbiased investors value the share in each trial. Each can hold one at most.",
		field: func(c *market.Config) any { return &c.Bidders },
	}}, runParams("1000")),
	checkLive: func(c *market.Config) *InputError {
		if c.Shares > c.Bidders {
			return refuse("shares", "%d shares cannot all be held by %d investors, who take one each; shares must be at most investors",
				c.Shares, c.Bidders)
		}
		return nil
	},
	columns: closedform.Columns,
	start:   startClosedForm,
}

func startClosedForm(c market.Config, _ options) market.Market { return closedform.New(c) }
