package lesson

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
)

// comparePrefix makes a placeholder refer to the run that a step compares with.
const comparePrefix = "compare."

// Run is a run at its end.
type Run struct {
	*core.Simulation
	Lowest, Highest float64 // of its Level, over all its ticks
}

// Runs is a step's runs. Compare is zero if it has only one.
type Runs struct{ Run, Compare Run }

// quantity is something about a run, as a number to judge answers by and as text to quote.
type quantity struct {
	value float64
	text  string
}

func share(v float64) quantity { return quantity{v, number.Percent(v)} }

func size(v float64) quantity { return quantity{v, strings.TrimPrefix(number.Percent(v), "+")} }

func ratio(level float64) quantity {
	if math.Abs(level) < 6 {
		return quantity{math.Pow(10, level), number.Short(number.Round(math.Pow(10, level), 3))}
	}
	return quantity{math.Pow(10, level), number.Power(level)}
}

// derived are the quantities that every market has, besides its columns and keys.
var derived = map[string]func(Run) quantity{
	"tick":       func(sim Run) quantity { return quantity{float64(sim.Tick()), number.Count(sim.Tick())} },
	"ratio":      func(sim Run) quantity { return ratio(sim.Level()) },
	"deviation":  func(sim Run) quantity { return share(math.Pow(10, sim.Level()) - 1) },
	"swing":      func(sim Run) quantity { return size(math.Pow(10, sim.Highest-sim.Lowest) - 1) },
	"widest_gap": func(sim Run) quantity { return size(max(math.Pow(10, sim.Highest)-1, 1-math.Pow(10, sim.Lowest))) },
	"growth": func(sim Run) quantity {
		period := float64(sim.Scenario().Description().Period)
		return share(math.Pow(10, sim.Level()*period/float64(sim.Tick())) - 1)
	},
	"mean_bid":         func(sim Run) quantity { return share(look(sim).MeanBid() - 1) },
	"mean_winning_bid": func(sim Run) quantity { return share(meanWin(look(sim)) - 1) },
}

func look(sim Run) *core.Snapshot {
	var snapshot core.Snapshot
	sim.Snapshot(&snapshot)
	return &snapshot
}

// quantity looks a placeholder up. With "%" after it, a column that is a ratio is quoted as a
// change: 1.1 becomes +10%.
func (r Runs) quantity(name string) quantity {
	sim := r.Run
	if rest, compared := strings.CutPrefix(name, comparePrefix); compared {
		sim, name = r.Compare, rest
	}
	if sim.Simulation == nil {
		return quantity{}
	}
	if measure := derived[name]; measure != nil {
		return measure(sim)
	}
	column, asChange := strings.CutSuffix(name, "%")
	if value, err := sim.Value(column); err == nil {
		if asChange && inPercent(column) {
			return quantity{value / 100, number.Short(number.Round(value, 3)) + "%"}
		} else if asChange {
			return share(value - 1)
		}
		return quantity{value, number.Short(number.Round(value, 3))}
	}
	return setting(sim.Scenario(), name)
}

// inPercent reports whether a column's unit is percent. Every such name ends in _pct, but for that of the σ in force.
func inPercent(column string) bool {
	return strings.HasSuffix(column, "_pct") || column == "current_epsilon"
}

// hundredPercent returns the value that a placeholder has at 100%, or 0 if it is no proportion, as a price or a count is not.
func hundredPercent(s core.Scenario, name string) float64 {
	p, _ := s.Param(name) // the zero Param unless it is a key
	isRatio := func(c core.Column) bool { return c.Name == name && c.Ratio }
	switch {
	case inPercent(name), strings.HasPrefix(p.Unit, "%"):
		return 100
	case strings.HasSuffix(name, "%"), p.Unit == "share", derived[name] != nil && name != "tick":
		return 1
	case strings.HasPrefix(name, "knobs."), s.Get("measures."+name) != "", slices.ContainsFunc(s.Columns(), isRatio):
		return 1
	}
	return 0
}

func setting(s core.Scenario, key string) quantity {
	q := quantity{s.Number(key), s.Get(key)}
	if key != "seed" && q.value >= 1000 && q.value < 1e12 && q.value == math.Floor(q.value) {
		q.text = number.Count(int(q.value))
	}
	return q
}

func (r Runs) text(name string) string { return r.quantity(name).text }

var braced = regexp.MustCompile(`\{[^}]*\}`)

// fill replaces each {placeholder}, whose letter case and spaces do not matter.
func fill(text string, lookUp func(name string) string) string {
	return braced.ReplaceAllStringFunc(text, func(found string) string {
		return lookUp(strings.ToLower(strings.TrimSpace(found[1 : len(found)-1])))
	})
}

// placeholders returns the names that a scenario offers: its keys, and once it has run the rest.
func placeholders(s core.Scenario, prefix string, run bool) []string {
	var names []string
	for _, p := range s.Params() {
		names = append(names, prefix+p.Key)
	}
	if !run || len(names) == 0 {
		return names
	}
	for _, c := range s.Columns() {
		names = append(names, prefix+c.Name, prefix+c.Name+"%")
	}
	for name := range derived {
		names = append(names, prefix+name)
	}
	slices.Sort(names)
	return names
}

// meanWin covers the same ticks as the mean bid, as the chart of bids does.
func meanWin(s *core.Snapshot) float64 {
	s.Sales = slices.DeleteFunc(s.Sales, func(sale core.Sale) bool { return len(s.Bids) == 0 || sale.Tick < s.Bids[0].Tick })
	return s.MeanSale()
}
