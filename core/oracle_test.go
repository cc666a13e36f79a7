package core_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"edem/core"
	"edem/core/internal/stream"
)

// oracle is the published model written as plainly as possible, with none of the engine's short
// cuts: it counts timers down, takes sines, and searches and sums afresh every time.
type oracle struct {
	scenario core.Scenario
	settings map[string]float64
	prose    bool
	rand     stream.Stream
	roster   []*plainAgent
	tick     int

	bids         []*plainBid
	sales        []float64
	price, value float64
}

type plainAgent struct {
	seller, gone                     bool
	x, y, timer                      int
	heading, sigma, ask, best, ratio float64
}

type plainBid struct {
	buyer, seller *plainAgent
	amount        float64
}

func newOracle(s core.Scenario) *oracle {
	o := &oracle{scenario: s, settings: map[string]float64{}}
	for _, p := range core.Params(s.Market()) {
		o.set(p.Key, s.Get(p.Key))
	}
	o.rand.Seed(uint32(o.settings["seed"]))
	if s.Market() == "equilibrium" {
		o.setUpEquilibrium()
	} else {
		o.setUpSpeculative()
	}
	return o
}

func (o *oracle) set(key, value string) {
	o.settings[key], _ = strconv.ParseFloat(value, 64)
	if key == "accept_rule" {
		o.prose = value == "prose"
	}
}

func (o *oracle) whole(key string) int { return int(o.settings[key]) }

func (o *oracle) step() {
	for _, shock := range o.scenario.Shocks() {
		if shock.Tick == o.tick {
			o.set(shock.Key, shock.Value)
		}
	}
	o.tick++
	order := slices.Clone(o.roster)
	for i := len(order) - 1; i > 0; i-- {
		j := o.rand.Below(i + 1)
		order[i], order[j] = order[j], order[i]
	}
	act, end := o.actSpeculative, o.endSpeculative
	if o.scenario.Market() == "equilibrium" {
		act, end = o.actEquilibrium, o.endEquilibrium
	}
	for _, a := range order {
		if !a.gone {
			act(a)
		}
	}
	end()
}

func (o *oracle) row() []float64 {
	sellers, buyers := float64(len(o.side(true))), float64(len(o.side(false)))
	if o.scenario.Market() == "equilibrium" {
		return []float64{o.price, o.textbookPrice(), sellers, buyers, float64(len(o.sales)), o.settings["patience"]}
	}
	return []float64{o.value / o.settings["fair_value"], o.value, sellers, buyers, o.settings["sigma"]}
}

func (o *oracle) side(seller bool) []*plainAgent {
	return slices.DeleteFunc(slices.Clone(o.roster), func(a *plainAgent) bool { return a.seller != seller })
}

func (o *oracle) sellerAt(x, y int) *plainAgent {
	for _, a := range o.roster {
		if a.seller && a.x == x && a.y == y {
			return a
		}
	}
	return nil
}

func (o *oracle) findHome(a *plainAgent) bool {
	width, height := o.whole("width"), o.whole("height")
	for try := range 64 + width*height {
		x, y := (try-64)/height, (try-64)%height
		if try < 64 {
			x, y = o.rand.Below(width), o.rand.Below(height)
		}
		if o.sellerAt(x, y) == nil {
			a.x, a.y = x, y
			return true
		}
	}
	return false
}

func (o *oracle) placeBuyer(a *plainAgent) {
	a.heading, a.x, a.y = 360*o.rand.Unit(), o.rand.Below(o.whole("width")), o.rand.Below(o.whole("height"))
	o.roster = append(o.roster, a)
}

func (o *oracle) wiggleAndStep(a *plainAgent) {
	a.heading = math.Mod(a.heading+(-90+float64(180*o.rand.Unit())), 360)
	if a.heading < 0 {
		a.heading += 360
	}
	sin, cos := math.Sincos(a.heading * math.Pi / 180)
	a.x = (a.x + int(math.Round(sin)) + o.whole("width")) % o.whole("width")
	a.y = (a.y + int(math.Round(cos)) + o.whole("height")) % o.whole("height")
}

func (o *oracle) remove(a *plainAgent) {
	a.gone = true
	o.roster = slices.DeleteFunc(o.roster, func(other *plainAgent) bool { return other == a })
	o.bids = slices.DeleteFunc(o.bids, func(b *plainBid) bool { return b.buyer == a || b.seller == a })
}

func (o *oracle) removeRandom(seller bool) {
	if side := o.side(seller); len(side) > 1 {
		o.remove(side[o.rand.Below(len(side))])
	}
}

