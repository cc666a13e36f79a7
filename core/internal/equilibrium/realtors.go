package equilibrium

import (
	"math"
	"slices"

	"edem/core/internal/market"
	"edem/core/internal/realtor"
	"edem/core/internal/world"
	"edem/internal/number"
)

// Brokered is the market with realtors. Beside it runs the same seed without them, so that
// every row holds the comparison.
type Brokered struct {
	*Market
	without *Market
}

// NewBrokered returns the market at tick 0.
func NewBrokered(c market.Config) *Brokered {
	agency := realtor.NewAgency(c.Realtors, c.Portfolio)
	agency.Terms = terms(c)
	return &Brokered{newMarket(c, agency), New(c)}
}

func terms(c market.Config) realtor.Terms {
	return realtor.Terms{Commission: c.Commission, Cost: c.ListingCost, Term: c.ListingTerm}
}

// Step runs one tick of both markets.
func (b *Brokered) Step() {
	b.Market.Step()
	b.without.Step()
}

// Shock reaches both markets. Agreements already signed stand.
func (b *Brokered) Shock(c market.Config, key string) {
	b.Market.Shock(c, key)
	b.without.Shock(c, key)
	b.agency.Terms = terms(c)
}

// BrokeredColumns describes a row of Brokered.
func BrokeredColumns(c *market.Config) []market.Column {
	const waiting = "Time on the market (ticks)"
	return slices.Concat(Columns(c), []market.Column{
		{Name: "price_without_realtors", Label: "Without realtors", Chart: "Price", Help: "The market price of the same seed with no realtors."},
		{Name: "ticks_listed", Label: "With realtors", Chart: waiting, Help: "The mean ticks from listing to sale so far."},
		{Name: "ticks_listed_without_realtors", Label: "Without realtors", Chart: waiting, Benchmark: true, Help: "The same for the same seed with no realtors."},
	}, realtor.Columns)
}

// Row appends the values that BrokeredColumns describes.
func (b *Brokered) Row(dst []float64) []float64 {
	return b.agency.Row(append(b.Market.Row(dst), b.without.price, b.meanWait(), b.without.meanWait()))
}

func (m *Market) meanWait() float64 {
	if m.totals.Sales == 0 {
		return math.NaN()
	}
	return float64(m.totals.TicksOnMarket) / float64(m.totals.Sales)
}

// Clone returns an independent copy.
func (b *Brokered) Clone() market.Market {
	c := &Brokered{b.Market.Clone().(*Market), b.without.Clone().(*Market)}
	c.agency = b.agency.Clone()
	return c
}

// Size returns about how many bytes a Clone holds.
func (b *Brokered) Size() int { return b.Market.Size() + b.without.Size() + b.agency.Size() }

// Snapshot marks the listings that realtors run.
func (b *Brokered) Snapshot(dst *market.Snapshot) {
	b.Market.Snapshot(dst)
	i := 0
	for seller := range b.world.All(world.Seller) {
		dst.Sellers[i].Realtor = b.agency.Represents(seller)
		i++
	}
}

// Explain adds what the sale paid its realtor, and the price without realtors.
func (b *Brokered) Explain() market.Report {
	r := b.Market.Explain()
	if b.latest.bids > 0 && b.commission > 0 {
		market.AddFact(&r, "The realtor took", "%s, leaving the owner %s", number.Short(b.commission), number.Short(b.latest.price-b.commission))
	}
	market.AddFact(&r, "Without realtors", "the same seed's market price is %s", number.Short(b.without.price))
	return r
}
