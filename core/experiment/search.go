package experiment

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"edem/core"
	"edem/internal/number"
)

// How a search spends its runs. The rest go to its generations.
const (
	leastSearch       = 100
	freshShare        = 0.1
	leastFresh        = 20
	mostFresh         = 10_000
	raceShare         = 0.3
	mostGenerations   = 12
	mostCandidates    = 512 // in a generation
	mostFinalists     = 16
	seedsForCandidate = 3 // at least, if the runs allow
	seedsForCondition = 8 // the same, to tell how often a condition holds
)

// Search looks for the settings that best meet a Goal, although every run is noisy. It breeds generations of
// candidates from the best of the last, races the finalists by halving their number, and then scores the
// winner on seeds that had no part in choosing it. Each of those stages runs all its candidates on the same new
// seeds. The base's seed picks the seeds and the candidates; the number of jobs changes nothing.
type Search struct {
	base   core.Scenario
	ranges []Range
	goal   Goal
	judge  judge
	row    []core.Column

	runs, fresh int // in all, and for the score
	generations int
	population  int

	stage      int // from 0
	broods     int // generations that had parents
	candidates []candidate
	haven      []float64 // a place well inside where the condition holds, once one is known
	sweep      *Sweep    // of the stage; nil when the search is over
	told       int       // of its runs
	done       int       // of all runs
	nextSeed   int
	scoring    bool
	chosenAt   float64
	met        bool
	draws      int
}

// candidate is a point, with what its runs have come to.
type candidate struct {
	place        []float64 // in the unit cube
	point        []core.Setting
	score        Mean
	runs, passes int
}

func (c *candidate) share() float64 { return float64(c.passes) / float64(c.runs) }

// shortfall allows for half a standard error, or the search would drift over a condition's edge behind those that passed by luck.
func (c *candidate) shortfall() float64 {
	share := c.share()
	return max(0, mostSeeds-share+math.Sqrt(share*(1-share)/float64(4*c.runs)))
}

// NewSearch returns a search of at most so many runs, or refuses a range that holds an invalid scenario.
func NewSearch(base core.Scenario, goal Goal, runs int, ranges ...Range) (*Search, error) {
	if runs < leastSearch {
		return nil, refuse("runs", "%s runs are too few; a search takes at least %d", number.Count(runs), leastSearch)
	}
	tried, err := tryRanges(base, runs, ranges)
	if err != nil {
		return nil, err
	}
	s := &Search{base: base, ranges: slices.Clone(ranges), goal: goal, row: tried.row, runs: runs}
	s.judge, err = newJudge(goal, ranges, tried)
	if err != nil {
		return nil, err
	}
	s.fresh = max(leastFresh, min(int(freshShare*float64(runs)), mostFresh))
	seeds := seedsForCandidate
	if j := s.judge; j.suchThat != nil && slices.ContainsFunc(j.suchThat.Reads, func(i int) bool { return i >= 2+len(ranges) }) {
		seeds = seedsForCondition // as it reads a result, and not just keys
	}
	s.generations = max(3, min(s.breeding()/(20*seeds), mostGenerations))
	s.population = min(max(12, s.breeding()/(s.generations+1)/seeds), mostCandidates)
	s.nextSeed = int(s.draw() * 1e9) // which leaves room for as many again
	s.begin(s.scattered(2*s.population), 2*s.breeding()/(s.generations+1))
	return s, nil
}

// breeding returns the runs for the generations, of which the first takes a double share.
func (s *Search) breeding() int { return s.runs - s.fresh - int(raceShare*float64(s.runs)) }

func (s *Search) draw() float64 {
	s.draws++
	return draw(int(s.base.Number("seed")), -1, s.draws)
}

