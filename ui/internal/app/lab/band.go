package lab

import (
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/band"
	"edem/ui/internal/panel"
)

// manySeeds are those of a band, and of the question whether a difference is luck.
const manySeeds = "1-100"

// bandDesk runs the live scenario with many seeds, for a band behind its main chart.
type bandDesk struct{ desk }

func (*bandDesk) results() []node { return nil }

func (b *bandDesk) ask() {
	s := b.Player.Scenario()
	b.start(study.Plan{Kind: bandName, Scenario: s}.With("seeds", manySeeds).With("column", study.HeadlineColumn(s)))
}

// fitting returns the band if it is of the live scenario and of the number on screen, or nil.
func (b *bandDesk) fitting() *experiment.Band {
	if b.job == nil || !b.Player.Runs(b.job.Scenario()) || b.job.Report().Lacking != nil {
		return nil
	}
	if s := b.job.Study.(*band.Study); s.Of == study.HeadlineColumn(b.job.Scenario()) {
		return new(s.Band)
	}
	return nil
}

func (b *bandDesk) panel() []node {
	nodes := []node{panel.Muted.Text(b.kind.Invitation), panel.NewRow(panel.NewPrimary("run-band", findOut, b.ask))}
	if b.job == nil {
		return nodes
	}
	report := b.job.Report()
	if report.Lacking != nil {
		b.job.Cancel() // no more runs can mend that
		why := panel.NewButton("open-stopped-run", "Open that run, to see why", func() {
			s := b.job.Study.(*band.Study)
			stopped, err := s.Sweep.Scenario(s.Stopped)
			b.Editor.Open(stopped, stopped.Ticks(), err)
		})
		return append(nodes, panel.Problem.Column(panel.Plain.Text(study.Sentence(report.Lacking.Error())), panel.NewRow(why)))
	}
	nodes = append(nodes, b.jobRow(b.job)...)
	if of := b.job.Scenario(); !b.Player.Runs(of) {
		return append(nodes, panel.Muted.Text("This band is of other settings than the live run has, so it is not drawn."),
			panel.NewRow(panel.NewButton("open-band-run", "Open its run", func() { b.Editor.Open(of, -1, nil) })))
	} else if report.Answer != "" {
		nodes = append(nodes, node{Kind: panel.Text, ID: "band-summary", Label: study.Sentence(report.Answer)})
	}
	return nodes
}
