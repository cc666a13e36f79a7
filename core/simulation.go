package core

import (
	"math"
	"slices"
	"strings"

	"edem/core/internal/deep"
	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Simulation is a scenario being run. It is not safe for concurrent use, but its clones are
// independent of it.
type Simulation struct {
	scenario Scenario        `copy:"shared"`
	settings market.Settings `copy:"shared"` // with the shocks so far
	market   market.Market
	tick     int
	applied  int  // shocks
	cold     bool // a warm-up is unfinished
	begun    bool // the market has run a tick, perhaps of its warm-up
	watched  bool
	size     int         // see Size
	hear     func(Event) `copy:"-"`

	options  market.Options `copy:"shared"`
	formulas *formulaState  // nil unless there are formulas, or it was watched before it had begun
	stop     *StopError     `copy:"shared"`
}

// Option changes how a Simulation is made.
type Option func(*options)

type options struct {
	market.Options
	deferred bool
}

// DeferWarmUp makes NewSimulation return before any warm-up, so that the caller can show its progress
// or give it up: see Simulation.WarmUp.
func DeferWarmUp() Option { return func(o *options) { o.deferred = true } }

// NewSimulation sets a scenario up, at tick 0.
func NewSimulation(scenario Scenario, with ...Option) (*Simulation, error) {
	if scenario.settings == nil {
		return nil, refuseEmpty()
	}
	var o options
	for _, option := range with {
		option(&o)
	}
	if o.Estimator != nil {
		if err := scenario.checkEstimator(); err != nil {
			return nil, err
		}
	}
	s := start(scenario, o.Options)
	if !o.deferred {
		s.WarmUp(math.MaxInt)
	}
	return s, nil
}

func start(scenario Scenario, o market.Options) *Simulation {
	s := &Simulation{scenario: scenario, settings: scenario.settings, market: scenario.settings.Start(o), options: o}
	if o.Estimator != nil || scenario.hasFormulas() {
		s.startFormulas()
		s.checkForStop()
	}
	s.WarmUp(0)
	return s
}

// WarmUp runs at most so many of the ticks that some markets have before their tick 0, and returns the
// share of them that is done. That is 1 from the start unless DeferWarmUp was given. Until it is, the
// simulation shows an unfinished town, and Step first does the rest.
func (s *Simulation) WarmUp(ticks int) (done float64) {
	switch m, warms := s.market.(market.Warming); {
	case !warms || s.stop != nil:
		done = 1
	case s.formulas == nil:
		done = m.WarmUp(ticks)
	default:
		done = s.formulas.warmUp(m, ticks)
		s.checkForStop()
		if s.stop != nil {
			done = 1
		}
	}
	s.begun, s.cold = s.begun || s.cold && ticks > 0, done < 1
	return done
}

// Scenario returns what is being run.
func (s *Simulation) Scenario() Scenario { return s.scenario }

// Tick returns how many ticks have been run.
func (s *Simulation) Tick() int { return s.tick }

// Step applies the shocks of the present tick, then runs the next. It goes on past the
// scenario's last tick. A formula can stop the run: see Err.
func (s *Simulation) Step() {
	if s.cold {
		s.WarmUp(math.MaxInt)
	}
	s.begun = true
	if s.formulas != nil {
		s.stepWithFormulas()
		return
	}
	s.applyShocks()
	s.market.Step()
	s.tick++
}

func (s *Simulation) applyShocks() {
	for s.applied < len(s.scenario.shocks) && s.scenario.shocks[s.applied].Tick == s.tick {
		s.shock(s.scenario.shocks[s.applied])
		s.applied++
	}
}

func (s *Simulation) shock(shock Shock) {
	if d := s.scenario.definition(); d.Index(shock.Key) >= 0 {
		s.settings = d.With(s.settings, d.Index(shock.Key), shock.Value)
		s.market.Shock(s.settings, shock.Key)
	}
	if s.formulas != nil {
		s.formulas.set(Setting{shock.Key, shock.Value})
	}
}

// Get returns the value that a key had in the latest tick, in the form of Scenario.Get. Unlike
// Scenario.GetAt, it knows what policies have done.
func (s *Simulation) Get(key string) string {
	d, key := s.scenario.definition(), standardKey(key)
	if i := d.Index(key); i >= 0 && key != "ticks" {
		return d.Get(s.settings, i)
	}
	if section, name := sectionOf(key); section == knobs && s.scenario.ownIndex(key) >= 0 {
		return number.Exact(s.formulas.main().Numbers[s.formulas.find(name, knobsAt, s.formulas.keysAt)])
	}
	return s.scenario.GetAt(key, s.tick-1)
}

// Advance steps so many times.
func (s *Simulation) Advance(ticks int) {
	for range ticks {
		s.Step()
	}
}

// Row appends one value for each of the scenario's Columns. NaN stands for an empty cell.
func (s *Simulation) Row(dst []float64) []float64 {
	first := len(dst)
	dst = s.market.Row(dst)
	if s.formulas != nil {
		dst = append(dst, s.formulas.main().Numbers[s.formulas.measuresAt:]...)
	}
	for i := first; s.stop != nil && i < len(dst); i++ {
		dst[i] = math.NaN()
	}
	return dst
}

// Value returns one column of the row by its name, such as "value_over_true". At every tick of a
// long run, Row is quicker.
func (s *Simulation) Value(column string) (float64, error) {
	var names []string
	for i, c := range s.scenario.Columns() {
		if c.Name == column {
			return s.Row(nil)[i], s.Err()
		}
		names = append(names, c.Name)
	}
	return math.NaN(), refuse("", "this run has no column %s%s; it has %s",
		suggest.Quote(column), suggest.Hint(column, names), strings.Join(names, ", "))
}

// Level returns log10 of the market's price over its benchmark: value over fair value, say, or
// market price over textbook price. It is always finite.
func (s *Simulation) Level() float64 { return s.market.Level() }

// Agents returns how many agents there are, which the cost of a tick follows.
func (s *Simulation) Agents() int { return s.market.Population() }

// Totals counts what has happened since tick 0, watched or not. In the speculative market a sale
// is a listing's first winning bid.
func (s *Simulation) Totals() Totals { return s.market.Totals() }

// Clone returns a copy that continues exactly as the original does, and is watched if that is.
func (s *Simulation) Clone() *Simulation {
	c, bytes := deep.Copy(s)
	c.size = bytes
	return c
}

// Size returns about how many bytes a Clone held when it was made, and 0 for a simulation that is none.
func (s *Simulation) Size() int { return s.size }

// Reschedule changes the run's future. The scenario may differ from the present one only in its
// name, its ticks and its shocks from the present tick on. If those bring the run's first formula, it
// is run again up to the present to learn what that can read, unless it was watched from its start.
func (s *Simulation) Reschedule(scenario Scenario) error {
	if s.scenario.withTicks(scenario.Ticks()).settings != scenario.settings || !slices.Equal(s.scenario.own, scenario.own) {
		return refuse("", "the starting settings differ, which needs a new run")
	}
	if !slices.Equal(scenario.shocksBefore(s.tick), s.scenario.shocksBefore(s.tick)) {
		return refuse("shocks", "the shocks before tick %d differ, and those have already happened", s.tick)
	}
	if scenario.Ticks() != s.scenario.Ticks() && scenario.readsBefore("ticks", s.tick) {
		return refuse("ticks", "a formula has read this key, so another length needs a new run")
	}
	s.scenario = scenario
	if s.formulas == nil && scenario.hasFormulas() {
		s.runAgain()
	}
	return nil
}

func (s *Simulation) runAgain() {
	again := start(s.scenario, s.options)
	if s.watched {
		again.Watch()
	}
	if !s.cold {
		again.WarmUp(math.MaxInt)
	}
	again.Advance(s.tick)
	again.hear = s.hear
	*s = *again
	s.Listen(s.hear)
}

// Columns describes the values of a row, which no shock changes. Seed and tick are not among them.
func (s Scenario) Columns() []Column {
	if s.settings == nil {
		return nil
	}
	columns := s.settings.Columns()
	for _, own := range s.ownIn(measures) {
		_, name := sectionOf(own.Key)
		columns = append(columns, Column{Name: name, Label: name, Help: own.Value, Chart: own.Key})
	}
	return columns
}

// GetAt returns the value that a key is set to for the step after a tick, in the form of Get.
// It goes by the shocks alone, as only a run knows what a policy does.
func (s Scenario) GetAt(key string, tick int) string {
	key = standardKey(key)
	for _, shock := range slices.Backward(s.shocksBefore(min(tick, maxTicks) + 1)) {
		if shock.Key == key {
			return shock.Value
		}
	}
	return s.Get(key)
}

func (s Scenario) shocksBefore(tick int) []Shock {
	n, _ := slices.BinarySearchFunc(s.shocks, tick, func(shock Shock, tick int) int { return shock.Tick - tick })
	return s.shocks[:n]
}
