package formula

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"edem/core/internal/portable"
)

// tree is a formula made at random. It is written out for the compiler, and walked plainly beside it.
type tree struct {
	word string
	of   []tree
}

// ladder has the operators between two operands, loosest first. The gaps are for not and for a sign.
var ladder = [][]string{{"or"}, {"and"}, nil, {"<", "<=", ">", ">=", "==", "!="}, {"+", "-"}, {"*", "/"}, nil, {"^"}}

var leaves = map[string]float64{
	"0": 0, "1": 1, "2": 2, "0.5": 0.5, "75": 75, "estimate": 1.5, "trend": -0.25, "missing": math.NaN(),
	"mean(bids)": 4.25, "median(bids)": 3, "max(bids)": 10, "count(winners)": 0, "min(winners)": math.NaN(),
}

func grow(r *rand.Rand, depth int) (t tree) {
	words := [][]string{
		strings.Fields("0 1 2 0.5 75 estimate trend missing mean(bids) median(bids) max(bids) count(winners) min(winners) random()"),
		strings.Fields("- not abs sqrt exp log quantile"),
		append(slices.Concat(ladder...), "min", "max", "+", "-", "*", "/"),
		{"if", "clamp", "min"},
	}
	count := []int{0, 1, 2, 2, 2, 3}[r.IntN(6)] * min(1, depth)
	t.word = words[count][r.IntN(len(words[count]))]
	for range count {
		t.of = append(t.of, grow(r, depth-1))
	}
	return t
}

// written has no more brackets than a mathematician needs, where operators bind at least so tightly.
func (t tree) written(least int) (text string) {
	rung := slices.IndexFunc(ladder, func(words []string) bool { return slices.Contains(words, t.word) })
	switch {
	case len(t.of) == 0:
		return t.word
	case t.word == "quantile":
		return "quantile(bids, (" + t.of[0].written(0) + "))" // a bare 0.5 would be refused as a share
	case t.word == "not":
		rung, text = 2, "not "+t.of[0].written(2)
	case t.word == "-" && len(t.of) == 1:
		rung, text = 6, "-"+t.of[0].written(6)
	case t.word == "^":
		text = t.of[0].written(8) + "^" + t.of[1].written(6)
	case rung == 3:
		text = fmt.Sprint(t.of[0].written(4), t.word, t.of[1].written(4))
	case rung >= 0:
		text = t.of[0].written(rung) + " " + t.word + " " + t.of[1].written(rung+1)
	default:
		var values []string
		for _, operand := range t.of {
			values = append(values, operand.written(0))
		}
		return t.word + "(" + strings.Join(values, ", ") + ")"
	}
	if rung < least {
		return "(" + text + ")"
	}
	return text
}

type walker struct {
	random func() float64
	failed bool
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (w *walker) walk(t tree) float64 {
	if t.word == "random()" {
		return w.random()
	} else if len(t.of) == 0 {
		return leaves[t.word]
	}
	v := []float64{w.walk(t.of[0])}
	if lazy := t.word == "if" || t.word == "and" || t.word == "or"; lazy && math.IsNaN(v[0]) {
		return v[0]
	}
	switch {
	case t.word == "if":
		return w.walk(t.of[2-int(oneIf(v[0] != 0))])
	case t.word == "and" && v[0] == 0, t.word == "or" && v[0] != 0:
		return oneIf(v[0] != 0)
	}
	for _, operand := range t.of[1:] {
		v = append(v, w.walk(operand))
	}
	w.failed = w.failed || t.word == "clamp" && v[1] > v[2]
	if w.failed || slices.ContainsFunc(v, math.IsNaN) {
		return math.NaN()
	}
	result := answer(t.word, v)
	w.failed = math.IsNaN(result)
	return result
}

// answer returns NaN if there is none.
func answer(word string, v []float64) float64 {
	a, b := v[0], v[len(v)-1]
	raised, cause := raise(a, b) // which has a test of its own
	switch {
	case word == "/" && b == 0, word == "log" && a == 0, word == "^" && cause != "", word == "quantile" && (a < 0 || a > 100):
		return math.NaN()
	case word == "quantile":
		return portable.Quantile(slices.Clone(bids), a/100)
	case word == "-" && len(v) == 1:
		return -a
	case word == "clamp":
		return min(max(a, v[1]), b)
	}
	return map[string]float64{
		"+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": raised, "min": slices.Min(v), "max": slices.Max(v),
		"<": oneIf(a < b), "<=": oneIf(a <= b), ">": oneIf(a > b), ">=": oneIf(a >= b), "==": oneIf(a == b), "!=": oneIf(a != b),
		"and": oneIf(b != 0), "or": oneIf(b != 0), "not": oneIf(a == 0),
		"abs": math.Abs(a), "sqrt": math.Sqrt(a), "exp": portable.Exp(a), "log": portable.Log(a),
	}[word]
}

func TestTheCompilerAgreesWithAPlainWalker(t *testing.T) {
	r, outcomes := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for range 20_000 {
		formula, w := grow(r, 1+r.IntN(5)), walker{random: inputs().Chance.Unit}
		want := w.walk(formula)
		program, err := Compile(formula.written(0), scope)
		if err != nil {
			t.Fatalf("%s: %v", formula.written(0), err)
		}
		got, err := program.Run(inputs())
		switch fails := w.failed || math.IsInf(want, 0); {
		case fails && err != nil:
			outcomes["no answer"]++
		case !fails && err == nil && got == want:
			outcomes["a number"]++
		case !fails && err == nil && math.IsNaN(got) && math.IsNaN(want):
			outcomes["nothing"]++
		default:
			t.Fatalf("%s gives %v, %v; the walker %v (failed: %v)", formula.written(0), got, err, want, w.failed)
		}
	}
	if min(outcomes["no answer"], outcomes["a number"], outcomes["nothing"]) < 1000 {
		t.Errorf("the formulas are too alike: %v", outcomes)
	}
}