// begin starts a stage of at most so many runs, among those of some candidates that differ.
func (s *Search) begin(candidates []candidate, runs int) {
	var points [][]core.Setting
	s.candidates = nil
	for _, c := range candidates {
		c.point = pointAt(s.ranges, c.place)
		if len(points) < runs && !slices.ContainsFunc(points, func(p []core.Setting) bool { return slices.Equal(p, c.point) }) {
			s.candidates, points = append(s.candidates, c), append(points, c.point)
		}
	}
	seeds := seedRange(s.nextSeed, s.nextSeed+runs/len(points)-1)
	s.nextSeed += seeds.Len()
	s.told, s.sweep = 0, &Sweep{base: s.base, seeds: seeds, points: points, cells: len(points), row: s.row}
}

// scattered returns a Latin hypercube: each key takes one value from each of so many equal parts of its range.
func (s *Search) scattered(count int) []candidate {
	candidates := make([]candidate, count)
	for key := range s.ranges {
		for i := range candidates {
			candidates[i].place = append(candidates[i].place, (float64(i)+s.draw())/float64(count))
			other := candidates[int(s.draw()*float64(i+1))].place
			other[key], candidates[i].place[key] = candidates[i].place[key], other[key]
		}
	}
	return candidates
}

// bred returns the best quarter of a generation and their offspring. Each is a parent moved by the
// difference between two others, as in differential evolution, so steps follow a valley and shrink with it.
func (s *Search) bred() (next []candidate) {
	if s.candidates[0].passes == 0 { // nothing to go by yet, and a hard condition is often met only at a range's end
		next = s.scattered(s.population)
		for _, c := range next {
			for i, at := range c.place {
				c.place[i] = orAnEnd(at)
			}
		}
		return next
	}
	parents := s.candidates[:min(len(s.candidates), max(4, s.population/4))]
	for parents[len(parents)-1].passes == 0 {
		parents = parents[:len(parents)-1]
	}
	s.broods++
	for _, parent := range parents {
		next = append(next, candidate{place: parent.place})
	}
	pick := func() []float64 { return parents[int(s.draw()*float64(len(parents)))].place }
	jitter := 0.4 / float64(int(1)<<(2*s.broods/3))
	// Once the steps have shrunk, a weak key would stay wherever the best parent happens to have it.
	for s.broods > 2 && len(s.ranges) > 1 && len(next) < s.population/2 {
		place := slices.Clone(parents[0].place)
		place[int(s.draw()*float64(len(place)))] = orAnEnd(s.draw())
		next = append(next, candidate{place: place})
	}
	for len(next) < s.population {
		place, from, to, stretch := slices.Clone(parents[int(s.draw()*s.draw()*float64(len(parents)))].place), pick(), pick(), s.draw()
		for i := range place {
			place[i] = max(0, min(place[i]+float64(stretch*(to[i]-from[i]))+float64(jitter*(s.draw()-s.draw())), 1))
			if s.ranges[i].list != nil && s.draw() < 0.2 { // choices have no neighbours
				place[i] = s.draw()
			}
		}
		next = append(next, candidate{place: place})
	}
	return next
}

// orAnEnd stretches a place in a range, so that a tenth of all places lie at each end.
func orAnEnd(place float64) float64 { return max(0, min(float64(1.25*place)-0.125, 1)) }

// Tell takes the Trial of the next run. Runner.Search does that itself; to carry an interrupted search on, tell a
// new one the Trials that were emitted. It reports false if the search is over.
func (s *Search) Tell(t Trial) bool {
	if s.sweep == nil {
		return false
	}
	c := &s.candidates[s.told/s.sweep.seeds.Len()]
	c.score.Add(t.Score)
	c.runs++
	if t.Passes {
		c.passes++
	}
	s.done++
	s.told++
	if s.told == s.sweep.Len() {
		s.advance()
	}
	return true
}

