package mortgage

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

// The properties are seeded, so that a failure comes back. Explore with -rapid.seed=0.
func init() { _ = flag.Set("rapid.seed", "1") }

// drawValue gives a key an end of its range, or a place on its slider.
func drawValue(t *rapid.T, s market.Settings, i int) market.Settings {
	p := Definition.Params[i]
	if p.Choices != nil {
		return Definition.With(s, i, rapid.SampledFrom(p.Choices).Draw(t, p.Key))
	}
	value := rapid.SampledFrom([]float64{p.Min, p.Max}).Draw(t, p.Key)
	if track := p.Slider; track.Step > 0 && rapid.IntRange(0, 3).Draw(t, "usual") > 0 {
		value = track.Min + track.Step*float64(rapid.IntRange(0, int((track.Max-track.Min)/track.Step)).Draw(t, p.Key))
	}
	return Definition.With(s, i, number.Exact(value))
}

func TestAnyTownKeepsItsOwnersItsBooksAndItsCaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		drawn := Definition.Defaults
		for i := range Definition.Params {
			if rapid.IntRange(0, 2).Draw(t, "changed") == 0 {
				drawn = drawValue(t, drawn, i)
			}
		}
		s := drawn.(Settings)
		s.Width, s.Height = rapid.IntRange(1, 12).Draw(t, "width"), rapid.IntRange(1, 12).Draw(t, "height")
		s.WarmUp = rapid.IntRange(0, 15).Draw(t, "warm_up")
		m := s.Start(market.Options{}).(*Market)
		m.Watch()
		m.WarmUp(math.MaxInt)
		for range 6 {
			for range 200 {
				before := append([]household(nil), m.households...)
				m.trade()
				checkNewLoans(t, m, before) // before a month's end changes them
				m.endDay()
				checkOwners(t, m)
				checkRow(t, m)
			}
			if i := rapid.IntRange(0, len(Definition.Params)-1).Draw(t, "shocked"); Definition.Params[i].Live {
				m.Shock(drawValue(t, m.settings, i), Definition.Params[i].Key)
			}
		}
	})
}

// checkNewLoans works the caps out afresh.
func checkNewLoans(t *rapid.T, m *Market, before []household) {
	const rounding = 1 + 1e-9
	s := &m.settings
	for i, h := range m.households {
		if before[i].home != none || h.debt == 0 {
			continue
		}
		income, price := m.incomeOf(&h), h.debt+before[i].savings
		slack := price * 1e-15 // the loan is a difference
		if h.debt-slack > price*s.LTVCap/100*rounding || h.debt-slack > s.LTICap*income*rounding ||
			12*(h.payment-payment(slack, s.Rate, int(h.months))) > s.PaymentCap/100*income*rounding || h.savings != 0 {
			t.Fatalf("day %d: %+v became %+v under %+v", m.Tick, before[i], h, s)
		}
	}
}

func checkOwners(t *rapid.T, m *Market) {
	listed := 0
	for home, who := range m.owners {
		if who.isHousehold() && int(m.households[who].home) != home {
			t.Fatalf("day %d: home %d is with household %d, which is %+v", m.Tick, home, who, m.households[who])
		}
		if seller := m.listed[home]; seller != world.Nobody {
			listed++
		} else if who == bank || who == estate {
			t.Fatalf("day %d: %v has not listed home %d", m.Tick, who, home)
		}
	}
	looking := m.settings.landlordCount()
	for i, h := range m.households {
		if h.slot != world.Nobody {
			looking++
		}
		owns := h.home != none
		if owns && (m.owners[h.home] != owner(i) || h.slot != world.Nobody) || !owns && h.loan != (loan{}) ||
			h.slot != world.Nobody && m.lookers[h.slot] != owner(i) || !(h.savings >= 0) || !(h.debt >= 0) {
			t.Fatalf("day %d: household %d is %+v", m.Tick, i, h)
		}
	}
	if listed != m.Count(world.Seller) || looking != m.Count(world.Buyer) {
		t.Fatalf("day %d: %d listed and %d looking, but the map has others", m.Tick, listed, looking)
	}
}

func checkRow(t *rapid.T, m *Market) {
	row := map[string]float64{}
	for i, value := range m.Row(nil) {
		row[columns[i].Name] = value
		if math.IsInf(value, 0) {
			t.Fatalf("day %d: %s is %v", m.Tick, columns[i].Name, value)
		}
	}
	in, out := row["lent"]+row["interest"], row["repaid"]+row["written_off"]
	if !(math.Abs(in-out-row["debt"]) <= 1e-10*in) {
		t.Fatalf("day %d: the books do not balance: %v", m.Tick, row)
	}
	sum := 0.0
	for _, value := range m.values.of {
		sum += value
	}
	if !(math.Abs(row["price_index"]*float64(len(m.owners))/sum-1) < 1e-9) || math.IsNaN(m.Level()) || math.IsInf(m.Level(), 0) {
		t.Fatalf("day %d: the index is %v, and the values add up to %v", m.Tick, row["price_index"], sum)
	}
}

var columns = Settings{}.Columns()
