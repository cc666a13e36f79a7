package app

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shell"
	"edem/ui/internal/dataset"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

const fitBins = 24

func (f *fitLab) results() []node {
	job := f.job
	subject, _, _ := job.Plan()
	posterior, verdict := job.Posterior(), job.Verdict()
	intervals, rows := intervalsOf(job.Ranges(), posterior, !job.Done())
	f.picture = panel.Picture{
		Version: f.picture.Version + 1, Height: intervals.Height(),
		Draw: func(c *paint.Canvas, bounds paint.Rect) { intervals.Draw(c, bounds, f.options.theme()) },
	}
	figure := tabulable(fitName, "the settings that come nearest", &f.asTable, &f.picture, func() ([]string, [][]string) {
		return []string{"Key", "Tried", "Median", "90% interval", "Identified"}, rows
	})
	for _, v := range intervals {
		if !f.asTable {
			figure.body.Label += ". " + v.Label + ": " + v.Text
		}
	}
	answer := sentence(verdict.Headline)
	if posterior == nil && job.Running() {
		answer = "Waiting for enough runs."
	}
	watch := disabledIf(posterior == nil, button("watch-fit", "Watch the fitted market", func() { f.watch(posterior) }))
	if job.Done() {
		watch.Style = panel.Primary
	}
	progress := f.jobRow(fitName, &job.Job, job.CSV)
	progress[0].Children = append(progress[0].Children, watch)
	nodes := slices.Concat([]node{
		row(growing(text(panel.Heading, "Which settings resemble "+subject.Title+"?")), figure.latch, f.closeButton()),
		named("fit-answer", column(panel.Notice, text(panel.Plain, answer))),
	}, progress)
	if len(intervals) > 0 {
		nodes = append(nodes, figure.body, named("fit-keys", text(panel.Plain, strings.Join(verdict.Keys, "\n"))))
	}
	for _, part := range []struct {
		id, heading string
		sentences   []string
	}{{"fit-misses", "What the model does not reproduce", verdict.Misses}, {"fit-fits", "What fits", verdict.Fits}} {
		if part.sentences != nil {
			nodes = append(nodes, text(panel.Heading, part.heading), named(part.id, text(panel.Plain, strings.Join(part.sentences, "\n"))))
		}
	}
	cautions := strings.Join(append(verdict.Cautions, f.provenance()), " ")
	return append(nodes, text(panel.Muted, cautions), f.commandLine(fitName, f.command()))
}

// provenance says what was fitted, and to what.
func (f *fitLab) provenance() string {
	subject, _, _ := f.job.Plan()
	words := "Each interval is a 90% one. The scenario is “" + nameOf(f.job.Scenario()) + "”."
	if !f.isOf(f.player.scenario()) {
		words += " The live run has other settings."
	}
	if subject.Start == "" {
		return words + " " + strings.Replace(countriesCredit, "Their", "The country's", 1)
	}
	switch words += " The series' mean growth is taken out, so its trend is neither fitted nor explained, " +
		"and nor are the dates of its booms and busts."; {
	case !f.isOfSeries():
		return words + " This fit is of another series than the one in use now."
	case f.data.foreign():
		return words + " The command needs the series exported as " + dataset.ExportName + "."
	}
	return words
}

func (f *fitLab) command() string {
	subject, runs, ranges := f.job.Plan()
	words := varyFlags(ranges)
	if subject.TicksPerYear > 0 {
		words = append(words, "--ticks-per-year", strconv.Itoa(subject.TicksPerYear))
	}
	words = append(words, "--runs", strconv.Itoa(runs), "--out", "fit")
	return shell.Command("edem", "fit", f.job.Scenario().Link(-1)) + " " + subject.Flags + " " + shell.Command(words...)
}

// intervalsOf returns a figure and a table's row for each key. There may be no posterior yet.
func intervalsOf(ranges []experiment.Range, posterior *fit.Posterior, early bool) (
	all plot.Intervals, rows [][]string,
) {
	read := func(text string) float64 {
		value, _ := strconv.ParseFloat(text, 64) // a fit's ranges are of numbers
		return value
	}
	for i, r := range ranges {
		low, high := read(r.At(0)), read(r.At(1))
		v := plot.Interval{Label: r.Param().Label, Text: "–", From: number.Short(low), To: number.Short(high), Colour: plot.Blue}
		if v.Label != r.Param().Key && !isKnob(r.Param().Key) { // the verdict and the command name it by its key
			v.Label += " · " + r.Param().Key
		}
		cells := []string{v.Label, v.From + " to " + v.To, "–", "–", "–"}
		if posterior != nil {
			p := posterior.Parameters[i]
			place := func(text string) float64 { return (read(text) - low) / cmp.Or(high-low, 1) }
			short := func(text string) string { return number.Short(number.Round(read(text), 3)) }
			v.Low, v.Median, v.High, v.Weights = place(p.Low), place(p.Median), place(p.High), make([]float64, fitBins)
			for _, draw := range posterior.Sample {
				v.Weights[max(0, min(int(draw.Place[i]*fitBins), fitBins-1))] += draw.Weight
			}
			cells[3] = short(p.Low) + " to " + short(p.High)
			switch {
			case p.Identified:
				v.Text, cells[2], cells[4] = cells[3], short(p.Median), "Yes"
			case early && p.Doubt == "":
				v.Text, cells[4] = cells[3]+" so far", "Not yet"
			case early:
				v.Text, v.Colour, cells[4] = "not yet identified", plot.Grey, "Not yet"
			default:
				v.Text, v.Colour, cells[4] = "not identified", plot.Grey, "No: "+string(p.Doubt)
			}
		}
		all, rows = append(all, v), append(rows, cells)
	}
	return all, rows
}

// isOf passes over the keys that the fit sets itself, so that the fitted market counts.
func (f *fitLab) isOf(live core.Scenario) bool {
	of := f.job.Scenario()
	_, _, ranges := f.job.Plan()
	alike := of.Market() == live.Market() && slices.Equal(of.Shocks(), live.Shocks())
	return alike && !slices.ContainsFunc(allParams(of, live), func(p core.Param) bool {
		fitted := p.Key == "ticks" || p.Month || slices.ContainsFunc(ranges, func(r lab.Range) bool { return r.Key == p.Key })
		return !fitted && of.Get(p.Key) != live.Get(p.Key)
	})
}
