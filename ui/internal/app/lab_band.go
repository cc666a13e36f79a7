package app

import (
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/band"
	"edem/ui/internal/panel"
)

// manySeeds are those of a band, and of the question whether a difference is luck.
const manySeeds = "1-100"

// bandDesk runs the live scenario with many seeds, for a band behind its main chart.
type bandDesk struct {
	desk
	earlier int // more than the revisions of the bands before it
}

func (b *bandDesk) restored()     { b.earlier += 1 << 20 }
func (*bandDesk) results() []node { return nil }

func (b *bandDesk) ask() {
	s := b.player.scenario()
	if b.start(study.Plan{Kind: bandName, Scenario: s}.With("seeds", manySeeds).With("column", study.HeadlineColumn(s))) {
		b.restored()
		b.side.leaveStage()
	}
}

// fitting returns the band if it is of the live scenario and of the number on screen, or nil.
func (b *bandDesk) fitting() *experiment.Band {
	if b.job == nil || !b.player.runs(b.job.Scenario()) || b.job.Report().Lacking != nil {
		return nil
	}
	if s := b.job.Study.(*band.Study); s.Of == study.HeadlineColumn(b.job.Scenario()) {
		return new(s.Band)
	}
	return nil
}

// revision grows whenever the band changes.
func (b *bandDesk) revision() int {
	if b.job == nil {
		return 0
	}
	return b.earlier + b.job.Version()
}

func (b *bandDesk) panel() []node {
	nodes := []node{text(panel.Muted, b.kind.Invitation), row(button("run-band", b.kind.Question, b.ask))}
	if b.job == nil {
		return nodes
	}
	report := b.job.Report()
	if report.Lacking != nil {
		b.job.Cancel() // no more runs can mend that
		return append(nodes, column(panel.Problem, text(panel.Plain, study.Sentence(report.Lacking.Error()))))
	}
	nodes = append(nodes, b.jobRow(b.job)...)
	if of := b.job.Scenario(); !b.player.runs(of) {
		return append(nodes, text(panel.Muted, "This band is of other settings than the live run has, so it is not drawn."),
			row(button("open-band-run", "Open its run", func() { b.editor.open(of, -1, nil) })))
	} else if report.Answer != "" {
		nodes = append(nodes, node{Kind: panel.Text, ID: "band-summary", Label: study.Sentence(report.Answer)})
	}
	return nodes
}
