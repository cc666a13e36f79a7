// Package shown is the vocabulary in which a market says how it is to be shown. It is plain data,
// written by a market and read by whatever draws or words a run, so that neither knows the other.
package shown

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
)

// Description is how one scenario's market is shown. Nouns are in lower case, and labels are not.
type Description struct {
	// Lead is the sentence that ends in the price, with "{}" for the Benchmark's amount: "A home worth {} now costs".
	// Prices is the subject of the one that compares two futures: "prices".
	Lead, Prices string
	// Money is the amount that 1 stands for in the main chart, and Fair the column of the Benchmark there, unless that is 1.
	Money float64
	Fair  string
	// Headline labels the number that studies report, and Column names the column that holds it in full.
	Headline, Column string
	// Index names the column of the price whose growth is the trend, if that is not Column. Column is then Index over the key Per.
	Index, Per string
	// Price and Benchmark are the nouns for what a level compares: "price" and "fair value".
	Price, Benchmark string
	// Anchor is what a snapshot's amounts are multiples of: "the going price".
	Anchor string
	// Unanchored is set if nothing pulls the price toward its benchmark, so that it may wander.
	Unanchored bool
	// Spread names the key that says how far from the Anchor a trial's bids lie, in percent.
	Spread string
	// Fitted has the ranges to fit unless others are asked for, as "sigma=3:20". Without any, it is the leading key's slider.
	Fitted []string
	// Drifts has the keys whose values a run can carry away from their settings.
	Drifts map[string]Drift
	// Needs has the keys that do nothing unless some other key switches their rule on.
	Needs map[string]Need
	// Overruled has the keys that only shape the estimate of one decision, with that rule's key. They do
	// nothing while its formula does not read the estimate.
	Overruled map[string]string

	TimeUnit string  // what a tick is called: "Tick"
	Round    string  // what a Period is called, if time is told in those: "Round"
	Period   int     // ticks; growth is given for so many
	Early    int     // the ticks by which the first period is short
	Year     int     // ticks, if the market has a calendar of twelve equal months; otherwise 0
	Start    int     // the month of tick 0, counted from January of the year 0; or 0 if it has no date
	Pace     float64 // the ticks a second at which it is best first seen, if that is not the app's usual speed

	// Buyers and Sellers are the kinds of agent, which a snapshot refers to by index. The first of
	// each is the usual one. A market without a map has no Sellers.
	Buyers, Sellers []Kind
	// Winner, Bid and Sale label a winning buyer, a bid and a sale in a legend.
	Winner, Bid, Sale string
	// BidsFollowPrice is set if bids gather round the Price although the Anchor is the Benchmark.
	BidsFollowPrice bool
	// Askless is set if sellers name no price.
	Askless bool
	// Incident labels a snapshot's Incidents, if the market has any.
	Incident string
	// SignsShowBids is set if the Anchor is the Price, so that a bid can be told against the Benchmark.
	SignsShowBids bool

	Overlays []Overlay // in the order offered; none without a map
	Overlay  string    // the ID of the one shown at first

	Charts []Chart  // in the order offered, the main one first
	Usual  []string // the IDs of those to show beside the main one, the most telling first
	// Former has, by ID, the titles that charts and overlays had in format 1, where those have changed.
	Former map[string]string
	// Effects has, for some keys, the ID of the chart that shows what a change to that key does.
	Effects map[string]string
}

// Drift names the column that follows a key, and the keys that move it unless they are 0.
type Drift struct {
	Column string
	Causes []string
}

// When writes a tick as the market tells the time: "at tick 1,200", or "in year 3, month 5", from 0 and 1,
// or "in May 2007".
func (d *Description) When(tick int) string {
	if d.Year == 0 {
		return "at " + strings.ToLower(d.TimeUnit) + " " + number.Count(tick)
	}
	if month := d.Start + tick/d.Year*12 + tick%d.Year*12/d.Year; d.Start > 0 {
		return "in " + strings.Fields(months)[month%12] + " " + strconv.Itoa(month/12)
	}
	return "in year " + number.Count(tick/d.Year) + ", month " + number.Count(tick%d.Year*12/d.Year+1)
}

