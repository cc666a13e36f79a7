package equilibrium

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/markets/equilibrium/realtor"
	"edem/core/internal/selling"
	"edem/core/internal/world"
	"edem/internal/number"
)

// realtors run listings for a commission. Beside their market runs the same seed without them, so
// that every row holds the comparison.
type realtors struct {
	selling.NoHooks[*Market]
	agency     *realtor.Agency
	commission float64 // on the latest sale
	without    *Market
}

func newRealtors(s Settings) *realtors {
	return &realtors{agency: realtor.NewAgency(s.Realtors, s.Portfolio), without: start(s)}
}

func (x *realtors) Listed(m *Market, seller world.Slot) { x.agency.Sign(&m.World, seller, m.price) }

func (x *realtors) Patience(m *Market, seller world.Slot, ticks int) int {
	return x.agency.Patience(seller, m.Tick, ticks)
}

func (x *realtors) Cut(m *Market, seller world.Slot, most float64) float64 {
	return x.agency.Cut(seller, m.Tick, most)
}

func (x *realtors) Sold(m *Market, _, seller world.Slot, price float64) {
	x.commission = x.agency.Sold(seller, m.Tick, price)
}

func (x *realtors) Left(m *Market, agent world.Slot) { x.agency.Left(agent, m.Tick) }

func (x *realtors) EndTick(*Market) { x.without.Step() }

// Shocked reaches both markets. Agreements already signed stand.
func (x *realtors) Shocked(m *Market) {
	s := m.settings
	x.without.Shock(s, "")
	x.agency.Terms = realtor.Terms{Commission: s.Commission, Cost: s.ListingCost, Term: s.ListingTerm}
}

var realtorColumns = []market.Column{
	{Name: "price_without_realtors", Label: "Without realtors", Chart: priceChart.ID,
		Help: "The market price of the same seed with no realtors."},
	{Name: "ticks_listed", Label: "With realtors", Chart: listedChart.ID,
		Help: "The mean ticks from listing to sale so far."},
	{Name: "ticks_listed_without_realtors", Label: "Without realtors", Chart: listedChart.ID, Benchmark: true,
		Help: "The same for the same seed with no realtors."},
	{Name: "n_realtor_listings", Label: "With a realtor", Count: true, Chart: sidesChart.ID,
		Help: "How many listings realtors run."},
	{Name: "realtor_patience", Label: "Realtors' patience", Chart: patienceChart.ID,
		Help: "The mean patience of their plans in force, as a multiple of the owner's own."},
	{Name: "commission_paid", Label: "Commission paid", Help: "All commission so far, in the units of the price."},
	{Name: "n_realtor_sales", Label: "Sales by realtors", Count: true, Help: "Sales so far that paid a commission."},
	{Name: "n_lapsed", Label: "Lapsed listings", Count: true,
		Help: "Agreements so far whose term ended without a sale."},
}

func (x *realtors) Row(m *Market, dst []float64) []float64 {
	t := x.agency.Tally()
	return append(dst, x.without.price, meanWait(m.Totals()), meanWait(x.without.Totals()),
		float64(t.Listings), t.Patience, t.Commission, float64(t.Sales), float64(t.Lapsed))
}

func meanWait(t market.Totals) float64 {
	if t.Sales == 0 {
		return math.NaN()
	}
	return float64(t.TicksOnMarket) / float64(t.Sales)
}

func (x *realtors) Show(_ *Market, seller world.Slot, dst *market.Seller) {
	if x.agency.Represents(seller) {
		dst.Realtor, dst.Kind = true, brokeredSeller
	}
}

func (x *realtors) Describe(m *Market, r *market.Report, seller world.Slot) {
	x.agency.Describe(r, seller, m.Tick)
}

func (x *realtors) Explain(m *Market, r *market.Report) {
	if m.latest.bids > 0 && x.commission > 0 {
		market.AddFact(r, "The realtor took", "%s, leaving the owner %s",
			number.Short(x.commission), number.Short(m.latest.price-x.commission))
	}
	market.AddFact(r, "Without realtors", "the same seed's market price is %s", number.Short(x.without.price))
}
