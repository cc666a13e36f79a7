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

// originalPrefix starts the names of the original future's columns.
const originalPrefix = "original_"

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

func (e *Exporter) saveScenario() { e.SaveFile(e.fileName(".toml"), e.Player.Both().TOML()) }

func (e *Exporter) saveCSV() {
	if e.csv.next != nil {
		e.Messages.Confirm("A CSV file is being written already")
		return
	}
	e.csv.start(e.writeCSV)
}

// writeCSV writes the run so far, as edem run does, and then in each row the original future's columns.
// It runs them again, as the history on screen is thinned.
func (e *Exporter) writeCSV(yield func(doing string, done float64) bool) {
	s, last, name := e.Player.Scenario(), e.Player.Tick, e.fileName(".csv")
	columns, futures := table.RunColumns(s), []core.Scenario{s}
	if original := e.Player.Compared(); e.Player.Original != nil {
		futures = append(futures, original)
		for _, c := range original.Columns() {
			columns = append(columns, table.Column{Name: originalPrefix + c.Name})
		}
	}
	var sims []*core.Simulation
	steps := func(sim *core.Simulation) int { return max(1, base.TurnsPerLook/max(100, sim.Agents())) }
	for _, future := range futures {
		sim, err := core.NewSimulation(future, core.DeferWarmUp())
		if err != nil {
			e.Messages.Report(err)
			return
		}
		for sim.WarmUp(steps(sim)) < 1 {
			if !yield("Warming up for the CSV file", sim.WarmUp(0)) {
				return
			}
		}
		sims = append(sims, sim)
	}
	seed, every, data := int(s.Number("seed")), int(plot.RoundStep(max(1, float64(last)/mostRows))), table.Header(columns)
	for tick := 0; tick <= last; tick++ {
		var row []float64
		for _, sim := range sims {
			sim.Advance(tick - sim.Tick())
			if sim.Err() != nil {
				e.Messages.Complain(name+" was not saved.", sim.Err())
				return
			}
			if tick%every == 0 || tick == last {
				row = append(row, sim.Row(nil)...)
			}
		}
		if row != nil {
			data = table.AppendTick(data, seed, tick, row)
		}
		if tick < last && tick%steps(sims[0]) == 0 && !yield("Writing the CSV file", float64(tick)/float64(last)) {
			return
		}
	}
	e.csv.finish(name, data)
}

// saveSlide saves the futures' maps and two charts as one picture.
func (e *Exporter) saveSlide() {
	slide := picture.Slide{Title: e.Player.Name(), Footer: "EDEM · #" + e.Player.Link(), Stage: e.watch.Stage.View}
	slide.Stage.Run, slide.Stage.Original = e.Player.Pictured()
	if p := e.Player; p.Original != nil {
		slide.Stage.Captions = base.Captions(p.Compared(), p.Scenario(), p.Tick)
	}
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
