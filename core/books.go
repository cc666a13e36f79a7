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
)

// books keeps a run's formulas supplied with what they read, and works out its policies and measures.
// A run that has no formulas and is not watched has none, and pays nothing.
type books struct {
	*vocabulary
	period, early int // ticks; see Description
	priceAt       int // the place of the price whose growth is the trend
	ticksAt       int

	accounts []account // the market's, and then any twin's
	policies []steering
	warmDays int
	row      []float64 // scratch
}

// account is the book of one market.
type account struct {
	*rule.Book
	market       market.Market
	measures     []rule.Formula
	price, level float64 // at the end of the last period
}

// steering is a policy.
type steering struct {
	rule.Formula
	key Param
}

// openBooks must come before the market's first tick, and before its warm-up.
func (s *Simulation) openBooks() {
	v, d := s.scenario.vocabulary(), s.settings.Describe()
	b := &books{vocabulary: v, period: max(1, d.Period), early: d.Early, ticksAt: v.find("ticks", v.keysAt, v.columnsAt)}
	b.priceAt = v.find(d.Index, v.columnsAt, v.measuresAt)
	if b.priceAt < 0 {
		b.priceAt = v.find(d.Column, v.columnsAt, v.measuresAt)
	}
	for _, m := range withTwin(s.market) {
		b.accounts = append(b.accounts, account{Book: rule.NewBook(v.decisions, len(v.names), int(s.scenario.Number("seed"))), market: m})
	}
	s.books = b
	b.handOut()
	for _, p := range s.scenario.Params() {
		b.set(Setting{p.Key, s.scenario.Get(p.Key)})
	}
	b.readColumns(false)
	b.measure()
	for _, a := range b.accounts {
		if m, opens := a.market.(market.Opening); opens {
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

func (b *books) handOut() {
	for _, a := range b.accounts {
		if m, obeys := a.market.(market.Ruled); obeys {
			m.Obey(a.Book)
		}
	}
}

// cloneFor returns the books of a market's clone.
func (b *books) cloneFor(clone market.Market) *books {
	c := *b
	c.accounts, c.policies, c.row = slices.Clone(b.accounts), slices.Clone(b.policies), nil
	for i, m := range withTwin(clone) {
		a := &c.accounts[i]
		a.Book, a.market, a.measures = a.Clone(), m, slices.Clone(a.measures)
	}
	c.handOut()
	return &c
}

func (b *books) main() *account { return &b.accounts[0] }

// set takes the new value, in standard form, of any key.
func (b *books) set(setting Setting) {
	section, name := sectionOf(setting.Key)
	var program *formula.Program
	if isFormula(setting.Key) && setting.Value != "" {
		program, _ = formula.Compile(setting.Value, b.scope(setting.Key)) // the scenario has been checked
	}
	for i := range b.accounts {
		switch a := &b.accounts[i]; section {
		case rules:
			a.Rule(b.decision(setting.Key).Kind).Formula = a.NewFormula(setting.Key, setting.Value, program)
		case measures:
			a.measures = append(a.measures, a.NewFormula(setting.Key, setting.Value, program))
		case knobs, "":
			a.Numbers[b.find(name, knobsAt, b.columnsAt)] = numberOf(setting.Value)
		}
	}
	if section != policy {
		return
	}
	b.policies = slices.DeleteFunc(b.policies, func(p steering) bool { return p.Key == setting.Key })
	if program != nil {
		key, _ := b.steered(name)
		b.policies = append(b.policies, steering{b.main().NewFormula(setting.Key, setting.Value, program), key})
		slices.SortFunc(b.policies, func(p, q steering) int { return strings.Compare(p.Key, q.Key) })
	}
}

// numberOf reads a switch as 1 or 0, and a word as nothing.
func numberOf(value string) float64 {
	if i := slices.Index(market.Switch, value); i >= 0 {
		return float64(1 - i)
	}
	if amount, err := strconv.ParseFloat(value, 64); err == nil {
		return amount
	}
	return math.NaN()
}

func (b *books) setClock(tick, ticks int) {
	for _, a := range b.accounts {
		a.Tick, a.Numbers[tickAt], a.Numbers[b.ticksAt] = tick, float64(tick), float64(ticks)
	}
}

func (b *books) endsPeriod(tick int) bool { return tick > 0 && (tick+b.early)%b.period == 0 }

// readColumns copies the markets' rows and, at a period's end, works out their trends.
func (b *books) readColumns(periodEnds bool) {
	for i := range b.accounts {
		a := &b.accounts[i]
		b.row = a.market.Row(b.row[:0])
		copy(a.Numbers[b.columnsAt:], b.row[:b.measuresAt-b.columnsAt]) // a twin's row ends as the market's did
		price, level := a.Numbers[b.priceAt], a.market.Level()
		if periodEnds {
			a.Numbers[trendAt] = price/a.price - 1
			if math.IsNaN(a.Numbers[trendAt]) { // beyond float64's range
				a.Numbers[trendAt] = portable.Pow10(level-a.level) - 1
			}
		}
		a.price, a.level = price, level
	}
}

// measure works out the measures of the present row. One without an answer is empty, as is a percentage of nobody.
func (b *books) measure() {
	for _, a := range b.accounts {
		for i := range a.measures {
			a.Numbers[b.measuresAt+i], _ = a.Run(&a.measures[i])
		}
	}
}

// warmUp runs a warm-up day by day. Rules apply there, at a tick of 0; policies do not.
func (b *books) warmUp(m market.Warming, ticks int) (done float64) {
	for done = m.WarmUp(0); done < 1 && ticks > 0 && b.failure() == nil; ticks-- {
		done = m.WarmUp(1)
		b.warmDays++
		if b.endsPeriod(b.warmDays) || done == 1 {
			b.readColumns(b.endsPeriod(b.warmDays))
			b.measure()
		}
	}
	return done
}

func (b *books) failure() *rule.Failure {
	for i := range b.accounts {
		if f := b.accounts[i].Failure; f != nil {
			return f
		}
	}
	return nil
}

// stepByTheBooks is Step for a run that has books.
func (s *Simulation) stepByTheBooks() {
	b := s.books
	if s.stop == nil {
		b.setClock(s.tick, s.scenario.Ticks())
		s.steer()
	}
	s.tick++
	if s.stop != nil {
		return
	}
	b.setClock(s.tick, s.scenario.Ticks())
	s.market.Step()
	if b.endsPeriod(s.tick) {
		b.readColumns(true)
	}
	b.measure()
	s.checkForStop()
}

// steer applies the present tick's shocks, and then the policies if it ends a period. Those all read
// the same numbers, so their order does not matter.
func (s *Simulation) steer() {
	b, before := s.books, s.applied
	s.applyShocks()
	b.row = b.row[:0]
	if b.endsPeriod(s.tick) {
		for i := range b.policies {
			value, err := b.main().Run(&b.policies[i].Formula)
			b.row = append(b.row, value)
			if err != nil {
				b.main().Fail(&b.policies[i].Formula, err.Error())
			}
		}
	}
	if len(b.row) == 0 && s.applied == before {
		return
	}
	var acted *steering // first, since the settings last made sense
	for i, value := range b.row {
		if p := &b.policies[i]; !math.IsNaN(value) && b.failure() == nil {
			if s.settings.Check() == nil {
				acted = p
			}
			s.shock(Shock{s.tick, p.key.Key, p.key.nearest(value)})
		}
	}
	switch r := s.settings.Check(); {
	case r != nil && acted != nil:
		b.main().Fail(&acted.Formula, r.Key+": "+r.Cause)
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
