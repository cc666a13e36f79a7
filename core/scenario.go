package core

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"edem/core/internal/market"
	"edem/internal/number"
	"edem/internal/suggest"
)

// Limits on a scenario.
const (
	maxNameLength = 1000 // characters, which keeps a name fit for a title
	maxTicks      = market.MaxTicks
	maxShocks     = 100_000
)

// Scenario determines a run completely: a market, its settings, a seed and the shocks.
// It is an immutable value, and valid unless it is the zero Scenario.
type Scenario struct {
	preset   string // the preset it was derived from, if any, which keeps its link short
	name     string
	market   string
	settings market.Settings // at the start
	own      []Setting       // likewise: knobs, rules, policies and measures
	shocks   []Shock         // by tick, then in the order given
	original string          // as a link or a file names it; see Futures
}

// Setting gives one key a value, written as a user would: "15", "15%", "0,5", "netlogo".
type Setting struct{ Key, Value string }

// Set returns the Setting that gives a key exactly this number.
func Set(key string, value float64) Setting { return Setting{key, number.Exact(value)} }

// At returns the setting as a shock at a tick.
func (s Setting) At(tick int) Shock { return Shock{tick, s.Key, s.Value} }

// Shock changes one key during a run: after row Tick is recorded and before the next tick.
type Shock struct {
	Tick       int
	Key, Value string
}

// NewScenario returns a market with its defaults, changed by the settings.
func NewScenario(marketName string, settings ...Setting) (Scenario, error) {
	d := definitionOf(fold(marketName))
	if d == noMarket {
		return Scenario{}, refuse("market", "unknown market %s%s; it must be one of %s",
			suggest.Quote(marketName), suggest.Hint(marketName, Markets()), strings.Join(Markets(), ", "))
	}
	return Scenario{market: d.Name, settings: d.Defaults}.With(settings...)
}

func (s Scenario) definition() *market.Definition { return definitionOf(s.market) }

// Name returns the scenario's title, which may be empty. It is a user's text.
func (s Scenario) Name() string { return s.name }

// Market returns the name of the scenario's market.
func (s Scenario) Market() string { return s.market }

// Preset returns the name of the preset the scenario was derived from, or "".
func (s Scenario) Preset() string { return s.preset }

// Ticks returns the length of the run.
func (s Scenario) Ticks() int {
	if s.settings == nil {
		return 0
	}
	return s.settings.Length()
}

// withTicks returns the scenario with a length that is in range.
func (s Scenario) withTicks(ticks int) Scenario {
	d := s.definition()
	s.settings = d.With(s.settings, d.Index("ticks"), strconv.Itoa(ticks))
	return s
}

// Shocks returns the shocks in the order they apply, with keys and values in standard form.
func (s Scenario) Shocks() []Shock { return slices.Clone(s.shocks) }

// Get returns a key's starting value in standard form, or "" if the scenario has no such key.
// The key may be written as loosely as for With.
func (s Scenario) Get(key string) string {
	d, key := s.definition(), standardKey(key)
	if i := d.Index(key); i >= 0 {
		return d.Get(s.settings, i)
	}
	if i := s.ownIndex(key); i >= 0 {
		return s.own[i].Value
	}
	return ""
}

// Number returns Get as a number, or 0 if it is not one.
func (s Scenario) Number(key string) float64 {
	value, _ := strconv.ParseFloat(s.Get(key), 64)
	return value
}

// Equal reports whether two scenarios have the same name, settings, formulas and shocks.
func (s Scenario) Equal(other Scenario) bool {
	return s.name == other.name && s.settings == other.settings && slices.Equal(s.own, other.own) && slices.Equal(s.shocks, other.shocks)
}

// With returns the scenario with other starting values, or another "name". The settings are
// checked together, so their order does not matter; a key may be given only once. A key such as
// "knobs.chase", "rules.bid", "policy.sigma" or "measures.gap" is added if it is new, and removed by an empty value.
func (s Scenario) With(settings ...Setting) (Scenario, error) {
	s, err := s.assign(settings)
	if err != nil {
		return Scenario{}, err
	}
	return s.WithShocks(s.shocks)
}

