// Package lesson reads guided lessons. A lesson is a TOML file of steps, each a prediction about
// a real run. It holds no results: the run decides which answer is right and fills in each number.
package lesson

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"edem/core"
	"edem/internal/suggest"
)

// Names lists the built-in lessons in the order they are taught.
var Names = []string{
	"one-house", "bubble", "regimes", "supply-and-demand", "cure", "algorithm", "bubbles-end", "central-bank", "own-cure",
}

//go:embed lessons/*.toml
var files embed.FS

// Lesson is a few steps on one idea. All its text is a user's, and never markup.
type Lesson struct {
	Name           string // of a built-in lesson; otherwise ""
	Title, Summary string
	Steps          []Step
	LeadsTo        []string // the built-in lessons that its last step offers
}

// Step is one prediction, one run and its explanation. Its texts may hold {placeholders}.
type Step struct {
	Run     core.Scenario // played to its last tick
	Compare core.Scenario // shown beside it, unless zero
	Speed   float64       // ticks a second

	Text, Question string
	Answers        []string  // from the lowest outcome to the highest
	Measure        string    // the placeholder whose value picks the answer
	Bounds         []float64 // between the answers

	Watch     string
	Spotlight string // "map", "number", "chart", "second-chart" or ""
	Chart     string // the second chart's ID, or ""
	Overlay   string // likewise

	Explain, Try string
	Result       string   // what a run of the learner's own came to
	Controls     []string // the keys to try
	Shared       []string // the keys whose new values Compare gets too, when the step is run again
}

// All returns the built-in lessons, which must not be changed.
var All = sync.OnceValue(func() []*Lesson {
	lessons := make([]*Lesson, len(Names))
	for i, name := range Names {
		data, err := files.ReadFile("lessons/" + name + ".toml")
		if err == nil {
			lessons[i], err = Parse(name, data)
		}
		if err != nil {
			panic(err) // they are compiled in, and tested
		}
		lessons[i].Name = name
	}
	return lessons
})

// Builtin returns a built-in lesson by its name.
func Builtin(name string) (*Lesson, error) {
	i := slices.Index(Names, strings.ToLower(strings.TrimSpace(name)))
	if i < 0 {
		return nil, fmt.Errorf("there is no lesson %s%s; there are %s",
			suggest.Quote(name), suggest.Hint(name, Names), strings.Join(Names, ", "))
	}
	return All()[i], nil
}

// Outcome is what a step's run came to.
type Outcome struct {
	Answer      int
	Explanation string
}

// Conclude reads the outcome off the step's runs, at their end.
func (s *Step) Conclude(runs Runs) Outcome {
	measured := runs.quantity(s.Measure)
	answer := 0
	for answer < len(s.Bounds) && measured.value >= s.Bounds[answer] {
		answer++
	}
	return Outcome{answer, fill(s.Explain, runs.text)}
}

// Before fills in one of the step's texts from its settings, which is all that is known before the run.
func (s *Step) Before(text string) string {
	return fill(text, func(name string) string {
		if key, compared := strings.CutPrefix(name, comparePrefix); compared {
			return setting(s.Compare, key).text
		}
		return setting(s.Run, name).text
	})
}

// ResultOf words what another run of the step's market has come to.
func (s *Step) ResultOf(runs Runs) string { return fill(s.Result, runs.text) }
