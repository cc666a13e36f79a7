package experiment

import (
	"context"
	"math"
	"slices"

	"edem/core"
	"edem/internal/number"
	"edem/internal/reference"
)

// maxPaperSeeds bounds the evidence that is kept for resampling.
const maxPaperSeeds = 10_000

// Study is one of the paper's experiments: its runs, and the claims that rest on them.
type Study struct {
	Name  string // a preset's, or "run9" for the grid
	Sweep *Sweep

	paperSeeds int // the paper ran seeds 1 to this
	analyses   []analysis
}

// Claim is a number that the paper reports: its Name, such as "run6.median_final", its Label in words, and its Value here.
type Claim = reference.Claim

// analysis derives some claims from a few numbers that it keeps of each run.
type analysis struct {
	claims []Claim // named within the study
	size   int     // how many numbers
	// witness returns a visitor of a run's ticks that writes those numbers to record.
	witness func(s core.Scenario, record []float64) func(*core.Simulation)
	// values computes the claims from records[cell][seed].
	values func(records [][][]float64, paperSeeds int) []float64
}

// Paper returns the studies of Arbuzov, Bei and Shvets (2026), runs 1 to 9. With the zero Seeds
// each has the seeds that the paper used; otherwise each has these, at most 10,000.
func Paper(seeds Seeds) ([]Study, error) {
	if seeds.Len() > maxPaperSeeds {
		return nil, refuse("seeds", "that is %s seeds; the limit for the paper is %s",
			number.Count(seeds.Len()), number.Count(maxPaperSeeds))
	}
	settled := []analysis{meanDeviation("", 500, math.MaxInt), extremeDeviations(500)}
	bubble := []analysis{medianFinal(), multipliers()}
	studies := []Study{
		{Name: "run1", paperSeeds: 10, analyses: settled},
		{Name: "run2", paperSeeds: 10, analyses: settled},
		{Name: "run3", paperSeeds: 10, analyses: settled},
		{Name: "run4", paperSeeds: 10, analyses: settled},
		{Name: "run5a", paperSeeds: 8, analyses: []analysis{
			meanDeviation("before.", 500, 2999),
			meanDeviation("after_shock.", 4000, 6999),
			meanDeviation("after_patience.", 8000, math.MaxInt),
		}},
		{Name: "run5b", paperSeeds: 8, analyses: []analysis{rmsDeviation()}},
		{Name: "run6", paperSeeds: 10, analyses: bubble},
		{Name: "run7-revert", paperSeeds: 10, analyses: bubble},
		{Name: "run7-trend", paperSeeds: 10, analyses: bubble},
		{Name: "run8", paperSeeds: 10, analyses: bubble},
		{Name: "run9", paperSeeds: 5, analyses: []analysis{gridCells()}},
	}
	for i := range studies {
		study, used := &studies[i], seeds
		if used.Len() == 0 {
			used = seedRange(1, study.paperSeeds)
		}
		var err error
		study.Sweep, err = paperSweep(study.Name, used)
		if err != nil {
			return nil, err
		}
	}
	return studies, nil
}

func paperSweep(name string, seeds Seeds) (*Sweep, error) {
	var settings []core.Setting
	var vary []string
	if name == "run9" {
		name, settings = "run6", []core.Setting{{Key: "ticks", Value: "1500"}}
		vary = []string{"balancer=-1:1:0.5", "sigma=5:30:5"}
	}
	s, err := core.Preset(name)
	if err != nil {
		return nil, err
	}
	s, err = s.With(settings...)
	if err != nil {
		return nil, err
	}
	return ParseSweep(s, seeds, vary...)
}

// Evidence does one run of a study, and returns its result and the numbers that the study's
// claims need of it. A visitor, if given, sees the run as in Trace.
func (r Runner) Evidence(ctx context.Context, study Study, run int, visit func(*core.Simulation) error) (Result, []float64, error) {
	size := 0
	for _, a := range study.analyses {
		size += a.size
	}
	evidence := make([]float64, size)
	var witnesses []func(*core.Simulation)
	rest := evidence
	for _, a := range study.analyses {
		witnesses, rest = append(witnesses, a.witness(study.Sweep.base, rest[:a.size])), rest[a.size:]
	}
	results, err := r.observe(ctx, study.Sweep, run, func(sim *core.Simulation) error {
		for _, witness := range witnesses {
			witness(sim)
		}
		if visit == nil {
			return nil
		}
		return visit(sim)
	})
	if err != nil {
		return Result{}, nil, err
	}
	return results[0], evidence, nil
}

// Claims does every run of a study and returns its claims.
func (r Runner) Claims(ctx context.Context, study Study) ([]Claim, error) {
	evidence, err := collect(ctx, r, study.Sweep.Len(), func(ctx context.Context, run int) ([]float64, error) {
		_, numbers, err := r.Evidence(ctx, study, run, nil)
		return numbers, err
	})
	if err != nil {
		return nil, err
	}
	return study.Claims(evidence), nil
}

// Claims returns the study's claims, given the Evidence of all its runs in order. Given nil, it
// returns them with NaN for their values.
func (s Study) Claims(evidence [][]float64) []Claim {
	var claims []Claim
	for _, a := range s.analyses {
		for _, claim := range a.claims {
			claims = append(claims, Claim{Name: s.Name + "." + claim.Name, Label: claim.Label, Value: math.NaN()})
		}
	}
	if evidence != nil {
		for i, value := range s.values(slices.Collect(slices.Chunk(evidence, s.Sweep.seeds.Len()))) {
			claims[i].Value = value
		}
	}
	return claims
}

// values computes every claim from evidence[cell][seed].
func (s Study) values(evidence [][][]float64) (values []float64) {
	start := 0
	for _, a := range s.analyses {
		records := make([][][]float64, len(evidence))
		for cell, runs := range evidence {
			records[cell] = make([][]float64, len(runs))
			for i, numbers := range runs {
				records[cell][i] = numbers[start : start+a.size]
			}
		}
		values, start = append(values, a.values(records, s.paperSeeds)...), start+a.size
	}
	return values
}
