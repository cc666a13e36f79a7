package app

import (
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/fit"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shell"
	fitstudy "edem/internal/study/fit"
	"edem/ui/internal/dataset"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

func (f *fitLab) results() []node {
	job := f.job
	subject, _, _ := job.Plan()
	posterior, verdict := job.Posterior(), job.Verdict()
	var keys []fit.Parameter
	var sample []fit.Draw
	if posterior != nil {
		keys, sample = posterior.Parameters, posterior.Sample
	}
	drawn := fitstudy.KeysFigure(job.Ranges(), keys, sample, !job.Done()).Panels[0].(plot.Intervals)
	intervals := drawn.Rows
	f.picture = panel.Picture{
		Version: f.picture.Version + 1, Height: drawn.Height(),
		Draw: func(c *paint.Canvas, bounds paint.Rect) { drawn.Draw(c, bounds, f.options.theme(), nil) },
	}
	figure := tabulable(fitName, "the settings that come nearest", &f.asTable, &f.picture, drawn.Table)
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
