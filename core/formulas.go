package core

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/formula"
	"edem/core/internal/market"
	"edem/core/internal/portable"
	"edem/core/internal/rule"
	"edem/internal/number"
	"edem/internal/table"
)

// formulaState keeps a run's formulas supplied with what they read, and works out its policies and measures.
// A run that has no formulas and is not watched has none, and pays nothing.
type formulaState struct {
	*vocabulary   `copy:"shared"`
	period, early int // ticks; see Description
	priceAt       int // the place of the price whose growth is the trend
	ticksAt       int

	markets  []ruledMarket // the market's, and then any twin's
	policies []activePolicy
	warmDays int
	row      []float64 `copy:"-"`
}

// ruledMarket is a market, with the book of rules that it obeys.
type ruledMarket struct {
	*rule.Book
	market       market.Market
	measures     []rule.Formula
	price, level float64 // at the end of the last period
}

// activePolicy is a policy, with the key that it sets.
type activePolicy struct {
	rule.Formula
	key Param
}

// startFormulas must come before the market's first tick, and before its warm-up.
func (s *Simulation) startFormulas() {
	v, d := s.scenario.vocabulary(), s.settings.Describe()
	f := &formulaState{vocabulary: v, period: max(1, d.Period), early: d.Early, ticksAt: v.find("ticks", v.keysAt, v.columnsAt)}
	f.priceAt = v.find(d.Index, v.columnsAt, v.measuresAt)
	if f.priceAt < 0 {
		f.priceAt = v.find(d.Column, v.columnsAt, v.measuresAt)
	}
	for _, m := range withTwin(s.market) {
		book := rule.NewBook(v.decisions, len(v.names), int(s.scenario.Number("seed")))
		f.markets = append(f.markets, ruledMarket{Book: book, market: m})
		if ruled, obeys := m.(market.Ruled); obeys {
			ruled.Obey(book)
		}
	}
	s.formulas = f
	for _, p := range s.scenario.Params() {
		f.set(Setting{p.Key, s.scenario.Get(p.Key)})
	}
	f.readColumns(false)
	f.measure()
	for _, ruled := range f.markets {
		if m, opens := ruled.market.(market.Opening); opens {
			m.Reopen()
		}
	}
}

func withTwin(m market.Market) []market.Market {
	if twinned, is := m.(market.Twinned); is && twinned.Twin() != nil {
		return []market.Market{m, twinned.Twin()}
	}
	return []market.Market{m}
}

func (f *formulaState) main() *ruledMarket { return &f.markets[0] }

// set takes the new value, in standard form, of any key.
func (f *formulaState) set(setting Setting) {
	section, name := sectionOf(setting.Key)
	var program *formula.Program
	if isFormula(setting.Key) && setting.Value != "" {
		program, _ = formula.Compile(setting.Value, f.scope(setting.Key)) // the scenario has been checked
	}
	for i := range f.markets {
		switch ruled := &f.markets[i]; section {
		case rules:
			ruled.Rule(f.decision(setting.Key).Kind).Formula = ruled.NewFormula(setting.Key, setting.Value, program)
		case measures:
			ruled.measures = append(ruled.measures, ruled.NewFormula(setting.Key, setting.Value, program))
		case knobs, "":
			ruled.Numbers[f.find(name, knobsAt, f.columnsAt)] = numberOf(setting.Value)
		}
	}
	if section != policy {
		return
	}
	f.policies = slices.DeleteFunc(f.policies, func(p activePolicy) bool { return p.Key == setting.Key })
	if program != nil {
		key, _ := f.steered(name)
		f.policies = append(f.policies, activePolicy{f.main().NewFormula(setting.Key, setting.Value, program), key})
		slices.SortFunc(f.policies, func(p, q activePolicy) int { return strings.Compare(p.Key, q.Key) })
	}
}

// numberOf reads a switch as 1 or 0, and a word as nothing.
func numberOf(value string) float64 {
	if i := slices.Index(market.Switch, value); i >= 0 {
		return float64(1 - i)
	}
	return table.Number(value)
}

func (f *formulaState) setClock(tick, ticks int) {
	for _, ruled := range f.markets {
		ruled.Tick, ruled.Numbers[tickAt], ruled.Numbers[f.ticksAt] = tick, float64(tick), float64(ticks)
	}
}

