package speculative

import "edem/core/internal/portable"

// maxBidsKept bounds the memory of a long epoch. Past it, the quantile is of a random sample.
const maxBidsKept = 1 << 20

// updateOtherwise has the last word on the factor by which an epoch moves the value, and on whether it does.
func (m *Market) updateOtherwise(wins []win, factor float64, moves bool) (float64, bool) {
	moves = moves || m.updatesOnAnyBid()
	if moves && m.updatesOtherwise() {
		factor = m.otherUpdate(wins)
	}
	if m.Rules != nil {
		return m.followUpdateRule(wins, factor, moves)
	}
	return factor, moves
}

// updatesOnAnyBid reports whether the epoch's bids move the value even though none has won.
func (m *Market) updatesOnAnyBid() bool {
	return m.settings.UpdateWhen == "bid" && m.settings.Update == "quantile" && len(m.ratios) > 0
}

// updatesOtherwise reports whether anything but the plain mean of the wins may count. With
// mechanisms at work, that includes holding a runaway win within bounds.
func (m *Market) updatesOtherwise() bool {
	return m.settings.Update != "mean" || m.settings.CompRadius > 0 || len(m.mechanisms) > 0
}

// otherUpdate returns the factor by which an epoch moves the mean value.
func (m *Market) otherUpdate(wins []win) float64 {
	low, high := 0.0, maxRatio*maxRatio
	switch m.settings.Update {
	case "quantile":
		if len(m.ratios) == 0 { // the rule was changed after the epoch's last bid
			return 1
		}
		return portable.Quantile(m.ratios, m.settings.UpdateQuantile/100)
	case "winsorised":
		m.ratios = m.ratios[:0]
		for _, w := range wins {
			m.ratios = append(m.ratios, w.ratio)
		}
		low, high = portable.Quantile(m.ratios, 0.1), portable.Quantile(m.ratios, 0.9)
	}

	if m.settings.CompRadius > 0 {
		for _, w := range wins {
			m.districts.AddComp(w.home, min(max(w.ratio, low), high))
		}
		return m.districts.Revalue()
	}
	sum := 0.0
	for _, w := range wins {
		sum += min(max(w.ratio, low), high)
	}
	return sum / float64(len(wins))
}

// sample keeps a bid's ratio for the quantile rule.
func (m *Market) sample(ratio float64) {
	if len(m.ratios) < maxBidsKept {
		m.ratios = append(m.ratios, ratio)
	} else if i := int(m.Rand.Unit() * float64(m.bids.count)); i < maxBidsKept {
		m.ratios[i] = ratio
	}
}
