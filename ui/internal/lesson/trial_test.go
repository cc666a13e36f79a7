package lesson

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"edem/core"
)

// trialSeeds is how many runs a median is taken of.
const trialSeeds = 9

// trial checks variations of a scenario, each written as "key=value key=value".
type trial struct {
	*testing.T
	base core.Scenario
}

func (x trial) must(s core.Scenario, err error) core.Scenario {
	x.Helper()
	if err != nil {
		x.Fatal(err)
	}
	return s
}

func (x trial) of(preset string) trial { return trial{x.T, x.must(core.Preset(preset))} }

// stretched puts every shock so many times later.
func (x trial) stretched(times int) trial {
	shocks := x.base.Shocks()
	for i := range shocks {
		shocks[i].Tick *= times
	}
	return trial{x.T, x.must(x.base.WithShocks(shocks))}
}

// levels runs a variation, and returns its level at every tick.
func (x trial) levels(changes string, seed int) (Run, []float64) {
	x.Helper()
	settings := []core.Setting{{Key: "seed", Value: strconv.Itoa(seed)}}
	for change := range strings.FieldsSeq(changes) {
		key, value, _ := strings.Cut(change, "=")
		settings = append(settings, core.Setting{Key: key, Value: value})
	}
	s := x.must(x.base.With(settings...))
	sim := x.warmed(s)
	levels := []float64{sim.Level()}
	for sim.Tick() < s.Ticks() {
		sim.Step()
		levels = append(levels, sim.Level())
	}
	return Run{sim, slices.Min(levels), slices.Max(levels)}, levels
}

var warmTowns sync.Map // by their starting settings

// warmed returns a run at its start. A warm-up is most of a town's cost, so runs that differ only in length or shocks share one.
func (x trial) warmed(s core.Scenario) *core.Simulation {
	x.Helper()
	plain := x.must(x.must(s.WithShocks(nil)).With(core.Set("ticks", 1)))
	settings := plain.Market()
	for _, p := range plain.Params() {
		settings += "&" + p.Key + "=" + plain.Get(p.Key)
	}
	shared, _ := warmTowns.LoadOrStore(settings, sync.OnceValue(func() *core.Simulation {
		sim, _ := core.NewSimulation(plain)
		return sim
	}))
	sim := shared.(func() *core.Simulation)().Clone()
	if err := sim.Reschedule(s); err != nil {
		x.Fatal(err)
	}
	return sim
}

// median takes any placeholder of a lesson, and a few measures of its own.
func (x trial) median(changes, measure string) float64 {
	x.Helper()
	values := make([]float64, trialSeeds)
	for i := range values {
		switch run, levels := x.levels(changes, i+1); measure {
		case "sales":
			values[i] = float64(run.Totals().Sales)
		case "bids_a_sale":
			values[i] = float64(run.Totals().Bids) / float64(run.Totals().Sales)
		case "share_unrivalled":
			values[i] = shareUnrivalled(x.warmed(run.Scenario()))
		case "share_of_rises":
			values[i] = shareOfRises(slices.Compact(levels))
		default:
			q := Runs{Run: run}.quantity(measure)
			values[i] = q.value
			if q.text == "" {
				x.Fatalf("there is no measure %s", measure)
			}
		}
	}
	slices.Sort(values)
	return values[trialSeeds/2]
}

// shareUnrivalled is that of the bids whose listing drew no other buyer's.
func shareUnrivalled(sim *core.Simulation) float64 {
	bidders, bids, alone := map[[2]int][]int{}, 0, 0
	sim.Listen(func(e core.Event) {
		if listing := [2]int{e.Seller, e.Tick - e.Listed}; !e.Sale {
			bidders[listing] = append(bidders[listing], e.Buyer)
		}
	})
	sim.Advance(sim.Scenario().Ticks())
	for _, buyers := range bidders {
		bids += len(buyers)
		if slices.Min(buyers) == slices.Max(buyers) {
			alone += len(buyers)
		}
	}
	return float64(alone) / float64(bids)
}

func shareOfRises(levels []float64) float64 {
	rises := 0.0
	for i, level := range levels[1:] {
		if level > levels[i] {
			rises++
		}
	}
	return rises / float64(len(levels)-1)
}

// leastAutocorrelation is over lags of up to so many strides, in one long run.
func (x trial) leastAutocorrelation(changes string, stride, lags int) float64 {
	_, levels := x.levels(changes, 1)
	centre := 0.0
	for _, level := range levels {
		centre += level / float64(len(levels))
	}
	covariances := make([]float64, lags+1)
	for lag := range covariances {
		for t := 0; t+lag*stride < len(levels); t += stride {
			covariances[lag] += (levels[t] - centre) * (levels[t+lag*stride] - centre)
		}
	}
	return slices.Min(covariances) / covariances[0]
}

func (x trial) within(what string, got, low, high float64) {
	x.Helper()
	if !(got >= low && got <= high) {
		x.Errorf("%s is %.4g, not from %.4g to %.4g", what, got, low, high)
	}
}

func (x trial) between(changes, measure string, low, high float64) {
	x.Helper()
	x.within(fmt.Sprintf("%s with %q", measure, changes), x.median(changes, measure), low, high)
}

func (x trial) alike(changes, others, measure string, share float64) {
	x.Helper()
	other := x.median(others, measure)
	x.between(changes, measure, other-share*math.Abs(other), other+share*math.Abs(other))
}

func (x trial) rising(measure string, variations ...string) {
	x.Helper()
	last := math.Inf(-1)
	for _, changes := range variations {
		got := x.median(changes, measure)
		if !(got > last) {
			x.Errorf("%s with %q is %.4g, not above %.4g", measure, changes, got, last)
		}
		last = got
	}
}