// advance ends a stage, and begins the next.
func (s *Search) advance() {
	if s.scoring {
		s.sweep = nil
		return
	}
	slices.SortStableFunc(s.candidates, func(a, b candidate) int {
		byScore := cmp.Compare(a.score.mean, b.score.mean)
		if s.goal.Maximize {
			byScore = -byScore
		}
		return cmp.Or(cmp.Compare(a.shortfall(), b.shortfall()), cmp.Compare(min(b.score.count, 1), min(a.score.count, 1)), byScore)
	})
	s.stage++
	if s.haven == nil && s.goal.SuchThat != "" {
		s.haven = havenAmong(s.candidates)
	}
	left, racing := s.runs-s.fresh-s.done, halved(s.candidates)
	if s.stage == s.generations {
		racing = s.finalists(min(mostFinalists, max(2, left/8)))
	}
	switch {
	case s.stage < s.generations:
		s.begin(s.bred(), s.breeding()/(s.generations+1))
	case len(racing) > 1:
		s.begin(racing, left/bits.Len(uint(len(racing)-1))) // the halvings to come
	default:
		s.scoring, s.chosenAt, s.met = true, racing[0].score.Estimate().Value, racing[0].share() >= mostSeeds
		s.begin([]candidate{{place: racing[0].place}}, s.fresh)
	}
}

// Runs returns how many runs, from the first, can be done with the Trials so far, and the most that there will be.
// Once the search is over, both are the number that it did.
func (s *Search) Runs() (ready, most int) {
	if s.sweep == nil {
		return s.done, s.done
	}
	return s.done - s.told + s.sweep.Len(), s.runs
}

// Point returns the settings of a run that is ready and not yet told, with its seed last.
func (s *Search) Point(run int) []core.Setting { return s.sweep.Settings(run - s.done + s.told) }

// Try does the run of a Point. It may be called from many goroutines.
func (s *Search) Try(ctx context.Context, r Runner, point []core.Setting) (Trial, error) {
	last := len(point) - 1
	seeds, err := ParseSeeds(point[last].Value)
	if err != nil {
		return Trial{}, err
	}
	result, err := r.Run(ctx, &Sweep{base: s.base, seeds: seeds, points: [][]core.Setting{point[:last]}, cells: 1, row: s.row}, 0)
	if err != nil {
		return Trial{}, err
	}
	return s.judge.trial(point, result), nil
}

// Found is the end of a search.
type Found struct {
	Scenario core.Scenario
	Point    []core.Setting // its varied keys

	Score    Estimate // its mean over the fresh Seeds that gave one
	Seeds    Seeds
	Scored   int     // so many gave one
	Passed   int     // and so many met the condition too
	ChosenAt float64 // its mean in the runs that chose it, which tends to flatter it
	Met      bool    // it passed in four of five of those runs, or of the fresh ones
}

// Search does the runs that a search still needs. If emit is not nil it is given each run's Trial in order, on
// the caller's goroutine. Memory does not grow with the number of runs.
func (r Runner) Search(ctx context.Context, s *Search, emit func(Trial) error) (Found, error) {
	for s.sweep != nil {
		sweep, first := s.sweep, s.told
		err := inOrder(ctx, r, sweep.Len()-first, func(ctx context.Context, run int) (Trial, error) {
			return s.Try(ctx, r, sweep.Settings(first+run))
		}, func(t Trial) error {
			s.Tell(t)
			if emit != nil {
				return emit(t)
			}
			return nil
		})
		if err != nil {
			return Found{}, err
		}
	}
	return s.Found()
}

// Found is for a search that is over.
func (s *Search) Found() (Found, error) {
	best := &s.candidates[0]
	scenario, err := s.base.With(best.point...)
	return Found{
		Scenario: scenario, Point: slices.Clone(best.point), Score: best.score.Estimate(),
		Seeds:  seedRange(s.nextSeed-s.fresh, s.nextSeed-1),
		Scored: best.score.count, Passed: best.passes, ChosenAt: s.chosenAt, Met: s.met || best.share() >= mostSeeds,
	}, err
}
