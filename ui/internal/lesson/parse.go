package lesson

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/suggest"
	"edem/internal/textfile"
)

// Limits that keep a lesson fit for its card.
const (
	mostSteps   = 100
	mostAnswers = 8
	longestText = 4000 // bytes
)

var (
	lessonKeys = []string{"format", "lesson", "summary", "leads_to", "steps"}
	stepKeys   = []string{
		"run", "compare", "speed", "text", "question", "answers", "measure", "bounds",
		"watch", "spotlight", "chart", "overlay", "explain", "result", "try", "controls", "shared",
	}
)

// Is reports whether a file is meant as a lesson, even a damaged one, and not as a scenario.
func Is(data []byte) bool {
	text, err := textfile.Decode(data)
	if err != nil {
		text = string(data[:min(len(data), 1<<16)])
	}
	for line := range strings.Lines(text) {
		key, _, _ := strings.Cut(line, "=")
		key = strings.Trim(key, " \t\r\n[]\"")
		if strings.EqualFold(key, "lesson") || strings.EqualFold(key, "steps") {
			return true
		}
	}
	return false
}

// Parse reads a lesson file. An error is a *core.InputError that names the source and the line.
func Parse(source string, data []byte) (*Lesson, error) {
	root, err := textfile.ParseTOML(data)
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		return nil, &core.InputError{Source: source, Line: fault.Line, Cause: fault.Cause}
	}
	var r reader
	l := r.lesson(root)
	if r.err != nil {
		r.err.Source = source
		return nil, r.err
	}
	return l, nil
}

// reader keeps the first fault, so that reading can go on without a check at every key.
type reader struct {
	format int // the file's, which is also that of its runs unless they name their own
	table  *textfile.Value
	err    *core.InputError
}

func (r *reader) fail(key, cause string, args ...any) {
	if r.err == nil {
		r.err = &core.InputError{Line: r.table.Line, Key: key, Cause: fmt.Sprintf(cause, args...)}
		if v := r.table.Get(key); v != nil {
			r.err.Line = v.Line
		}
	}
}

// enter starts on a table, and checks which keys it has.
func (r *reader) enter(table *textfile.Value, known []string, needed ...string) {
	r.table = table
	for _, v := range table.Items {
		if !slices.Contains(known, v.Key) {
			r.fail(v.Key, "unknown key%s; here there can be %s", suggest.Hint(v.Key, known), strings.Join(known, ", "))
		}
	}
	for _, key := range needed {
		if table.Get(key) == nil {
			r.fail(key, "this key is missing")
		}
	}
}

func (r *reader) scalar(key string, v *textfile.Value) string {
	if v.Kind != textfile.Scalar {
		r.fail(key, "a list or a table cannot stand here")
	} else if len(v.Text) > longestText && key != "run" && key != "compare" {
		r.fail(key, "this is too long; the limit is %d bytes", longestText)
	}
	return strings.TrimSpace(v.Text)
}

func (r *reader) text(key string) string {
	if v := r.table.Get(key); v != nil {
		return r.scalar(key, v)
	}
	return ""
}

// list also takes a single value as a list of one.
func (r *reader) list(key string) []string {
	v := r.table.Get(key)
	switch {
	case v == nil:
		return nil
	case v.Kind != textfile.List:
		return []string{r.scalar(key, v)}
	case len(v.Items) > mostAnswers:
		r.fail(key, "there are %d values; the limit is %d", len(v.Items), mostAnswers)
		return nil
	}
	texts := make([]string, len(v.Items))
	for i, item := range v.Items {
		texts[i] = r.scalar(key, item)
	}
	return texts
}

func (r *reader) number(key, text string) float64 {
	value, percent, err := number.Parse(text)
	if err != nil {
		r.fail(key, "%v", err)
	}
	if percent {
		return value / 100
	}
	return value
}

// word returns the one of some names that a value is, in any letter case, or "" if it is absent. An
// error does not list the aliases.
func (r *reader) word(key, text string, names []string, aliases ...string) string {
	all := slices.Concat(names, aliases)
	if i := slices.IndexFunc(all, func(name string) bool { return strings.EqualFold(name, text) }); i >= 0 {
		return all[i]
	}
	if text != "" {
		r.fail(key, "%s is not known here%s; there are %s", suggest.Quote(text), suggest.Hint(text, names), strings.Join(names, ", "))
	}
	return text
}

func (r *reader) lesson(root *textfile.Value) *Lesson {
	r.table, r.format = root, textfile.Format
	if text := r.text("format"); text != "" { // first, as a newer format explains whatever else is wrong
		format, err := textfile.ParseFormat(text)
		if err != nil {
			r.fail("format", "%v", err)
		}
		r.format = format
	}
	r.enter(root, lessonKeys, "lesson", "steps")
	l := &Lesson{Title: r.text("lesson"), Summary: r.text("summary")}
	for _, name := range r.list("leads_to") {
		l.LeadsTo = append(l.LeadsTo, r.word("leads_to", name, Names))
	}
	if r.err != nil {
		return nil
	}
	steps := root.Get("steps")
	if steps.Kind != textfile.List || len(steps.Items) == 0 || len(steps.Items) > mostSteps {
		r.fail("steps", "a lesson has from 1 to %d steps, each under the heading [[steps]]", mostSteps)
	}
	for i := 0; i < len(steps.Items) && r.err == nil; i++ {
		r.enter(steps.Items[i], stepKeys, "run", "question", "answers", "bounds", "explain")
		l.Steps = append(l.Steps, r.step())
	}
	return l
}
