package shelf

import (
	"errors"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/ui/internal/record"
)

const savedKind = "edem-state"

// Worth says what a visit is to the user.
type Worth string

// The worths.
const (
	OwnWork  Worth = ""       // a run that the user has changed
	InLesson Worth = "lesson" // a lesson that is under way, or from a file
	Tried    Worth = "tried"  // a run that a lesson invited the learner to make
	OnlySeen Worth = "seen"   // only the latest is kept
)

// Visit is a run as it was being looked at. Runs are kept as links, which every later release opens.
type Visit struct {
	Worth Worth
	Stamp int64 // when it was opened or last changed, in Unix milliseconds
	Shown int64 // when it was last on show

	Title, Detail string // for a list of visits

	Link, Original string
	Lesson         Bookmark
	Unapplied      string // the values that wait for a restart, and the formulas that are only typed

	Playing                  bool
	Speed                    float64
	Overlay, Chart, LabStage string
}

// Bookmark is a place in a lesson, as it is stored. The zero value is no lesson.
type Bookmark struct {
	Step       string // a built-in lesson's name and the step, as "bubble 2"; of a file, "- 2"
	File       string // the whole of a lesson that is not built in
	Prediction string // the answer's index, once given
	Outcome    string // the right answer's index and the explanation, once reached
}

// Preferences belong to the user, whatever is on show.
type Preferences struct {
	Theme string
}

// saved is one stored record.
type saved struct {
	Visit
	Preferences
}

func (s saved) text() string {
	return record.Write(savedKind, []record.Field{
		{"link", s.Link}, {"original", s.Original}, {"unapplied", s.Unapplied},
		{"lesson", s.Lesson.Step}, {"lesson-file", s.Lesson.File}, {"prediction", s.Lesson.Prediction}, {"outcome", s.Lesson.Outcome},
		{"worth", string(s.Worth)}, {"stamp", strconv.FormatInt(s.Stamp, 10)}, {"shown", strconv.FormatInt(s.Shown, 10)},
		{"title", s.Title}, {"detail", s.Detail}, {"speed", number.Exact(s.Speed)}, {"overlay", s.Overlay}, {"chart", s.Chart},
		{"playing", flag(s.Playing)}, {"lab", s.LabStage}, {"theme", s.Theme},
	}...)
}

// flag leaves out of the record what is false.
func flag(on bool) string {
	if on {
		return "true"
	}
	return ""
}

func parseSaved(text string) (saved, error) {
	values, err := record.Read(savedKind, text)
	if err != nil {
		return saved{}, err
	}
	stamp, _ := strconv.ParseInt(values["stamp"], 10, 64)
	shown, _ := strconv.ParseInt(values["shown"], 10, 64)
	speed, _ := strconv.ParseFloat(values["speed"], 64)
	v := Visit{
		Worth: Worth(values["worth"]), Stamp: max(1, stamp), Shown: shown, Title: values["title"], Detail: values["detail"],
		Link: values["link"], Original: values["original"], Unapplied: values["unapplied"],
		Lesson:  Bookmark{values["lesson"], values["lesson-file"], values["prediction"], values["outcome"]},
		Playing: values["playing"] == "true", Speed: speed,
		Overlay: values["overlay"], Chart: values["chart"], LabStage: values["lab"],
	}
	return saved{v, Preferences{values["theme"]}}, nil
}

// Runs returns the stored run and its tick, and the run that it was forked from or the zero Scenario.
func (v *Visit) Runs() (run, original core.Scenario, tick int, err error) {
	run, tick, err = core.ParseLink(v.Link)
	if v.Original != "" && err == nil {
		original, _, err = core.ParseLink(v.Original)
	}
	if err == nil && v.Original != "" && original.Market() != run.Market() {
		err = errors.New("its two futures are of different markets")
	}
	return run, original, tick, err
}

// SplitLink parts a link that the app wrote into its tick and the rest, without the cost of reading it.
func SplitLink(link string) (tick int, run string) {
	before, after, _ := strings.Cut(link, "&tick=")
	digits, after, _ := strings.Cut(after, "&")
	tick, _ = strconv.Atoi(digits)
	return tick, before + "&" + after
}

// Repeats reports whether two visits differ at most in the tick and the way of looking.
func (v *Visit) Repeats(other Visit) bool {
	if v.Worth != other.Worth || v.Original != other.Original || v.Lesson != other.Lesson || v.Unapplied != other.Unapplied {
		return false
	}
	_, run := SplitLink(v.Link)
	_, otherRun := SplitLink(other.Link)
	return run == otherRun
}

func (v *Visit) is(other Visit) bool { return v.Stamp == other.Stamp && v.Repeats(other) }

// outlives reports whether a visit stays when it goes on as another: a name and a lesson's file go only when they are deleted.
func (v *Visit) outlives(next Visit) bool {
	if v.Worth == OwnWork && (next.Worth != OwnWork || next.Title != v.Title) {
		run, _, err := core.ParseLink(v.Link)
		if err != nil || IsNamed(run) || next.Worth == InLesson {
			return true
		}
	}
	return v.Worth == Tried || v.Lesson.File != "" && v.Lesson.File != next.Lesson.File
}

// IsNamed reports whether a run has a name of its own, and not just its preset's.
func IsNamed(run core.Scenario) bool {
	preset, _ := core.Preset(run.Preset())
	return run.Name() != "" && run.Name() != preset.Name()
}
