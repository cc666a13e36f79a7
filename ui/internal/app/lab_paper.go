package app

import (
	"strings"

	"edem/internal/number"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

// paperLab computes the paper's numbers afresh.
type paperLab struct {
	*bench
	job *lab.Paper
}

func (*paperLab) name() string  { return paperName }
func (*paperLab) title() string { return "The paper's numbers" }

func (p *paperLab) latest() *lab.Job {
	if p.job == nil {
		return nil
	}
	return &p.job.Job
}

func (p *paperLab) restore(record string) (err error) {
	p.job, err = lab.RestorePaper(record)
	return err
}

func (p *paperLab) panel() []node {
	tools := row(button("run-paper", "Reproduce the paper", p.run))
	if p.job != nil && p.staged != paperName {
		tools.Children = append(tools.Children, button("show-paper", "Show its claims", func() { p.show(paperName) }))
	}
	return []node{text(panel.Muted, "Compute every number in the paper afresh, here and now."), tools}
}

// run shows the reproduction, and starts it unless one is under way.
func (p *paperLab) run() {
	if p.job == nil || !p.job.Running() {
		paper, err := lab.StartPaper()
		if err != nil {
			p.messages.report(err)
			return
		}
		p.setAside(p)
		p.job = paper
	}
	p.show(paperName)
}

func (p *paperLab) results() []node {
	table := node{Kind: panel.Table, ID: "claims", Label: "The paper's claims", Bare: true}
	table.Header = []string{"Claim", "Paper", "Ours", "Match"}
	claims, matched := p.job.Claims(), 0
	for _, claim := range claims {
		run, _, _ := strings.Cut(claim.Name, ".")
		ours, verdict := "…", ""
		if claim.Done {
			ours, verdict = number.Exact(number.Round(claim.Ours, 10)), "✗ no"
		}
		if claim.Match {
			verdict = "✓ yes"
			matched++
		}
		label := strings.Replace(run, "run", "Run ", 1) + ": " + claim.Label
		table.Rows = append(table.Rows, []string{label, number.Exact(number.Round(claim.Reference, 10)), ours, verdict})
	}
	title := number.Count(matched) + " of the paper's " + number.Count(len(claims)) + " numbers matched, to one part in a billion"
	nodes := []node{row(node{Kind: panel.Text, ID: "claims-matched", Style: panel.Heading, Label: title, Grow: true}, p.closeButton())}
	return append(append(nodes, p.jobRow(paperName, &p.job.Job, p.job.CSV)...), table)
}