func (f *formulaState) endsPeriod(tick int) bool { return tick > 0 && (tick+f.early)%f.period == 0 }

// readColumns copies the markets' rows and, at a period's end, works out their trends.
func (f *formulaState) readColumns(periodEnds bool) {
	for i := range f.markets {
		ruled := &f.markets[i]
		f.row = ruled.market.Row(f.row[:0])
		copy(ruled.Numbers[f.columnsAt:], f.row[:f.measuresAt-f.columnsAt]) // a twin's row ends as the market's did
		price, level := ruled.Numbers[f.priceAt], ruled.market.Level()
		if periodEnds {
			ruled.Numbers[trendAt] = price/ruled.price - 1
			if math.IsNaN(ruled.Numbers[trendAt]) { // beyond float64's range
				ruled.Numbers[trendAt] = portable.Pow10(level-ruled.level) - 1
			}
		}
		ruled.price, ruled.level = price, level
	}
}

// measure works out the measures of the present row. One without an answer is empty, as is a percentage of nobody.
func (f *formulaState) measure() {
	for _, ruled := range f.markets {
		for i := range ruled.measures {
			ruled.Numbers[f.measuresAt+i], _ = ruled.Run(&ruled.measures[i])
		}
	}
}

// warmUp runs a warm-up day by day. Rules apply there, at a tick of 0; policies do not.
func (f *formulaState) warmUp(m market.Warming, ticks int) (done float64) {
	for done = m.WarmUp(0); done < 1 && ticks > 0 && f.failure() == nil; ticks-- {
		done = m.WarmUp(1)
		f.warmDays++
		if f.endsPeriod(f.warmDays) || done == 1 {
			f.readColumns(f.endsPeriod(f.warmDays))
			f.measure()
		}
	}
	return done
}

func (f *formulaState) failure() *rule.Failure {
	for i := range f.markets {
		if failure := f.markets[i].Failure; failure != nil {
			return failure
		}
	}
	return nil
}

// stepWithFormulas is Step for a run that has a formulaState.
func (s *Simulation) stepWithFormulas() {
	f := s.formulas
	if s.stop == nil {
		f.setClock(s.tick, s.scenario.Ticks())
		s.steer()
	}
	s.tick++
	if s.stop != nil {
		return
	}
	f.setClock(s.tick, s.scenario.Ticks())
	s.market.Step()
	if f.endsPeriod(s.tick) {
		f.readColumns(true)
	}
	f.measure()
	s.checkForStop()
}

// steer applies the present tick's shocks, and then the policies if it ends a period. Those all read
// the same numbers, so their order does not matter.
func (s *Simulation) steer() {
	f, before := s.formulas, s.applied
	s.applyShocks()
	f.row = f.row[:0]
	if f.endsPeriod(s.tick) {
		for i := range f.policies {
			value, err := f.main().Run(&f.policies[i].Formula)
			f.row = append(f.row, value)
			if err != nil {
				f.main().Fail(&f.policies[i].Formula, err.Error())
			}
		}
	}
	if len(f.row) == 0 && s.applied == before {
		return
	}
	var acted *activePolicy // first, since the settings last made sense
	for i, value := range f.row {
		if p := &f.policies[i]; !math.IsNaN(value) && f.failure() == nil {
			if s.settings.Check() == nil {
				acted = p
			}
			s.shock(Shock{s.tick, p.key.Key, p.key.nearest(value)})
		}
	}
	switch r := s.settings.Check(); {
	case r != nil && acted != nil:
		f.main().Fail(&acted.Formula, r.Key+": "+r.Cause)
	case r != nil:
		s.stop = &StopError{Tick: s.tick, Key: r.Key, Cause: "after a policy and then a shock, " + r.Cause}
	}
	s.checkForStop()
}

// nearest returns, in standard form, the value nearest to a number that a key can take.
func (p Param) nearest(value float64) string {
	if p.Choices != nil {
		return strconv.FormatBool(value != 0)
	}
	value = min(max(value, p.Min), p.Max)
	if p.Whole {
		value = float64(int(math.Round(value)))
	}
	return number.Exact(value)
}
