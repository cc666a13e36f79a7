// Package picture draws a run: its neighbourhood, its charts, and slides and thumbnails made of them.
// It needs no display and links no Ebitengine, and it knows a market only by its Description.
package picture

import (
	"slices"
	"strconv"

	"edem/core"
	"edem/internal/history"
	"edem/internal/plot"
)

// columns are those of a scenario.
type columns []core.Column

// column returns a column's place in a row, or −1.
func (all columns) column(name string) int {
	return slices.IndexFunc(all, func(c core.Column) bool { return c.Name == name })
}

// Run is a simulation and its past, of which every picture is a function.
type Run struct {
	// Sim is at the tick to show, which may be before the end of the history.
	Sim *core.Simulation
	// History has the scenario's columns, and last the level.
	History history.History

	description core.Description
	columns
	scene scene
	row   []float64
}

// NewRun starts to watch a simulation, and records its present tick.
func NewRun(sim *core.Simulation) Run {
	sim.Watch()
	r := Run{Sim: sim, description: sim.Scenario().Description(), columns: sim.Scenario().Columns()}
	r.History = history.New(len(r.columns) + 1)
	r.Record()
	return r
}

// Fork returns a twin that goes its own way from here.
func (r *Run) Fork() Run {
	return Run{Sim: r.Sim.Clone(), History: r.History.Clone(), description: r.description, columns: r.columns}
}

// Description returns the scenario's, without working it out again.
func (r *Run) Description() *core.Description { return &r.description }

// Record brings the history up to the present tick. Call it after every step, as the ticks that it
// has missed get the present values. A run that a formula has stopped has nothing to add.
func (r *Run) Record() {
	if r.Sim.Err() != nil && r.History.Reached() >= 0 {
		return
	}
	r.row = append(r.Sim.Row(r.row[:0]), r.Sim.Level())
	for r.History.Reached() < r.Sim.Tick() {
		r.History.Add(r.row)
	}
}

// Look makes the map and the charts of bids show the present tick, and reports whether they showed
// another. Buyers glide and leave trails while it is called at every tick.
func (r *Run) Look() bool {
	if r.scene.of == r.Sim && r.scene.Tick == r.Sim.Tick() {
		return false
	}
	r.scene.take(r)
	return true
}

// Headline writes the one big number.
func (r *Run) Headline() string {
	if r.Sim.Err() != nil {
		return "–"
	}
	return r.Sim.Headline()
}

// Sentence says what the market is doing.
func (r *Run) Sentence() string {
	if r.Sim.Err() != nil {
		return "A formula has stopped the run."
	}
	return r.Sim.Sentence(func(column string, tick int) (int, float64) { return r.History.Before(tick, r.column(column)) })
}

// setting returns a key's number at a tick next to the present, or 0 if the market lacks the key.
func (r *Run) setting(key string, tick int) float64 {
	text := r.Sim.Scenario().GetAt(key, tick)
	if r.Sim.Scenario().Steers(key) {
		text = r.Sim.Get(key)
	}
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// Levels returns the price over its benchmark, as log10, from tick 0 to the end of the history.
func (r *Run) Levels() []plot.XY { return r.History.Points(len(r.columns)) }