func (o *oracle) error(sigma float64) float64 { return (float64(o.rand.Unit()*sigma)*2 - sigma) / 100 }

func plainMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

func compareWithOracle(t failer, s core.Scenario, ticks, every int) {
	sim, o := simulate(t, s), newOracle(s)
	var snapshot core.Snapshot
	for ; o.tick <= ticks; o.step() {
		if o.tick%every != 0 {
			continue
		}
		sim.Advance(o.tick - sim.Tick())
		got := sim.Row(nil)
		for i, want := range o.row() {
			if !matches(got[i], want) {
				t.Fatalf("%s, tick %d: row %v, want %v", s.Link(-1), o.tick, got, o.row())
			}
		}
		sim.Snapshot(&snapshot)
		for i, a := range o.side(false) {
			if b := snapshot.Buyers[i]; b.X != a.x || b.Y != a.y || b.Heading != a.heading {
				t.Fatalf("%s, tick %d: buyer %+v, want %+v", s.Link(-1), o.tick, b, *a)
			}
		}
		anchor := o.value
		if s.Market() == "equilibrium" {
			anchor = o.textbookPrice()
		}
		for i, a := range o.side(true) {
			if b := snapshot.Sellers[i]; b.X != a.x || b.Y != a.y || !matches(b.Ask, a.ask/anchor) {
				t.Fatalf("%s, tick %d: seller %+v, want %+v", s.Link(-1), o.tick, b, *a)
			}
		}
	}
}

func TestEngineAgreesWithThePlainModel(t *testing.T) {
	published := []string{
		"seed", "width", "height", "sigma", "patience", "supply_intercept", "supply_slope", "demand_intercept", "demand_slope",
		"balance_period", "sale_window", "accept_rule", "sigma_growth", "balancer", "epoch", "buyers", "sellers",
	}
	for _, name := range []string{"equilibrium", "speculative"} {
		params := slices.DeleteFunc(core.Params(name), func(p core.Param) bool { return !slices.Contains(published, p.Key) })
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s := drawScenario(t, name, params, false)
			// Once σ falls to 0, bids tie and the last bit of every earlier mean decides sales.
			agrees := func(k core.Shock) bool { return k.Key == "sigma" && k.Value == "0" }
			if name == "equilibrium" && slices.ContainsFunc(s.Shocks(), agrees) {
				t.Skip("σ is shocked to 0")
			}
			compareWithOracle(t, s, 200, 5)
		}))
	}
}

func TestEngineAgreesWithThePlainModelAtTheEdges(t *testing.T) {
	for _, words := range []string{
		"run1 width=8 height=8 demand_intercept=110 sigma=6 ticks=5000",          // the map fills
		"run1 width=1 height=1 demand_intercept=2 patience=1 balance_period=1",   // one home
		"run1 sigma=0 demand_intercept=97.3 supply_slope=0.43 ticks=3000",        // bids tie with asks
		"run1 sigma=0 demand_intercept=61.7 accept_rule=prose ticks=3000",        // and with their own mean
		"run1 sigma=0 sigma=9@2000 sale_window=3 ticks=3000",                     // agents with and without errors
		"run1 sigma=99 accept_rule=prose sale_window=1 patience=2 ticks=3000",    // the price collapses
		"run6 width=3 height=3 sellers=9 balancer=2.5 balancer=-3@500 ticks=900", // movers stay put
		"run6 sigma=0 balancer=0.5",
		"run6 epoch=2 sigma_growth=7 ticks=1000",
		"run6 epoch=700 buyers=2",
		"run6 sigma=60 fair_value=1e-200 ticks=20000", // the value is rescaled many times
	} {
		for seed := range 2 {
			s := describe(t, fmt.Sprint(words, " seed=", seed+5))
			compareWithOracle(t, s, s.Ticks(), 50)
		}
	}
}

func TestRunningMeansDoNotDrift(t *testing.T) {
	small := describe(t, "run2 width=5 height=5 demand_intercept=10 demand_slope=-0.05 supply_slope=0.05 patience=9")
	compareWithOracle(t, small, 1_000_000, 50_000)
}

// Large worlds take their turns in batches, and strike off many agents at once.
func TestEngineAgreesWithThePlainModelInALargeWorld(t *testing.T) {
	const large = " width=250 height=250 "
	compareWithOracle(t, describe(t, "run1"+large+"demand_intercept=8600 patience=2 balance_period=2"), 6, 3)
	compareWithOracle(t, describe(t, "run6"+large+"buyers=8300 sellers=1000 epoch=3 balancer=40"), 9, 3)
}
