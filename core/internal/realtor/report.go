package realtor

import (
	"math"

	"edem/core/internal/market"
	"edem/core/internal/world"
	"edem/internal/number"
)

// Columns describes what Row appends.
var Columns = []market.Column{
	{Name: "n_realtor_listings", Label: "With a realtor", Count: true, Chart: "Buyers and sellers", Help: "How many listings realtors run."},
	{Name: "realtor_patience", Label: "Realtors' patience", Chart: "Realtors' patience over owners'", Help: "The mean patience of their plans in force, as a multiple of the owner's own."},
	{Name: "commission_paid", Label: "Commission paid", Help: "All commission so far, in the units of the price."},
	{Name: "n_realtor_sales", Label: "Sales by realtors", Count: true, Help: "Sales so far that paid a commission."},
	{Name: "n_lapsed", Label: "Lapsed listings", Count: true, Help: "Agreements so far whose term ended without a sale."},
}

// Row appends the values that Columns describes.
func (a *Agency) Row(dst []float64) []float64 {
	patience := math.NaN()
	if a.listings > 0 {
		patience = a.patience / float64(a.listings)
	}
	return append(dst, float64(a.listings), patience, min(a.commission, math.MaxFloat64), float64(a.sales), float64(a.lapsed))
}

// Describe adds a seller's realtor, and its plan, to a report.
func (a *Agency) Describe(report *market.Report, seller world.Slot, tick int) {
	if !a.Represents(seller) {
		market.AddFact(report, "Realtor", "none; the owner sells alone")
		return
	}
	g := a.agreements[seller]
	r, plan := &a.realtors[g.realtor], plans[g.plan]
	market.AddFact(report, "Realtor", "number %d, who runs %s and has earned %s", g.realtor+1,
		market.Plural(r.listings, "listing"), number.Short(r.earned))
	market.AddFact(report, "Agreement", "%s%% of the price, with %s left", number.Short(g.commission), market.Plural(max(0, g.lasts-tick), "tick"))
	market.AddFact(report, "The realtor's plan", "%s × the owner's patience, %s × its cuts", number.Short(plan.Patience), number.Short(plan.Cut))
	if record := r.records[g.plan]; record.ended > 0 {
		market.AddFact(report, "That plan has fetched", "%s × the market price in %s, worth %s%% of it to the realtor",
			number.Short(record.yield), market.Plural(int(math.Round(record.ticks)), "tick"), number.Short(r.worth(int(g.plan), a.Terms)))
	}
}
