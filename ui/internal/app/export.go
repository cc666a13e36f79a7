package app

import (
	"bytes"
	"image/png"
	"time"

	"edem/core"
	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/table"
)

// mostRows keeps an exported table within what a spreadsheet and a phone can hold.
const mostRows = 200_000

// exporter makes files of the run on show.
type exporter struct {
	*services
	player *player
	stage  *stage
	charts *charts

	writing *replay // or nil
	unsaved unsavedFiles
}

// replay is a CSV file being written by running again, as the history on screen is thinned.
type replay struct {
	name              string
	sim               *core.Simulation
	seed, every, last int
	data              []byte
	row               []float64
	warmth            float64 // the share of any warm-up that is done
}

func (e *exporter) fileName(extension string) string {
	return fileName(e.player.scenario().Name(), extension)
}

func (e *exporter) saveScenario() { e.files.save(e.fileName(".toml"), e.player.scenario().TOML()) }

// saveCSV writes the run so far, as edem run does.
func (e *exporter) saveCSV() {
	if e.writing != nil {
		e.messages.confirm("A CSV file is being written already")
		return
	}
	s := e.player.scenario()
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	if err != nil {
		e.messages.report(err)
		return
	}
	e.writing = &replay{
		name: e.fileName(".csv"), sim: sim, data: table.Header(table.RunColumns(s)),
		seed: int(s.Number("seed")), last: e.player.tick, every: int(plot.RoundStep(max(1, float64(e.player.tick)/mostRows))),
	}
	e.carryOn()
}

// carryOn spends a frame's budget on the file being written.
func (e *exporter) carryOn() {
	r := e.writing
	if r == nil {
		return
	}
	steps := max(1, turnsPerLook/max(100, r.sim.Agents()))
	start := time.Now()
	for r.warmth < 1 {
		r.warmth = r.sim.WarmUp(steps)
		if r.warmth == 1 {
			r.addRow()
		} else if time.Since(start) >= e.frame.budget {
			e.frame.moved = true
			return
		}
	}
	for r.sim.Tick() < r.last && time.Since(start) < e.frame.budget {
		for range min(steps, r.last-r.sim.Tick()) {
			r.sim.Step()
			if r.sim.Tick()%r.every == 0 || r.sim.Tick() == r.last {
				r.addRow()
			}
		}
	}
	e.frame.moved = true
	if err := r.sim.Err(); err != nil {
		e.writing = nil
		e.messages.complain(r.name+" was not saved.", err)
	} else if r.sim.Tick() == r.last {
		e.writing, e.frame.stale = nil, true
		e.unsaved.save(e.files, r.name, r.data)
	}
}

func (r *replay) addRow() {
	r.row = r.sim.Row(r.row[:0])
	r.data = table.AppendTick(r.data, r.seed, r.sim.Tick(), r.row)
}

// progress describes the file being written, or else the latest that waits to be saved, if there is one.
func (e *exporter) progress() []node {
	if e.writing == nil && len(e.unsaved) > 0 {
		return e.unsaved.offer(e.files, "csv", 0)
	}
	if e.writing == nil {
		return nil
	}
	bar := progress("export-progress", "Writing the CSV file", e.writing.sim.Tick(), e.writing.last)
	if e.writing.warmth < 1 {
		bar = progress(bar.ID, "Warming up for the CSV file", int(1000*e.writing.warmth), 1000)
	}
	return []node{bar, button("cancel-export", "Cancel", func() { e.writing = nil })}
}

// saveSlide saves the map and two charts as one picture.
func (e *exporter) saveSlide() {
	slide := picture.Slide{Title: e.player.name(), Footer: "EDEM · #" + e.player.link(), Stage: e.stage.view}
	for i, chart := range e.charts.onShow() {
		if i < 2 {
			slide.Charts = append(slide.Charts, e.charts.build(chart))
		}
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	if err := encoder.Encode(&file, slide.Image(e.options.theme(), e.options.Typeface)); err != nil {
		e.messages.report(err)
		return
	}
	e.files.save(e.fileName(".png"), file.Bytes())
}
