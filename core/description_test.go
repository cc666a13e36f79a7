package core_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/internal/shown"
)

// everyKindOfScenario returns each market's defaults and each preset.
func everyKindOfScenario() (all []core.Scenario) {
	for _, name := range core.Markets() {
		all = append(all, must(core.NewScenario(name)))
	}
	for _, info := range core.Presets() {
		all = append(all, must(core.Preset(info.Name)))
	}
	return all
}

// soonWarm cuts any warm-up to 20 years, for tests that do not need a settled town.
func soonWarm(s core.Scenario) core.Scenario {
	if s.Number("warm_up") > 20 {
		return must(s.With(core.Set("warm_up", 20)))
	}
	return s
}

func TestADescriptionNamesOnlyWhatItsMarketHas(t *testing.T) {
	for _, s := range everyKindOfScenario() {
		t.Run(s.Link(-1), func(t *testing.T) {
			d, sim := s.Description(), must(core.NewSimulation(soonWarm(s)))
			words := []string{d.Lead, d.Prices, d.Headline, d.Price, d.Benchmark, d.Anchor, d.TimeUnit, d.Winner, d.Bid, d.Sale}
			if slices.Contains(words, "") || !(d.Money > 0) ||
				d.Period < 1 || len(d.Buyers) == 0 || len(d.Charts) == 0 || d.Mapped() != (s.Get("width") != "") {
				t.Fatalf("it is incomplete: %+v", d)
			}
			columns, keys, ids := []string{d.Column, d.Fair}, []string{d.Spread, d.Per}, map[string]bool{}
			for key := range d.Effects {
				keys = append(keys, key)
			}
			for key, drift := range d.Drifts {
				keys, columns = append(keys, key), append(columns, drift.Column)
			}
			for _, c := range d.Charts {
				if c.ID == "" || ids[c.ID] {
					t.Errorf("%q has no ID of its own", c.Title)
				}
				ids[c.ID] = true
				x := c.Cross
				keys = append(keys, c.Key, x.Supply.Intercept, x.Supply.Slope, x.Demand.Intercept, x.Demand.Slope)
				columns = append(columns, c.Beneath, c.Noise, x.Price, x.Benchmark, x.Sellers, x.Buyers)
			}
			for _, column := range columns {
				if _, err := sim.Value(column); column != "" && err != nil {
					t.Error(err)
				}
			}
			for _, key := range keys {
				if key != "" && s.Get(key) == "" {
					t.Errorf("there is no key %s", key)
				}
			}
			for _, id := range d.Usual {
				if !ids[id] {
					t.Errorf("there is no chart %s, or no column has it as Chart", id)
				}
			}
			for _, column := range s.Columns() {
				drawsIt := func(c shown.Chart) bool { return c.ID == column.Chart }
				if column.Chart != "" && !slices.ContainsFunc(d.Charts, drawsIt) {
					t.Errorf("the Chart of column %s is %q, but no described chart has that ID", column.Name, column.Chart)
				}
			}
			var snapshot core.Snapshot
			sim.Snapshot(&snapshot)
			for _, layer := range snapshot.Layers {
				if _, found := d.FindOverlay(layer.ID); !found {
					t.Errorf("no overlay has the ID of the layer %q", layer.ID)
				}
			}
			if _, found := d.FindOverlay(d.Overlay); found != d.Mapped() {
				t.Errorf("the first overlay is %q", d.Overlay)
			}
		})
	}
}

// Lessons and stored state hold these IDs, or the titles that the first release showed.
func TestChartsAndOverlaysAreFoundByTheirFirstTitles(t *testing.T) {
	for words, charts := range map[string]string{
		"run6": "level=Value to fair value|sides=Buyers and sellers|sigma=Disagreement (σ, %)|" +
			"epoch=The latest epoch, over value|bids=All bids and winning bids|waits=Time on market",
		"run6 avm=mean": "algorithm-error=The algorithm's error against value (%)|" +
			"ibuyer-profit=The iBuyer's profit (in fair values)",
		"run6 auction=open learning=bayesian": "bidding-wars=Bidding wars in the latest epoch|doubt=Learners' doubt (%)",
		"run6 auction=disclosed":              "published-bids=Published bids over value",
		"reinforcement":                       "return=Return on a bid (%)",
		"run1":                                "price=Price|sides=Buyers and sellers|schedules=Supply and demand|sigma=Disagreement (σ, %)",
		"realtors":                            "time-listed=Time on the market (ticks)|realtor-patience=Realtors' patience over owners'",
		"construction": "price=Contract price over true cost|contractors=Contractors|" +
			"bankruptcies=Bankruptcies per contractor per 1,000 ticks",
		"miller": "price=Price over true value",
	} {
		d := startRun(t, words).Scenario().Description()
		for chart := range strings.SplitSeq(charts, "|") {
			id, title, _ := strings.Cut(chart, "=")
			if found, _ := shown.IDs(d, title, ""); found != id {
				t.Errorf("%s: %q is %s, not %s", words, title, found, id)
			}
		}
	}
	for words, titles := range map[string]string{
		"run6":         "value=Value to fair value|sale=Last winning bid to value|bid=Best bid to ask",
		"run1":         "value=Market to equilibrium price|sale=Last sale to equilibrium price",
		"construction": "value=Contract prices to true cost|sale=Last contract to true cost|bid=Lowest bid to budget",
		"rate-rise":    "value=Value to fair value|sale=Last sale to value|afford=Value to the median renter's budget",
	} {
		d := must(core.Preset(words)).Description()
		for overlay := range strings.SplitSeq(titles, "|") {
			id, title, _ := strings.Cut(overlay, "=")
			if _, found := shown.IDs(d, "", title); found != id {
				t.Errorf("%s: %q is %s, not %s", words, title, found, id)
			}
		}
	}
}

