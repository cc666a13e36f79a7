package lesson

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/shown"
)

var spotlights = []string{"map", "number", "chart", "second-chart"}

// usualSeconds is how long a step's run takes to watch unless it gives a speed.
const usualSeconds = 12

func (r *reader) step() Step {
	s := Step{
		Run: r.scenario("run"), Compare: r.scenario("compare"),
		Text: r.text("text"), Question: r.text("question"), Answers: r.list("answers"),
		Watch: r.text("watch"), Explain: r.text("explain"), Result: r.text("result"), Try: r.text("try"),
		Spotlight: r.word("spotlight", r.text("spotlight"), spotlights),
	}
	if s.Run.Ticks() == 0 {
		r.fail("run", "a step needs a run of at least one tick")
	}
	if s.Compare.Market() != "" && s.Compare.Market() != s.Run.Market() {
		r.fail("compare", "this is the %s market, but run is the %s market; they must be the same", s.Compare.Market(), s.Run.Market())
	}
	s.Speed = float64(s.Run.Ticks()) / usualSeconds
	if text := r.text("speed"); text != "" {
		s.Speed = r.number("speed", text)
		if s.Speed <= 0 {
			r.fail("speed", "it must be above 0 ticks a second")
		}
	}
	for _, key := range r.list("controls") {
		s.Controls = append(s.Controls, r.word("controls", key, placeholders(s.Run, "", false)))
	}
	for _, key := range r.list("shared") {
		s.Shared = append(s.Shared, r.word("shared", key, placeholders(s.Run, "", false)))
	}
	if s.Shared != nil && s.Compare.Market() == "" {
		r.fail("shared", "it needs compare, the run to share them with")
	}
	r.views(&s)
	r.checkPlaceholders(&s)
	r.answers(&s)
	return s
}

// views reads the chart and the overlay, each by its title or its ID.
func (r *reader) views(s *Step) {
	d := s.Run.Description()
	if !d.Mapped() { // a step may name one of the usual overlays, though there is no map to colour
		d.Overlays = shown.Overlays("", "", "")
	}
	chart, overlay := shown.IDs(d, r.text("chart"), r.text("overlay"))
	var titles, ids []string
	for _, c := range d.Charts {
		titles, ids = append(titles, c.Title), append(ids, c.ID)
	}
	chart = r.word("chart", chart, titles, ids...)
	titles, ids = nil, nil
	for _, o := range d.Overlays {
		titles, ids = append(titles, o.Title), append(ids, o.ID)
	}
	overlay = r.word("overlay", overlay, ids, titles...)
	s.Chart, s.Overlay = shown.IDs(s.Run.Description(), chart, overlay)
}

// scenario reads a link or a preset's name. A link's tick, as Copy link gives it, is where the step ends.
func (r *reader) scenario(key string) (s core.Scenario) {
	text := r.text(key)
	if text == "" || r.err != nil {
		return s
	}
	if _, err := core.Preset(text); err == nil {
		text = "preset=" + text
	} else if !core.IsLink(text) {
		r.fail(key, "%v", err)
	}
	s, tick, err := core.ParseStoredLink(text, r.format)
	if err == nil && tick > 0 {
		s, err = s.With(core.Setting{Key: "ticks", Value: strconv.Itoa(tick)})
	}
	if err != nil {
		r.fail(key, "%v", err)
	}
	s, _ = s.Futures() // a step names its own comparison
	return s
}

// bound reads one in the unit of the step's measure.
func (r *reader) bound(s *Step, text string) float64 {
	value, percent, err := number.Parse(text)
	run := s.Run
	name, compared := strings.CutPrefix(s.Measure, comparePrefix)
	if compared {
		run = s.Compare
	}
	whole := hundredPercent(run, name)
	_, grouped := number.AsThousands(text)
	switch {
	case err != nil:
		r.fail("bounds", "%v", err)
	case r.format > 1 && percent && whole == 0:
		r.fail("bounds", "%s is a percentage, which %s is not; write the number itself", text, s.Measure)
	case r.format > 1 && grouped && whole == 0 && strings.HasSuffix(text, "0"):
		r.fail("bounds", "%v", number.Ambiguous(text, "."))
	case percent && whole != 100:
		return value / 100
	}
	return value
}

func (r *reader) answers(s *Step) {
	for _, text := range r.list("bounds") {
		s.Bounds = append(s.Bounds, r.bound(s, text))
	}
	switch {
	case len(s.Answers) < 2:
		r.fail("answers", "a question needs at least two answers")
	case len(s.Bounds) != len(s.Answers)-1:
		r.fail("bounds", "%d answers need %d bounds between them, but there are %d", len(s.Answers), len(s.Answers)-1, len(s.Bounds))
	case !slices.IsSorted(s.Bounds):
		r.fail("bounds", "they must rise, as the answers go from the lowest outcome to the highest")
	}
}

// checkPlaceholders refuses a name that nothing would fill. Results can be quoted only after the run.
func (r *reader) checkPlaceholders(s *Step) {
	names := func(run bool) []string {
		return append(placeholders(s.Run, "", run), placeholders(s.Compare, comparePrefix, run)...)
	}
	before, after := names(false), names(true)
	s.Measure = r.word("measure", cmp.Or(r.text("measure"), "ratio"), after)
	for _, key := range []string{"text", "question", "answers", "watch", "try", "explain", "result"} {
		for _, text := range r.list(key) {
			fill(text, func(name string) string {
				if key != "explain" && key != "result" && slices.Contains(after, name) && !slices.Contains(before, name) {
					r.fail(key, "{%s} is a result, which only explain can quote", name)
				}
				return r.word(key, name, after)
			})
		}
	}
}
