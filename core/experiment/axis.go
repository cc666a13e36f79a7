package experiment

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/address"
	"edem/internal/suggest"
)

// Axis is one key of a sweep with the values it takes.
type Axis struct {
	param core.Param
	list  []string // in standard form; nil for a range
	steps steps
}

// ParseAxis reads "KEY=FROM:TO:STEP" or "KEY=A,B,C" for a key of the scenario's market. A range
// is counted in decimals, so 0.1:0.3:0.1 is exactly 0.1, 0.2 and 0.3; it includes TO if a step
// lands on it. A list with decimal commas takes semicolons between its values. Formulas are
// parted by the commas that are outside all brackets.
func ParseAxis(s core.Scenario, text string) (Axis, error) {
	axis, err := readAxis(s, text)
	if fault, ok := errors.AsType[*core.InputError](err); ok && fault.Mistake == nil {
		fault.Cause += notationHint(s, text)
	}
	return axis, err
}

// variedKey cuts "KEY=VALUES", which is to have a form.
func variedKey(s core.Scenario, text, form string) (param core.Param, values string, err error) {
	key, values, found := strings.Cut(text, "=")
	if !found {
		return param, "", refuse("", "%s gives no values; write %s", suggest.Quote(text), form)
	}
	if word := strings.ToLower(strings.TrimSpace(key)); slices.Contains([]string{"format", "name", "market", "shocks"}, word) {
		return param, "", refuse(word, "this key cannot be varied")
	}
	param, err = s.Param(key)
	if err == nil && param.Key == "seed" {
		err = refuse("seed", "a sweep's seeds are given apart from its keys, as in --seeds 1-10")
	} else if param.Month {
		err = refuse(param.Key, "this key changes no number, so there is nothing to vary")
	}
	return param, values, err
}

func readAxis(s core.Scenario, text string) (Axis, error) {
	param, values, err := variedKey(s, text, "KEY=FROM:TO:STEP or KEY=A,B,C")
	if err != nil {
		return Axis{}, err
	}
	a := Axis{param: param}
	if strings.Contains(values, ":") && !param.Formula {
		a.steps, err = parseSteps(param, values)
	} else {
		a.list, err = parseList(param, values)
	}
	if err != nil {
		return Axis{}, err
	}
	return a, nil
}

func parseList(param core.Param, text string) ([]string, error) {
	var list []string
	seen := map[string]bool{}
	for _, written := range splitList(param, text) {
		if w := strings.TrimSpace(written); len(w) == 3 && w[0] == '0' && strings.Trim(w, "0123456789") == "" {
			return nil, refuse(param.Key, "%s is ambiguous, as commas part the values; write thousands without them", suggest.Quote(text))
		}
		value, err := param.Parse(written)
		if err != nil {
			return nil, err
		}
		if value == "" {
			return nil, refuse(param.Key, "a formula is missing from the list")
		}
		if seen[value] {
			return nil, refuse(param.Key, "the value %s is given twice; keep one", value)
		}
		list, seen[value] = append(list, value), true
	}
	return list, nil
}

func splitList(param core.Param, text string) (values []string) {
	if !param.Formula && strings.Contains(text, ";") {
		return strings.Split(text, ";")
	}
	depth, from := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth <= 0 && (c == ',' || c == ';'):
			values, from = append(values, text[from:i]), i+1
		}
	}
	return append(values, text[from:])
}

// Param returns the key's declaration.
func (a Axis) Param() core.Param { return a.param }

// Len returns the number of values.
func (a Axis) Len() int {
	if a.list != nil {
		return len(a.list)
	}
	return a.steps.count
}

// Value returns value number i, counted from 0, in standard form.
func (a Axis) Value(i int) string {
	if a.list != nil {
		return a.list[i]
	}
	return a.steps.value(i)
}

// HasWords reports whether some of the values are not numbers.
func (a Axis) HasWords() bool {
	return a.param.Choices != nil || a.param.Formula || slices.Contains(a.list, a.param.Word)
}

// String returns text that ParseAxis reads as the same axis.
func (a Axis) String() string {
	p := a.param
	if a.list == nil {
		step := ofAnySize(p).Spell(a.steps.decimal(a.steps.step))
		return p.Key + "=" + p.Spell(a.Value(0)) + ":" + p.Spell(a.Value(a.Len()-1)) + ":" + step
	}
	values := make([]string, len(a.list))
	for i, value := range a.list {
		values[i] = p.Spell(value)
	}
	return p.Key + "=" + strings.Join(values, ",")
}

// SweepOfLink returns the axes and the seeds that a link to a scenario holds, unchecked. Without a sweep, vary is nil.
func SweepOfLink(s core.Scenario, link string) (vary []string, seeds string) {
	vary, seeds = address.Sweep(link)
	query, fragment := address.Parse(link)
	if cmp.Or(fragment.Get("v"), fragment.Get("format"), query.Get("v"), query.Get("format")) == "1" {
		for i, text := range vary {
			vary[i] = FromFormat1(s, text)
		}
	}
	return vary, seeds
}

// FromFormat1 respells an axis or a range as format 1 wrote it, so that it keeps its values.
func FromFormat1(s core.Scenario, text string) string {
	param, values, err := variedKey(s, text, "")
	if err != nil || strings.Contains(values, ";") { // only people write semicolons
		return text
	}
	parts, mark := splitList(param, values), ","
	if strings.Contains(values, ":") && !param.Formula {
		parts, mark = strings.Split(values, ":"), ":"
	}
	for i, part := range parts {
		if mark == ":" && i == 2 {
			param = ofAnySize(param)
		}
		parts[i] = param.FromFormat1(part)
	}
	return param.Key + "=" + strings.Join(parts, mark)
}

// landmarks returns the numbers of the values where a scenario is likeliest to be refused or
// to gain a column: every choice, or the two least numbers, the middle one and the greatest.
func (a Axis) landmarks() []int {
	n := a.Len()
	if a.list == nil {
		return slices.Compact([]int{0, min(1, n/2), n / 2, max(n-2, n/2), n - 1})
	}
	order := make([]int, n)
	size := make([]float64, n)
	for i := range order {
		order[i] = i
		size[i], _ = strconv.ParseFloat(a.list[i], 64) // a choice has no size
	}
	if a.param.Choices != nil || a.param.Formula || n <= 4 {
		return order
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(size[i], size[j]) })
	return []int{order[0], order[1], order[n/2], order[n-1]}
}