// assign applies settings and checks the start, but not the shocks.
func (s Scenario) assign(settings []Setting) (Scenario, *InputError) {
	if s.settings == nil {
		return s, refuseEmpty()
	}
	var seen []string
	for _, setting := range settings {
		key, err := s.set(setting)
		if err != nil {
			return s, err
		}
		if slices.Contains(seen, key) {
			return s, refuse(key, "this key is given twice; keep one")
		}
		seen = append(seen, key)
	}
	if err := refused(s.settings.Check()); err != nil {
		return s, err
	}
	if err := refused(s.settings.CheckStart()); err != nil {
		return s, err
	}
	err := s.checkOwn()
	return s, err
}

// set applies one setting and returns its key in standard form.
func (s *Scenario) set(setting Setting) (string, *InputError) {
	switch key := fold(setting.Key); key {
	case "name":
		s.name = strings.TrimSpace(strings.ToValidUTF8(setting.Value, "\uFFFD"))
		if utf8.RuneCountInString(s.name) > maxNameLength {
			return key, refuse(key, "the name is too long; the limit is %d characters", maxNameLength)
		}
		return key, nil
	case "market":
		if fold(setting.Value) != s.market {
			return key, refuse(key, "this scenario's market is %s; for another, start from one of its presets or a file", s.market)
		}
		return key, nil
	}
	p, err := s.param(setting.Key)
	if err != nil {
		return "", err
	}
	if section, _ := sectionOf(p.Key); section != "" {
		return p.Key, s.setOwn(p, setting.Value)
	}
	_, err = s.setKey(p, setting.Value)
	return p.Key, err
}

// setKey gives a value to one of the market's keys, and returns it in standard form.
func (s *Scenario) setKey(p Param, text string) (string, *InputError) {
	value, err := p.parse(text)
	if d := s.definition(); err == nil {
		s.settings = d.With(s.settings, d.Index(p.Key), value)
	}
	return value, err
}

// WithShocks returns the scenario with these shocks in place of its own. Shocks at one tick
// apply in the order given and are checked together.
func (s Scenario) WithShocks(shocks []Shock) (Scenario, error) {
	if len(shocks) > maxShocks {
		return Scenario{}, refuse("shocks", "there are %d shocks; the limit is %d", len(shocks), maxShocks)
	}
	order := make([]int, len(shocks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(shocks[a].Tick, shocks[b].Tick) })

	shocked, formulas := s, len(s.own)-len(s.ownIn(knobs))
	ended := map[string]bool{}
	s.shocks = make([]Shock, len(shocks))
	for i, given := range order {
		shock, err := shocked.applyShock(shocks[given], ended)
		if err == nil && isFormula(shock.Key) && shock.Value != "" {
			formulas++
			if formulas > maxFormulas {
				err = tooManyFormulas(shock.Key)
			}
		}
		if lastOfTick := i+1 == len(order) || shocks[order[i+1]].Tick != shock.Tick; err == nil && lastOfTick {
			err = refused(shocked.settings.Check())
		}
		if err != nil {
			err.Cause = fmt.Sprintf("in the shock at tick %d, %s", shock.Tick, err.Cause)
			err.shock = given + 1
			return Scenario{}, err
		}
		s.shocks[i] = shock
	}
	return s, nil
}

// applyShock changes the settings and returns the shock in standard form. It remembers the keys whose
// formulas have been ended, as those shocks are slow to check and no limit but that on all shocks holds them.
func (s *Scenario) applyShock(shock Shock, ended map[string]bool) (Shock, *InputError) {
	if shock.Tick < 0 || shock.Tick > maxTicks {
		return shock, refuse("tick", "the tick must be a whole number from 0 to %d", maxTicks)
	}
	d := s.definition()
	p, err := s.param(shock.Key)
	if err != nil {
		return shock, err
	}
	if section, _ := sectionOf(p.Key); section != "" {
		ends := p.Formula && strings.TrimSpace(shock.Value) == ""
		shock.Key = p.Key
		if ends && ended[p.Key] {
			return Shock{shock.Tick, p.Key, ""}, nil
		}
		ended[p.Key] = ended[p.Key] || ends
		shock.Value, err = s.checkOwnShock(p, shock.Value)
		return shock, err
	}
	if !p.Live {
		var live []string
		for _, other := range d.Params {
			if other.Live {
				live = append(live, other.Key)
			}
		}
		return shock, refuse(p.Key, "this key cannot change during a run; these can: %s", strings.Join(live, ", "))
	}
	value, err := s.setKey(p, shock.Value)
	return Shock{shock.Tick, p.Key, value}, err
}
