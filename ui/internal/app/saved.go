package app

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/picture"
)

// savedHeading starts stored state, and is followed by the number of its format.
const (
	savedHeading = "edem-state "
	savedFormat  = 1
	savedEnd     = "end"
)

var errNewerState = errors.New("it was stored by a newer release of EDEM, and is left as it is")

// saved is what outlives a reload or a restart. Runs are kept as links, which every later release
// opens. It is stored as lines of "key value" between a heading and an end line; unknown keys are
// skipped, so that later releases can add some.
type saved struct {
	link, original string
	speed          float64
	overlay        string
	chart          string
	lesson         string // a built-in lesson's name and step, as "bubble 2"

	theme    string
	welcomed bool
}

func (s *saved) text() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s%d\n", savedHeading, savedFormat)
	for _, line := range [][2]string{
		{"link", s.link}, {"original", s.original}, {"speed", number.Exact(s.speed)}, {"overlay", s.overlay},
		{"chart", s.chart}, {"lesson", s.lesson}, {"theme", s.theme}, {"welcomed", strconv.FormatBool(s.welcomed)},
	} {
		if line[1] != "" {
			b.WriteString(line[0] + " " + line[1] + "\n")
		}
	}
	return b.String() + savedEnd + "\n"
}

func parseSaved(text string) (s saved, err error) {
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")), "\n")
	heading, found := strings.CutPrefix(lines[0], savedHeading)
	format, _ := strconv.Atoi(heading)
	switch {
	case found && format > savedFormat:
		return s, errNewerState
	case !found || format < 1:
		return s, errors.New("it is not in a form that EDEM writes")
	case lines[len(lines)-1] != savedEnd:
		return s, errors.New("it is cut short")
	}
	values := map[string]string{}
	for _, line := range lines[1:] {
		key, value, _ := strings.Cut(line, " ")
		values[key] = value
	}
	s = saved{
		link: values["link"], original: values["original"], speed: parse(values["speed"]), overlay: values["overlay"],
		chart: values["chart"], lesson: values["lesson"], theme: values["theme"], welcomed: values["welcomed"] == "true",
	}
	if !slices.Contains(speeds, s.speed) {
		s.speed = usualSpeed
	}
	if !slices.Contains(picture.Overlays, picture.Overlay(s.overlay)) {
		s.overlay = ""
	}
	return s, nil
}

// work returns the stored runs; the zero work if there are none.
func (s *saved) work() (w work, err error) {
	if s.link != "" {
		w.scenario, w.tick, err = core.ParseLink(s.link)
	}
	if s.original != "" && err == nil {
		w.original, _, err = core.ParseLink(s.original)
	}
	if err == nil && s.original != "" && w.original.Market() != w.scenario.Market() {
		err = errors.New("its two futures are of different markets")
	}
	return w, err
}

// parse reads a number that the app or the core wrote; anything else is 0.
func parse(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}
