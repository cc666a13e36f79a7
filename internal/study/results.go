package study

import (
	"edem/core"
	"edem/core/experiment"
)

// Ensemble is most of a study that runs one scenario with some seeds, and keeps every run's numbers.
// A kind that embeds it adds Do and Report.
type Ensemble struct {
	Sweep   *experiment.Sweep
	Numbers [][]float64 // by run; nil until it is done
	Done    int

	plan   Plan
	length int
}

// NewEnsemble takes a plan with seeds, whose runs each give so many numbers.
func NewEnsemble(p Plan, length int) (Ensemble, error) {
	const mostSeeds = 1_000_000
	seeds, err := experiment.ParseSeeds(p.Text("seeds"))
	if err != nil {
		return Ensemble{}, err
	} else if seeds.Len() > mostSeeds {
		return Ensemble{}, Refuse("seeds", "the limit is a million seeds")
	}
	sweep, err := experiment.NewSweep(p.Scenario, seeds)
	return Ensemble{Sweep: sweep, Numbers: make([][]float64, seeds.Len()), plan: p.With("seeds", seeds.String()), length: length}, err
}

// Plan, Runs, Point, Layout and Take are those of a Study.

func (e *Ensemble) Plan() Plan                   { return e.plan }
func (e *Ensemble) Runs() (ready, total int)     { return len(e.Numbers), len(e.Numbers) }
func (e *Ensemble) Point(run int) []core.Setting { return e.Sweep.Settings(run) }
func (e *Ensemble) Layout() Layout               { return Numbered() }

func (e *Ensemble) Take(run int, numbers []float64) error {
	if len(numbers) != e.length {
		return ErrDamaged
	}
	e.Numbers[run] = numbers
	e.Done++
	return nil
}

// Queue puts results in order, for a study that can use them only so.
type Queue struct {
	Used  int // runs
	early map[int][]float64
}

// Add gives use each result that is now due, which reports whether it is one.
func (q *Queue) Add(run int, numbers []float64, use func(numbers []float64) bool) error {
	if q.early == nil {
		q.early = map[int][]float64{}
	}
	q.early[run] = numbers
	for ; q.early[q.Used] != nil; q.Used++ {
		if !use(q.early[q.Used]) {
			return ErrDamaged
		}
		delete(q.early, q.Used)
	}
	return nil
}
