package lab

import (
	"math"
	"slices"

	"edem/core/experiment"
	"edem/internal/reference"
	"edem/ui/internal/task"
)

// Claim is one of the paper's numbers beside ours.
type Claim struct {
	Name      string // such as "run6.median_final"; the part before the first dot names a preset, or is "run9"
	Label     string // in words, without the run
	Reference float64
	Ours      float64 // NaN until Done
	Done      bool
	Match     bool // to one part in 10⁹
}

// Paper reproduces the paper's 40 claims.
type Paper struct {
	Job
	studies  []experiment.Study
	evidence [][][]float64 // by study, then run
	claims   []reference.Claim
}

// StartPaper starts the paper's runs 1 to 9, in that order.
func StartPaper() (*Paper, error) { return start(plan{}, newPaper) }

func newPaper(plan) (*Paper, error) {
	studies, err := experiment.Paper(experiment.Seeds{})
	if err != nil {
		return nil, err
	}
	p, runs := &Paper{studies: studies}, 0
	var ours []experiment.Claim
	for _, study := range studies {
		runs += study.Sweep.Len()
		p.evidence = append(p.evidence, make([][]float64, study.Sweep.Len()))
		ours = append(ours, study.Claims(nil)...)
	}
	p.claims = reference.Claims(ours)
	p.Job = Job{spec: task.Paper, order: inOrder(runs), numbers: make([][]float64, runs),
		sweep: studies[0].Sweep, accept: p.weigh, settle: func() {}}
	return p, nil
}

func (p *Paper) weigh(run int, numbers []float64) {
	study, run := task.Locate(p.studies, run)
	evidence := p.evidence[study]
	evidence[run] = numbers
	if slices.ContainsFunc(evidence, func(e []float64) bool { return e == nil }) {
		return
	}
	for _, ours := range p.studies[study].Claims(evidence) {
		p.claims[slices.IndexFunc(p.claims, func(c reference.Claim) bool { return c.Name == ours.Name })].Value = ours.Value
	}
}

// Claims returns all the claims, done or not, in the order of claims.csv.
func (p *Paper) Claims() []Claim {
	claims := make([]Claim, len(p.claims))
	for i, c := range p.claims {
		claims[i] = Claim{c.Name, c.Label, c.Reference, c.Value, !math.IsNaN(c.Value), c.Match()}
	}
	return claims
}

// CSV returns the claims. Once the job is done it is, byte for byte, edem paper's claims.csv.
func (p *Paper) CSV() []byte { return reference.ClaimsCSV(p.claims) }
