package app

import (
	"bytes"
	"image/png"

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
	watch  *watchRoom
	keeper *keeper
	csv    maker
	film   filmer
}

// newExporter exports what a keeper follows.
func newExporter(k *keeper) *exporter {
	s, w := k.services, k.watch
	film := filmer{maker: maker{services: s, kind: "film"}, watch: w, seconds: usualFilmSeconds, mostBytes: mostFilmBytes}
	return &exporter{services: s, watch: w, keeper: k, csv: maker{services: s, kind: "csv"}, film: film}
}

// carryOn spends a frame's budget on each file that is being made.
func (e *exporter) carryOn() {
	e.csv.carryOn()
	e.film.carryOn()
}

// banner shows the files that are being made, or wait to be saved.
func (e *exporter) banner() []node { return append(e.csv.banner(), e.film.banner()...) }

func (e *exporter) fileName(extension string) string {
	return fileName(e.player.scenario().Name(), extension)
}

func (e *exporter) saveScenario() { e.saveFile(e.fileName(".toml"), e.player.scenario().TOML()) }

func (e *exporter) saveCSV() {
	if e.csv.next != nil {
		e.messages.confirm("A CSV file is being written already")
		return
	}
	e.csv.start(e.writeCSV)
}

// writeCSV writes the run so far, as edem run does. It runs it again, as the history on screen is thinned.
func (e *exporter) writeCSV(yield func(doing string, done float64) bool) {
	s, last, name := e.player.scenario(), e.player.tick, e.fileName(".csv")
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	if err != nil {
		e.messages.report(err)
		return
	}
	steps := func() int { return max(1, turnsPerLook/max(100, sim.Agents())) }
	for warmth := sim.WarmUp(steps()); warmth < 1; warmth = sim.WarmUp(steps()) {
		if !yield("Warming up for the CSV file", warmth) {
			return
		}
	}
	seed, every := int(s.Number("seed")), int(plot.RoundStep(max(1, float64(last)/mostRows)))
	data := table.AppendTick(table.Header(table.RunColumns(s)), seed, 0, sim.Row(nil))
	for sim.Tick() < last && sim.Err() == nil {
		for range min(steps(), last-sim.Tick()) {
			sim.Step()
			if sim.Tick()%every == 0 || sim.Tick() == last {
				data = table.AppendTick(data, seed, sim.Tick(), sim.Row(nil))
			}
		}
		if !yield("Writing the CSV file", float64(sim.Tick())/float64(last)) {
			return
		}
	}
	e.messages.complain(name+" was not saved.", sim.Err())
	if sim.Err() == nil {
		e.csv.finish(name, data)
	}
}

// saveSlide saves the map and two charts as one picture.
func (e *exporter) saveSlide() {
	slide := picture.Slide{Title: e.player.name(), Footer: "EDEM · #" + e.player.link(), Stage: e.watch.stage.view}
	for i, chart := range e.watch.charts.onShow() {
		if i < 2 {
			slide.Charts = append(slide.Charts, e.watch.charts.build(chart))
		}
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	if err := encoder.Encode(&file, slide.Image(e.options.theme(), e.options.Typeface)); err != nil {
		e.messages.report(err)
		return
	}
	e.saveFile(e.fileName(".png"), file.Bytes())
}