func TestAScenarioOpensOnWhatShowsItsPoint(t *testing.T) {
	for preset, want := range map[string]string{
		"run6": "value bids", "run8": "value sigma", "run1": "value schedules", "construction": "value bids",
		"credit-crunch": "ltv distress", "rate-rise": "value price", "recession": "value work", "newcomers": "value ownership",
	} {
		d := must(core.Preset(preset)).Description()
		if got := d.Overlay + " " + d.ChartsFor("")[1].ID; got != want {
			t.Errorf("%s opens on %s, not %s", preset, got, want)
		}
	}
}

func TestAnExtensionsChartsAreTheMostUsual(t *testing.T) {
	for words, want := range map[string]string{
		"run6": "bids epoch", "run7-trend": "sides bids", "run1": "schedules bids", "miller": "",
		"avm-mean": "ibuyer-profit algorithm-error bids epoch", "realtors": "realtor-patience time-listed schedules bids",
	} {
		if got := strings.Join(startRun(t, words).Scenario().Description().Usual, " "); got != want {
			t.Errorf("%s: got %q, want %q", words, got, want)
		}
	}
}

func TestTheBenchmarkFollowsTheShocks(t *testing.T) {
	sim := startRun(t, "run1 demand_intercept=80@3 supply_slope=1.5@3 demand_intercept=120@6")
	for ; sim.Tick() < 9; sim.Step() {
		if got, want := sim.Scenario().BenchmarkAt(sim.Tick()), cell(t, sim, "equi_price"); got != want {
			t.Errorf("tick %d: got %v, want %v", sim.Tick(), got, want)
		}
	}
}

func TestAMisspeltColumnIsNamed(t *testing.T) {
	if _, err := startRun(t, "run1").Value("market_prize"); err == nil || !strings.Contains(err.Error(), `did you mean "market_price"`) {
		t.Errorf("got %v", err)
	}
}

func TestEveryDefaultIsAllowedAndInStandardForm(t *testing.T) {
	for _, name := range core.Markets() {
		for _, p := range core.Params(name) {
			if value, err := p.Parse(p.Default); err != nil || value != p.Default || must(core.NewScenario(name)).Get(p.Key) != value {
				t.Errorf("%s: the default of %s reads as %q: %v", name, p.Key, value, err)
			}
		}
	}
}

// A key without a need must matter in its market's defaults, so that a new one cannot be forgotten.
func TestAKeyHasAnEffectJustWhenItsNeedIsMet(t *testing.T) {
	t.Parallel()
	matters := func(s core.Scenario, p core.Param) bool {
		values := p.Choices
		if values == nil {
			values = []string{"1", "2", "50", "0.25", "2004-07", p.Default}
		}
		s = soonWarm(s)
		rows := map[string]bool{}
		for _, value := range values {
			if changed, err := s.With(core.Setting{Key: p.Key, Value: value}); err == nil && len(rows) < 2 {
				sim := must(core.NewSimulation(changed))
				sim.Advance(1500)
				rows[fmt.Sprint(sim.Row(nil))] = true
			}
		}
		return len(rows) > 1
	}
	for _, market := range core.Markets() {
		plain := must(core.NewScenario(market))
		scenarios := []core.Scenario{plain}
		for _, info := range core.Presets() {
			if info.Market == market {
				scenarios = append(scenarios, must(core.Preset(info.Name)))
			}
		}
		for _, p := range core.Params(market) {
			need := plain.Description().Needs[p.Key]
			inert := p.Month || p.Key == "skip_stall" // a label, and a shortcut for towns where nothing sells
			if inert && matters(plain, p) {
				t.Errorf("%s should change no ordinary run", p.Key)
			}
			if p.Key == "ticks" || inert || need.Any == nil && matters(plain, p) {
				continue
			}
			seen := false
			for _, s := range slices.Concat(scenarios, variations(plain, need.Keys())) {
				if met := need.Met(s.Get); !met && matters(s, p) {
					t.Errorf("%s matters in %s, which does not meet %v", p.Key, s.Link(-1), need.Any)
				} else if met && !seen && need.Any != nil {
					seen = matters(s, p)
				}
			}
			if !seen {
				t.Errorf("%s changed no run of the %s market; its Needs should say what switches it on, and have %v",
					p.Key, market, need.Any)
			}
		}
	}
}

// variations returns a scenario with each of some keys at each of its choices, or at 3.
func variations(s core.Scenario, keys []string) (varied []core.Scenario) {
	for _, key := range keys {
		for _, value := range append(must(s.Param(key)).Choices, "3") {
			if changed, err := s.With(core.Setting{Key: key, Value: value}); err == nil {
				varied = append(varied, changed)
			}
		}
	}
	return varied
}

func TestAMarketsNameIsToldFromAPresets(t *testing.T) {
	if _, err := core.Preset("speculative"); err == nil || !strings.Contains(err.Error(), "#market=speculative") {
		t.Error(err)
	}
}
