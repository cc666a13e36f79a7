package closedform

import "edem/core/internal/market"

// maxBidders keeps one trial, which cannot be interrupted, short.
const maxBidders = 100_000

// HighestBid is the auction of one house.
var HighestBid = market.Define[House]("highest-bid", market.SigmaKey("15"), []market.Param{{
	Key: "bids", Label: "Bids on the house", Default: "5", Live: true,
	Whole: true, Min: 1, Max: maxBidders, Slider: market.Slide(1, 50, 1),
	Help: "How many unbiased buyers bid in each trial. The highest bid is the price.",
}}, market.RunKeys("1000"))

// House has the value of each of its keys.
type House struct {
	market.Run
	Sigma float64 // percent
	Bids  int
}

func (s House) terms() terms { return terms{bidders: s.Bids, shares: 1, sigma: s.Sigma} }

// Miller is the market for a few shares among many investors.
var Miller = market.Define[Stock]("miller", market.SigmaKey("15"), []market.Param{{
	Key: "shares", Label: "Shares", Default: "20", Live: true,
	Whole: true, Min: 1, Max: maxBidders, Slider: market.Slide(1, 100, 1),
	Help: "How many shares there are. Each goes to one of the most optimistic investors.",
}, {
	Key: "investors", Label: "Investors", Default: "100", Live: true,
	Whole: true, Min: 1, Max: maxBidders, Slider: market.Slide(1, 300, 1),
	Help: "How many unbiased investors value the share in each trial. Each can hold one at most.",
}}, market.RunKeys("1000"))

// Stock has the value of each of its keys.
type Stock struct {
	market.Run
	Sigma             float64 // percent
	Shares, Investors int
}

func (s Stock) terms() terms {
	return terms{miller: true, bidders: s.Investors, shares: s.Shares, sigma: s.Sigma}
}

// Check refuses more shares than investors.
func (s Stock) Check() *market.Refusal {
	if s.Shares > s.Investors {
		return market.Refuse("shares", "%d shares cannot all be held by %d investors, who take one each; "+
			"shares must be at most investors", s.Shares, s.Investors)
	}
	return nil
}
