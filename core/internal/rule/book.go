package rule

import (
	"hash/fnv"
	"math"
	"slices"

	"edem/core/internal/formula"
	"edem/core/internal/portable"
	"edem/internal/number"
)

// Book holds a run's formulas and all that they read. Nothing in it draws from the market's stream.
type Book struct {
	formula.Inputs // its Numbers are the Locals and then whatever the library puts there

	Tick    int
	Watched bool
	Failure *Failure // the first; the run stops when the tick is over

	rules [kinds]Rule
	seed  uint64
}

// Rule is a decision with its formula, if it has one, and how it was last taken.
type Rule struct {
	*Decision `copy:"shared"`
	Formula
	Latest Working // only while watched
}

// Formula is a compiled one with its own random stream, so that adding a formula moves no other's draws.
type Formula struct {
	Key, Text string
	Program   *formula.Program `copy:"shared"` // nil if there is none
	chance    uint64
}

// Unit draws from the formula's stream.
func (f *Formula) Unit() float64 {
	f.chance += 0x9e3779b97f4a7c15
	return portable.Unit(portable.Mix(f.chance))
}

// Working is one use of a formula.
type Working struct {
	Done   bool
	Tick   int
	Locals [len(Locals)]float64
	Lists  [mostLists]Summary

	Text    string
	Program *formula.Program `copy:"shared"` // nil if the built-in rule decided
	Read    []float64        // the values of its Reads
	Result  float64
}

// Summary stands for a list in a Working.
type Summary struct {
	Count int
	Mean  float64
}

// Failure is a result that the market cannot use.
type Failure struct {
	Key, Cause string
	Working
}

// NewBook returns a book of so many numbers, with no formulas.
func NewBook(decisions []Decision, numbers, seed int) *Book {
	inputs := formula.Inputs{Numbers: make([]float64, numbers), Lists: make([]formula.List, mostLists)}
	b := &Book{Inputs: inputs, seed: portable.Mix(uint64(seed))}
	for i, d := range decisions {
		b.rules[d.Kind].Decision = &decisions[i]
	}
	return b
}

// NewFormula starts a formula's random stream, from the seed, its key and the tick.
func (b *Book) NewFormula(key, text string, program *formula.Program) Formula {
	name := fnv.New64a()
	_, _ = name.Write([]byte(key)) // a hash takes every write
	return Formula{key, text, program, portable.Mix(portable.Mix(b.seed^name.Sum64()) + uint64(b.Tick))}
}

// Rule returns the rule of a kind.
func (b *Book) Rule(kind Kind) *Rule { return &b.rules[kind] }

// Decides reports whether a formula takes a kind of decision. The book may be nil.
func (b *Book) Decides(kind Kind) bool { return b != nil && b.rules[kind].Program != nil }

// Run works a formula out. Its result is NaN for nothing, and with an error.
func (b *Book) Run(f *Formula) (float64, error) {
	b.Chance = f
	return f.Program.Run(&b.Inputs)
}

// Fail stops the run for a formula that has just been worked out.
func (b *Book) Fail(f *Formula, cause string) {
	if b.Failure == nil {
		b.Failure = &Failure{Key: f.Key, Cause: cause}
		b.note(&b.Failure.Working, f, math.NaN())
	}
}

func (b *Book) note(w *Working, f *Formula, result float64) {
	*w = Working{Done: true, Tick: b.Tick, Text: f.Text, Program: f.Program, Read: w.Read[:0], Result: result}
	copy(w.Locals[:], b.Numbers)
	for i := range b.Lists {
		w.Lists[i].Count, w.Lists[i].Mean = b.Lists[i].Summary()
	}
	if f.Program != nil {
		for _, i := range f.Program.Reads {
			w.Read = append(w.Read, b.Numbers[i])
		}
	}
}

// Offer returns a bid or an ask: the estimate, unless a formula gives another.
func (b *Book) Offer(kind Kind, f *Facts) float64 {
	if !b.Minds(kind) {
		return f.Estimate
	}
	// Multiples of an irrational step fill the unit interval evenly, so even few agents divide as asked.
	agent := portable.Unit(uint64(f.Agent)*0xbb67ae8584caa73b + b.seed)
	n := (*[len(Locals)]float64)(b.Numbers) // filled in place, as copying a fresh array stalls the processor
	n[0], n[1], n[2], n[3], n[4] = f.Estimate, f.Value, float64(f.X), float64(f.Y), agent
	n[5], n[bestAt], n[7], n[8] = f.Ask, f.Best, float64(f.Listed), f.Budget
	if result := b.decide(&b.rules[kind]); !math.IsNaN(result) {
		return result
	}
	return f.Estimate
}

// Pool returns what a formula makes of some lists, or NaN for nothing.
func (b *Book) Pool(kind Kind, estimate float64, lists ...formula.Values) float64 {
	for i, list := range lists {
		b.Lists[i].Set(list)
	}
	b.Numbers[0] = estimate
	result := b.decide(&b.rules[kind])
	for i := range lists {
		b.Lists[i].Set(formula.Values{})
	}
	return result
}

// Note is Pool for a decision that no formula takes. It needs no lists, which take time to gather.
func (b *Book) Note(kind Kind, estimate float64, lists ...Summary) {
	if r := &b.rules[kind]; b.Watched {
		b.Numbers[0] = estimate
		b.note(&r.Latest, &r.Formula, estimate)
		copy(r.Latest.Lists[:], lists)
	}
}

// Minds reports whether Offer would look at its facts.
func (b *Book) Minds(kind Kind) bool { return b.rules[kind].Program != nil || b.Watched }

// ReadsBest reports whether the formula for a bid reads the best one so far. The book may be nil.
func (b *Book) ReadsBest() bool {
	return b.Decides(Bid) && slices.Contains(b.rules[Bid].Program.Reads, bestAt)
}

// WantsBest reports whether Offer would look at a bid's Best, which takes time to find.
func (b *Book) WantsBest() bool { return b.Watched || b.ReadsBest() }

func (b *Book) decide(r *Rule) float64 {
	estimate := b.Numbers[0]
	result := estimate
	if r.Program != nil {
		var err error
		result, err = b.Run(&r.Formula)
		if err != nil {
			b.Fail(&r.Formula, err.Error())
		} else if (result < r.Least || result > r.Most) && result != estimate {
			b.Fail(&r.Formula, "it gives "+number.Short(result)+", and "+r.limit(result))
			result = math.NaN()
		}
	}
	if b.Watched {
		b.note(&r.Latest, &r.Formula, result)
	}
	return result
}
