package formula

import (
	"math"
	"slices"
	"strings"

	"edem/internal/suggest"
)

// functions says how each is written, and how many values it takes.
var functions = map[string]struct {
	usage       string
	least, most int
}{
	"if":       {"if(test, this, that)", 3, 3},
	"min":      {"min(a, b, …) or min(list)", 1, math.MaxInt},
	"max":      {"max(a, b, …) or max(list)", 1, math.MaxInt},
	"abs":      {"abs(number)", 1, 1},
	"sqrt":     {"sqrt(number)", 1, 1},
	"exp":      {"exp(number)", 1, 1},
	"log":      {"log(number)", 1, 1},
	"clamp":    {"clamp(number, low, high)", 3, 3},
	"mean":     {"mean(list)", 1, 1},
	"median":   {"median(list)", 1, 1},
	"quantile": {"quantile(list, percent)", 2, 2},
	"count":    {"count(list)", 1, 1},
	"random":   {"random()", 0, 0},
}

// statistics take one list. The count of an empty one is 0, and not nothing, or no formula could ask about it.
var statistics = map[string]func(*List) float64{
	"mean":   (*List).mean,
	"median": func(l *List) float64 { return l.quantile(0.5) },
	"min":    func(l *List) float64 { return l.quantile(0) },
	"max":    func(l *List) float64 { return l.quantile(1) },
	"count":  func(l *List) float64 { return float64(len(l.values)) },
}

// function compiles a call that has a known name and a fitting number of values.
func (c *compiler) function(t *term) step {
	if statistic, ok := statistics[t.text]; ok && len(t.operands) == 1 {
		list := c.list(t)
		return func(in *Inputs) float64 { return statistic(&in.Lists[list]) }
	}
	if t.text == "quantile" {
		return quantile(t.Place, c.list(t), c.number(t.operands[1]))
	}
	var values []step
	for _, operand := range t.operands {
		values = append(values, c.number(operand))
	}
	switch t.text {
	case "random":
		return func(in *Inputs) float64 { return in.Chance.Unit() }
	case "if":
		return choose(values[0], values[1], values[2])
	case "clamp":
		return clamp(t.Place, values[0], values[1], values[2])
	case "min", "max":
		for _, next := range values[1:] {
			values[0] = apply(t.Place, binary[t.text], values[0], next)
		}
		return values[0]
	}
	return applyToOne(t.Place, unary[t.text], values[0])
}

// list returns the index of the list that a call starts with.
func (c *compiler) list(call *term) int {
	t, usage := call.operands[0], functions[call.text].usage
	i := slices.Index(c.scope.Lists, t.text)
	switch {
	case i >= 0 && !t.call:
		if !slices.Contains(c.lists, i) {
			c.lists = append(c.lists, i)
		}
	case len(c.scope.Lists) == 0:
		c.refuse(call.mistake("write %s; this formula has no lists to read", usage))
	default:
		hint := suggest.Hint(t.text, c.scope.Lists)
		c.refuse(t.mistake("write %s, where the list is %s%s", usage, strings.Join(c.scope.Lists, " or "), hint))
	}
	return i
}

// choose works out only the branch that it takes.
func choose(test, this, that step) step {
	return func(in *Inputs) float64 {
		switch holds := test(in); {
		case math.IsNaN(holds):
			return holds
		case holds != 0:
			return this(in)
		}
		return that(in)
	}
}

func clamp(at Place, number, low, high step) step {
	return func(in *Inputs) float64 {
		value, least, most := number(in), low(in), high(in)
		if least > most {
			return in.fail(at, "clamp's low end is above its high end")
		}
		return max(least, min(most, value))
	}
}

func quantile(at Place, list int, percent step) step {
	return func(in *Inputs) float64 {
		switch p := percent(in); {
		case math.IsNaN(p):
			return p
		case p < 0 || p > 100:
			return in.fail(at, "a quantile's percent is from 0 to 100")
		default:
			return in.Lists[list].quantile(p / 100)
		}
	}
}