// Clock returns the unit in which the market tells the time, and its length in ticks.
func (d *Description) Clock() (unit string, ticks int) {
	switch {
	case d.Year > 0:
		return "Year", d.Year
	case d.Round != "":
		return d.Round, d.Period
	}
	return d.TimeUnit, 1
}

// Time writes a tick as a short label, which counts the units that have ended: "Round 29", "Year 15" or "May 2007".
func (d *Description) Time(tick int) string {
	if d.Start > 0 {
		return strings.TrimPrefix(d.When(tick), "in ")
	}
	unit, ticks := d.Clock()
	return unit + " " + number.Count((tick+d.Early)/ticks)
}

// Lapse writes the time from one tick to a later: "10 years", "5 months", "1 round". It is empty until one of those has ended.
func (d *Description) Lapse(from, to int) string {
	unit, ticks := d.Clock()
	count := (to+d.Early)/ticks - (from+d.Early)/ticks
	if d.Year > 0 {
		count = (to - from) / d.Year
		if count < 2 {
			unit, count = "month", 12*(to-from)/d.Year
		}
	}
	switch count {
	case 0:
		return ""
	case 1:
		return "1 " + strings.ToLower(unit)
	}
	return number.Count(count) + " " + strings.ToLower(unit) + "s"
}

const months = "January February March April May June July August September October November December"

// Mapped reports whether the market has a neighbourhood. One without is a series of trials.
func (d *Description) Mapped() bool { return len(d.Sellers) > 0 }

// FindChart returns the chart with an ID.
func (d *Description) FindChart(id string) (Chart, bool) {
	return find(d.Charts, func(c Chart) bool { return c.ID == id })
}

// FindOverlay returns the overlay with an ID.
func (d *Description) FindOverlay(id string) (Overlay, bool) {
	return find(d.Overlays, func(o Overlay) bool { return o.ID == id })
}

// ChartsFor returns the main chart and, while there are any left, another for each ID.
// An ID that is unknown, or whose chart is there already, gives the most usual of the rest.
func (d *Description) ChartsFor(ids ...string) []Chart {
	charts, spare := []Chart{d.Charts[0]}, slices.Clone(d.Usual)
	for _, c := range d.Charts {
		spare = append(spare, c.ID)
	}
	for _, id := range ids {
		for _, candidate := range append([]string{id}, spare...) {
			if c, found := d.FindChart(candidate); found && !slices.ContainsFunc(charts, func(o Chart) bool { return o.ID == c.ID }) {
				charts = append(charts, c)
				break
			}
		}
	}
	return charts
}

// OverlayOrUsual returns the overlay with an ID, or else the one shown at first.
func (d *Description) OverlayOrUsual(id string) Overlay {
	o, found := d.FindOverlay(id)
	if !found {
		o, _ = d.FindOverlay(d.Overlay)
	}
	return o
}

// IDs returns those of a chart and an overlay, which a lesson or a stored visit may name by their titles, present or former.
func IDs(d Description, chart, overlay string) (chartID, overlayID string) {
	was := func(id, title string) bool { return title != "" && strings.EqualFold(d.Former[id], title) }
	c, _ := find(d.Charts, func(c Chart) bool { return c.Title == chart || was(c.ID, chart) })
	o, _ := find(d.Overlays, func(o Overlay) bool { return o.Title == overlay || was(o.ID, overlay) })
	return cmp.Or(c.ID, chart), cmp.Or(o.ID, overlay)
}

func find[T any](items []T, is func(T) bool) (item T, found bool) {
	if i := slices.IndexFunc(items, is); i >= 0 {
		return items[i], true
	}
	return item, false
}

// Label makes a label of a noun, which must start with an ASCII letter.
func Label(noun string) string { return strings.ToUpper(noun[:1]) + noun[1:] }

// Past looks back at a run: it returns the latest tick that is remembered and not after the one
// asked for, and a column's value there.
type Past func(column string, tick int) (kept int, value float64)
