package app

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

// learning is the way through a lesson. The zero value is no lesson.
type learning struct {
	lesson *lesson.Lesson
	file   string // the lesson's text, unless it is built in
	at     int    // the step
	linked bool   // a link opened it at this step

	answered   bool
	prediction int
	outcome    *lesson.Outcome // of the step's first run, kept while the learner tries others
}

func (l *learning) step() *lesson.Step { return &l.lesson.Steps[l.at] }

// controls returns the keys that the lesson now hands to the learner.
func (l *learning) controls() []string {
	if l.outcome == nil {
		return nil
	}
	return l.step().Controls
}

func (l *learning) shocks() []core.Shock {
	if l.lesson == nil {
		return nil
	}
	return l.step().Run.Shocks()
}

// begun reports whether there is a place in a lesson that would take some trouble to find again.
func (l *learning) begun() bool { return l.at > 0 && !l.linked || l.answered || l.file != "" }

func (l *learning) place() string {
	return strconv.Itoa(l.at+1) + " of " + strconv.Itoa(len(l.lesson.Steps))
}

func (l *learning) bookmark() (b shelf.Bookmark) {
	if l.lesson == nil {
		return b
	}
	b.Step, b.File = cmp.Or(l.lesson.Name, "-")+" "+strconv.Itoa(l.at+1), l.file
	if l.answered {
		b.Prediction = strconv.Itoa(l.prediction)
	}
	if l.outcome != nil {
		b.Outcome = strconv.Itoa(l.outcome.Answer) + " " + l.outcome.Explanation
	}
	return b
}

// returnTo opens a stored place. A built-in lesson that no longer exists is no lesson.
func returnTo(b shelf.Bookmark) (l learning, err error) {
	name, step, _ := strings.Cut(b.Step, " ")
	if b.File != "" {
		l.lesson, err = lesson.Parse("the stored lesson", []byte(b.File))
	} else {
		l.lesson, _ = lesson.Builtin(name)
	}
	if l.lesson == nil {
		return l, err
	}
	within := func(index float64, count int) int { return max(0, min(int(index), count-1)) }
	l.file, l.at = b.File, within(parse(step)-1, len(l.lesson.Steps))
	l.answered, l.prediction = b.Prediction != "", within(parse(b.Prediction), len(l.step().Answers))
	if answer, explanation, reached := strings.Cut(b.Outcome, " "); reached {
		l.outcome = &lesson.Outcome{Answer: within(parse(answer), len(l.step().Answers)), Explanation: explanation}
	}
	return l, nil
}

// suit gives a built-in step the defaults of format 1 if the stored run has them, so that this is still the step's run.
func (l *learning) suit(stored core.Scenario) {
	if l.lesson == nil || l.file != "" {
		return
	}
	former, _, _ := core.ParseStoredLink("market="+stored.Market(), 1)
	suited := *l.lesson
	suited.Steps = slices.Clone(suited.Steps)
	l.lesson = &suited
	for _, p := range core.Params(stored.Market()) {
		value := former.Get(p.Key)
		for _, run := range []*core.Scenario{&l.step().Run, &l.step().Compare} {
			if run.Market() == stored.Market() && run.Get(p.Key) == p.Default && value != p.Default && stored.Get(p.Key) == value {
				*run, _ = run.With(core.Setting{Key: p.Key, Value: value})
			}
		}
	}
}

// annotate adds the place to a visit, which is then of the lesson if that is under way, unless the learner has named its run.
func (l *learning) annotate(v *shelf.Visit, named bool) {
	v.Lesson = l.bookmark()
	if l.lesson != nil && !named && (l.begun() || v.Worth == shelf.OwnWork) {
		v.Worth, v.Title, v.Detail = shelf.InLesson, l.lesson.Title, "Step "+l.place()
	}
}

func (l *learning) query() string {
	if l.lesson == nil || l.lesson.Name == "" {
		return ""
	}
	query := address.LessonKey + "=" + l.lesson.Name
	if l.at > 0 {
		query += "&" + address.StepKey + "=" + strconv.Itoa(l.at+1)
	}
	return query
}

// beside returns what the step compares a new start with: its own other run, with the keys that the
// two share. Without a step that invites one, or if they cannot be shared, it is the zero Scenario.
func (l *learning) beside(s core.Scenario) (compared core.Scenario) {
	if l.outcome == nil || l.step().Compare.Market() != s.Market() {
		return compared
	}
	var shared []core.Setting
	for _, key := range l.step().Shared {
		if s.Get(key) != l.step().Run.Get(key) {
			shared = append(shared, core.Setting{Key: key, Value: s.Get(key)})
		}
	}
	compared, _ = l.step().Compare.With(shared...)
	return compared
}

// spotlights gives the ID of each thing that a lesson can point at.
var spotlights = map[string]string{"map": "map", "number": "number", "chart": "chart-0", "second-chart": "chart-1"}

// spotlight returns the IDs of what the lesson points at.
func (l *learning) spotlight() []string {
	if !l.answered {
		return nil
	}
	if id := spotlights[l.step().Spotlight]; id != "" && l.outcome == nil {
		return []string{id}
	}
	ids := make([]string, len(l.controls()))
	for i, key := range l.controls() {
		ids[i] = paramID(key)
	}
	return ids
}

// compares reports whether the step has two runs of its own.
func (l *learning) compares() bool { return l.lesson != nil && l.step().Compare.Market() != "" }
