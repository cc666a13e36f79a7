package app

import (
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// bandSeeds is how many runs a band is drawn from.
const bandSeeds = 100

// bandLab runs the live scenario with many seeds, for a band behind its main chart.
type bandLab struct {
	*bench
	open    func(core.Scenario, error)
	job     *lab.Band
	earlier int // the revisions of the bands before it
}

func (*bandLab) name() string  { return bandName }
func (*bandLab) title() string { return "100 seeds" }

func (b *bandLab) latest() *lab.Job {
	if b.job == nil {
		return nil
	}
	return &b.job.Job
}

func (b *bandLab) restore(record string) (err error) {
	b.earlier = b.revision()
	b.job, err = lab.RestoreBand(record)
	return err
}

func (*bandLab) results() []node { return nil }

func (b *bandLab) run() {
	job, err := lab.StartBand(b.player.scenario(), bandSeeds)
	if err != nil {
		b.messages.report(err)
		return
	}
	b.setAside(b)
	b.earlier = b.revision()
	b.job = job
	b.leaveStage()
}

// fitting returns the band if it is of the live scenario and of the number on screen, or nil.
func (b *bandLab) fitting() *lab.Band {
	if b.job == nil || b.job.Impossible() || !b.player.runs(b.job.Scenario()) {
		return nil
	}
	if b.job.Of() != lab.HeadlineColumn(b.job.Scenario()) {
		return nil
	}
	return b.job
}

// revision grows whenever the band changes.
func (b *bandLab) revision() int {
	if b.job == nil {
		return 0
	}
	return b.earlier + b.job.Version()
}

func (b *bandLab) panel() []node {
	nodes := []node{
		text(panel.Muted, "One run is an anecdote. See where most runs of this scenario go."),
		row(button("run-band", "Run 100 seeds", b.run)),
	}
	job := b.job
	if job == nil {
		return nodes
	}
	if job.Impossible() {
		return append(nodes, column(panel.Problem, text(panel.Plain, sentence(job.Err().Error()))))
	}
	nodes = append(nodes, b.jobRow(bandName, &job.Job, job.CSV)...)
	band, d := job.Band(), b.player.current.Description()
	last := len(band.Ticks) - 1
	if !b.player.runs(job.Scenario()) {
		nodes = append(nodes, text(panel.Muted, "This band is of other settings than the live run has, so it is not drawn."),
			row(button("open-band-run", "Open its run", func() { b.open(job.Scenario(), nil) })))
	} else if last >= 0 {
		of, amount := "", " is at "+number.Power(band.Median[last])+" times "+d.Benchmark
		if !job.Done() {
			of = " of the " + number.Count(job.Seeds()) + " so far"
		}
		if job.Of() != lab.LevelColumn {
			amount = " has a " + strings.ToLower(d.Headline) + " of " + number.Power(band.Median[last])
		}
		summary := capital(d.When(band.Ticks[last])) + " the median run" + of + amount +
			"; eight in ten lie between " + number.Power(band.Low[last]) + " and " + number.Power(band.High[last]) + "."
		nodes = append(nodes, node{Kind: panel.Text, ID: "band-summary", Label: summary})
	}
	return nodes
}
