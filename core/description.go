package core

import (
	"slices"

	"edem/internal/number"
	"edem/internal/shown"
)

// Description is how a market is shown: the words for its price, its benchmark and its time, its
// kinds of agent, and its overlays and charts, each with an ID that never changes.
type Description = shown.Description

// Description says how the scenario's market is shown. Each measure has a chart. Those come first, then the charts of its shocks.
func (s Scenario) Description() Description {
	if s.settings == nil {
		return Description{}
	}
	d := s.definition().Describe(s.settings)
	d.Charts = slices.DeleteFunc(d.Charts, func(c shown.Chart) bool { return c.Form == shown.Setting && s.Steers(c.Key) })
	var usual []string
	for i, own := range s.ownIn(measures) {
		_, name := sectionOf(own.Key)
		d.Charts = append(d.Charts, shown.Chart{ID: own.Key, Title: name, Columns: []int{len(s.settings.Columns()) + i}})
		usual = append(usual, own.Key)
	}
	for _, shock := range s.shocks {
		if id := d.Effects[shock.Key]; id != "" && !slices.Contains(usual, id) {
			usual = append(usual, id)
		}
	}
	d.Usual = append(usual, d.Usual...)
	return d
}

// Steers reports whether a policy sets a key or a knob at any time, so that GetAt cannot tell its value.
func (s Scenario) Steers(key string) bool {
	_, name := sectionOf(standardKey(key))
	key = policy + "." + name
	return s.ownIndex(key) >= 0 || slices.ContainsFunc(s.shocks, func(shock Shock) bool { return shock.Key == key })
}

// BenchmarkAt returns what Level measures the price against in a tick's row, in the units of the
// Description's Column: the textbook price, say, or 1 where that is a ratio. Like GetAt, it knows no policy.
func (s Scenario) BenchmarkAt(tick int) float64 {
	if s.settings == nil {
		return 1
	}
	latest := map[string]string{}
	for _, shock := range s.shocksBefore(tick) {
		latest[shock.Key] = shock.Value
	}
	d, settings := s.definition(), s.settings
	for key, value := range latest {
		if i := d.Index(key); i >= 0 {
			settings = d.With(settings, i, value)
		}
	}
	return settings.Benchmark()
}

// SteersBenchmark reports whether a policy sets a key on which the benchmark depends, so that BenchmarkAt cannot tell it.
func (s Scenario) SteersBenchmark() bool {
	return s.settings != nil && slices.ContainsFunc(Params(s.Market()), func(p Param) bool {
		d, another := s.definition(), number.Exact(s.Number(p.Key)+1)
		return s.Steers(p.Key) && d.With(s.settings, d.Index(p.Key), another).Benchmark() != s.settings.Benchmark()
	})
}

// Headline writes the one big number that the Description labels.
func (s *Simulation) Headline() string { return s.market.Headline() }

// Sentence says in plain words what the market is doing. The function past returns the latest tick that
// its caller remembers and that is not after the one asked for, which may be before 0, and a column's value there.
func (s *Simulation) Sentence(past shown.Past) string { return s.market.Sentence(past) }
