package share

import (
	"bytes"
	"image/png"

	"edem/core"
	"edem/internal/picture"
	"edem/internal/plot"
	"edem/internal/table"
	"edem/ui/internal/app/base"
	"edem/ui/internal/app/watch"
)

// mostRows keeps an exported table within what a spreadsheet and a phone can hold.
const mostRows = 200_000

// Exporter makes files of the run on show.
type Exporter struct {
	*base.Services
	watch  *watch.Room
	keeper *Keeper
	csv    maker
	Film   filmer
}

// NewExporter exports what a keeper follows.
func NewExporter(k *Keeper) *Exporter {
	s, w := k.Services, k.watch
	film := filmer{maker: maker{Services: s, kind: "film"}, watch: w, seconds: usualFilmSeconds, MostBytes: mostFilmBytes}
	return &Exporter{Services: s, watch: w, keeper: k, csv: maker{Services: s, kind: "csv"}, Film: film}
}

// CarryOn spends a frame's budget on each file that is being made.
func (e *Exporter) CarryOn() {
	e.csv.carryOn()
	e.Film.carryOn()
}

// Banner shows the files that are being made, or wait to be saved.
func (e *Exporter) Banner() []node { return append(e.csv.banner(), e.Film.banner()...) }

func (e *Exporter) fileName(extension string) string {
	return fileName(e.Player.Scenario().Name(), extension)
}

func (e *Exporter) saveScenario() { e.SaveFile(e.fileName(".toml"), e.Player.Scenario().TOML()) }

func (e *Exporter) saveCSV() {
	if e.csv.next != nil {
		e.Messages.Confirm("A CSV file is being written already")
		return
	}
	e.csv.start(e.writeCSV)
}

// writeCSV writes the run so far, as edem run does. It runs it again, as the history on screen is thinned.
func (e *Exporter) writeCSV(yield func(doing string, done float64) bool) {
	s, last, name := e.Player.Scenario(), e.Player.Tick, e.fileName(".csv")
	sim, err := core.NewSimulation(s, core.DeferWarmUp())
	if err != nil {
		e.Messages.Report(err)
		return
	}
	steps := func() int { return max(1, base.TurnsPerLook/max(100, sim.Agents())) }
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
	e.Messages.Complain(name+" was not saved.", sim.Err())
	if sim.Err() == nil {
		e.csv.finish(name, data)
	}
}

// saveSlide saves the map and two charts as one picture.
func (e *Exporter) saveSlide() {
	slide := picture.Slide{Title: e.Player.Name(), Footer: "EDEM · #" + e.Player.Link(), Stage: e.watch.Stage.View}
	for i, chart := range e.watch.Charts.OnShow() {
		if i < 2 {
			slide.Charts = append(slide.Charts, e.watch.Charts.Build(chart))
		}
	}
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	if err := encoder.Encode(&file, slide.Image(e.Options.Theme(), e.Options.Typeface)); err != nil {
		e.Messages.Report(err)
		return
	}
	e.SaveFile(e.fileName(".png"), file.Bytes())
}
