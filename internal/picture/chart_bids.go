package picture

import (
	"math"
	"slices"

	"edem/core"
	"edem/internal/number"
	"edem/internal/plot"
)

const (
	mostBidDots = 80 // of each kind
	// lateRounds are those over which all bids are averaged. One round has so few that their mean is mostly luck.
	lateRounds = 25
)

// bids shows the selection that makes the bubble: all bids are centred, and the winners are not.
func (r *Run) bids() plot.Chart {
	s, b := r.scene.Snapshot, &plot.Bids{}
	anchor, zero := r.description.Anchor, 1.0
	if r.description.BidsFollowPrice {
		anchor, zero = "the going price", math.Pow(10, s.Level)
		for _, shock := range r.Sim.Scenario().Shocks() { // it may have moved what earlier amounts are multiples of
			if shock.Tick < s.Tick {
				s.Bids = s.Bids[firstSince(s.Bids, shock.Tick+1):]
			}
		}
	}
	inPercent := func(amount float32) float64 { return 100 * (float64(min(amount, math.MaxFloat32))/zero - 1) }
	dots, wins, lately := auction(&s)
	var all []float64
	reach := 5.0
	for _, bid := range lately {
		all = append(all, inPercent(bid.Amount))
	}
	for _, win := range wins {
		b.Won = append(b.Won, inPercent(win))
	}
	for _, v := range slices.Concat(all, b.Won) {
		reach = max(reach, math.Abs(v))
	}
	if len(all) > 0 {
		b.All = plot.Marker{X: mean(all), Label: "All bids lately: " + wholePercent(mean(all))}
	}
	if len(wins) > 0 {
		b.Winners = plot.Marker{X: mean(b.Won), Label: "Winners: " + wholePercent(mean(b.Won))}
		if s.Round != nil && s.Round.SetsPrice {
			b.Winners.Label += ", the next price"
		}
	}
	for _, bid := range latest(dots, mostBidDots) {
		switch {
		case slices.Contains(wins, bid.Amount):
		case bid.Won:
			b.Spare = append(b.Spare, inPercent(bid.Amount))
		default:
			b.Lost = append(b.Lost, inPercent(bid.Amount))
		}
		if bid.Ask > 0 && !r.description.Askless {
			b.Asks = append(b.Asks, inPercent(bid.Ask))
		}
	}
	b.Won = latest(b.Won, mostBidDots)
	step := plot.RoundStep(max(5, reach/5))
	reach = step * math.Ceil(max(reach, r.setting("sigma", s.Tick))/step-1e-3)
	return plot.Chart{Bids: b, X: plot.Axis{Label: anchor, Suffix: "%", Min: -reach, Max: reach}}
}

// auction returns the bids and the wins to draw, and the bids to average. Where there are no rounds, the wins are
// the sales since the first of those: earlier ones would compare two different markets.
func auction(s *core.Snapshot) (dots []core.Bid, wins []float32, lately []core.Bid) {
	since := func(tick int) int { return firstSince(s.Bids, tick) }
	if round := s.Round; round != nil {
		end := since(round.To + 1)
		return s.Bids[since(round.From):end], round.Wins, s.Bids[since(round.To-lateRounds*(round.To-round.From+1)):end]
	}
	const sales = 12
	from := 0
	for _, sale := range latest(s.Sales, sales) {
		if len(s.Bids) > 0 && sale.Tick >= s.Bids[0].Tick {
			wins = append(wins, sale.Price)
		}
	}
	if len(wins) == sales {
		from = since(int(s.Sales[len(s.Sales)-sales].Tick))
	}
	lately = s.Bids[min(from, max(0, len(s.Bids)-mostBidDots)):]
	return slices.DeleteFunc(slices.Clone(lately), func(b core.Bid) bool { return b.Won }), wins, lately
}

func latest[T any](items []T, most int) []T { return items[max(0, len(items)-most):] }

// firstSince returns the place of the first bid that is not before a tick.
func firstSince(bids []core.Bid, tick int) int {
	i, _ := slices.BinarySearchFunc(bids, tick, func(b core.Bid, tick int) int { return int(b.Tick) - tick })
	return i
}

func wholePercent(percent float64) string { return number.Percent(math.Round(percent) / 100) }
