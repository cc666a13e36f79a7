package base

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/address"
	"edem/ui/internal/lesson"
	"edem/ui/internal/shelf"
)

// Learning is the way through a lesson. The zero value is no lesson.
type Learning struct {
	Lesson *lesson.Lesson
	File   string // the lesson's text, unless it is built in
	At     int    // the step
	Linked bool   // a link opened it at this step

	Answered   bool
	Prediction int
	Outcome    *lesson.Outcome // of the step's first run, kept while the learner tries others
}

func (l *Learning) Step() *lesson.Step { return &l.Lesson.Steps[l.At] }

// Controls returns the keys that the lesson now hands to the learner.
func (l *Learning) Controls() []string {
	if l.Outcome == nil {
		return nil
	}
	return l.Step().Controls
}

func (l *Learning) shocks() []core.Shock {
	if l.Lesson == nil {
		return nil
	}
	return l.Step().Run.Shocks()
}

// begun reports whether there is a place in a lesson that would take some trouble to find again.
func (l *Learning) begun() bool { return l.At > 0 && !l.Linked || l.Answered || l.File != "" }

func (l *Learning) Place() string {
	return strconv.Itoa(l.At+1) + " of " + strconv.Itoa(len(l.Lesson.Steps))
}

func (l *Learning) Bookmark() (b shelf.Bookmark) {
	if l.Lesson == nil {
		return b
	}
	b.Step, b.File = cmp.Or(l.Lesson.Name, "-")+" "+strconv.Itoa(l.At+1), l.File
	if l.Answered {
		b.Prediction = strconv.Itoa(l.Prediction)
	}
	if l.Outcome != nil {
		b.Outcome = strconv.Itoa(l.Outcome.Answer) + " " + l.Outcome.Explanation
	}
	return b
}

// ReturnTo opens a stored place. A built-in lesson that no longer exists is no lesson.
func ReturnTo(b shelf.Bookmark) (l Learning, err error) {
	name, step, _ := strings.Cut(b.Step, " ")
	if b.File != "" {
		l.Lesson, err = lesson.Parse("the stored lesson", []byte(b.File))
	} else {
		l.Lesson, _ = lesson.Builtin(name)
	}
	if l.Lesson == nil {
		return l, err
	}
	within := func(index float64, count int) int { return max(0, min(int(index), count-1)) }
	l.File, l.At = b.File, within(Parse(step)-1, len(l.Lesson.Steps))
	l.Answered, l.Prediction = b.Prediction != "", within(Parse(b.Prediction), len(l.Step().Answers))
	if answer, explanation, reached := strings.Cut(b.Outcome, " "); reached {
		l.Outcome = &lesson.Outcome{Answer: within(Parse(answer), len(l.Step().Answers)), Explanation: explanation}
	}
	return l, nil
}

// Suit gives a built-in step the defaults of format 1 if the stored run has them, so that this is still the step's run.
func (l *Learning) Suit(stored core.Scenario) {
	if l.Lesson == nil || l.File != "" {
		return
	}
	former, _, _ := core.ParseStoredLink("market="+stored.Market(), 1)
	suited := *l.Lesson
	suited.Steps = slices.Clone(suited.Steps)
	l.Lesson = &suited
	for _, p := range core.Params(stored.Market()) {
		value := former.Get(p.Key)
		for _, run := range []*core.Scenario{&l.Step().Run, &l.Step().Compare} {
			if run.Market() == stored.Market() && run.Get(p.Key) == p.Default && value != p.Default && stored.Get(p.Key) == value {
				*run, _ = run.With(core.Setting{Key: p.Key, Value: value})
			}
		}
	}
}

// Annotate adds the place to a visit, which is then of the lesson if that is under way, unless the learner has named its run.
func (l *Learning) Annotate(v *shelf.Visit, named bool) {
	v.Lesson = l.Bookmark()
	if l.Lesson != nil && !named && (l.begun() || v.Worth == shelf.OwnWork) {
		v.Worth, v.Title, v.Detail = shelf.InLesson, l.Lesson.Title, "Step "+l.Place()
	}
}

func (l *Learning) Query() string {
	if l.Lesson == nil || l.Lesson.Name == "" {
		return ""
	}
	query := address.LessonKey + "=" + l.Lesson.Name
	if l.At > 0 {
		query += "&" + address.StepKey + "=" + strconv.Itoa(l.At+1)
	}
	return query
}

// beside returns what the step compares a new start with: its own other run, with the keys that the
// two share. Without a step that invites one, or if they cannot be shared, it is the zero Scenario.
func (l *Learning) beside(s core.Scenario) (compared core.Scenario) {
	if l.Outcome == nil || l.Step().Compare.Market() != s.Market() {
		return compared
	}
	var shared []core.Setting
	for _, key := range l.Step().Shared {
		if s.Get(key) != l.Step().Run.Get(key) {
			shared = append(shared, core.Setting{Key: key, Value: s.Get(key)})
		}
	}
	compared, _ = l.Step().Compare.With(shared...)
	return compared
}

// spotlights gives the ID of each thing that a lesson can point at.
var spotlights = map[string]string{"map": "map", "number": "number", "chart": "chart-0", "second-chart": "chart-1"}

// Spotlight returns the IDs of what the lesson points at.
func (l *Learning) Spotlight() []string {
	if !l.Answered {
		return nil
	}
	if id := spotlights[l.Step().Spotlight]; id != "" && l.Outcome == nil {
		return []string{id}
	}
	ids := make([]string, len(l.Controls()))
	for i, key := range l.Controls() {
		ids[i] = ParamID(key)
	}
	return ids
}

// Compares reports whether the step has two runs of its own.
func (l *Learning) Compares() bool { return l.Lesson != nil && l.Step().Compare.Market() != "" }
