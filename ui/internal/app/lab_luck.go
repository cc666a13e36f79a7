package app

import (
	"math"
	"strconv"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/paint"
	"edem/internal/plot"
	"edem/internal/shell"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

const (
	luckSeeds = 100
	isItLuck  = "Is it luck?"
)

// luckLab runs the two futures of a fork with many seeds.
type luckLab struct {
	*bench
	job *lab.Pairs

	picture panel.Picture
	pointer *paint.Point
	chart   plot.Chart
	asTable bool
}

func (*luckLab) name() string  { return luckName }
func (*luckLab) title() string { return isItLuck }

func (l *luckLab) latest() *lab.Job {
	if l.job == nil {
		return nil
	}
	return &l.job.Job
}

func (l *luckLab) restore(record string) (err error) {
	l.job, err = lab.RestorePairs(record)
	return err
}

// futures returns the fork's, at the length of the changed one and with one seed, as only those are compared.
func (l *luckLab) futures() (original, changed core.Scenario, err error) {
	same := []core.Setting{setting("ticks", l.player.scenario().Ticks()), setting("seed", 1)}
	if original, err = l.player.compared().With(same...); err == nil {
		changed, err = l.player.scenario().With(same...)
	}
	return original, changed, err
}

// fits reports whether the job is of the futures on show.
func (l *luckLab) fits() bool {
	if l.job == nil || l.player.original == nil {
		return false
	}
	original, changed, err := l.futures()
	return err == nil && original.Equal(l.job.Original()) && changed.Equal(l.job.Scenario())
}

// answers reports whether the job is of those, and of the number on screen too.
func (l *luckLab) answers() bool {
	return l.fits() && l.job.Column() == lab.HeadlineColumn(l.job.Scenario())
}

func (l *luckLab) run() {
	if !l.answers() {
		var job *lab.Pairs
		original, changed, err := l.futures()
		if err == nil {
			job, err = lab.StartPairs(original, changed, luckSeeds)
		}
		if err != nil {
			l.messages.report(err)
			return
		}
		l.setAside(l)
		l.job = job
	}
	l.job.Resume()
	l.show(luckName)
}

func (l *luckLab) panel() []node {
	words := "Run both futures of the fork with 100 seeds."
	if l.player.original == nil {
		words = "Go back in time and change a rule, or a key that needs no restart, then run both futures with 100 seeds."
	}
	tools := row(disabledIf(l.player.original == nil, button("run-luck", isItLuck, l.run)))
	if l.job != nil && l.staged != luckName && !l.answers() {
		tools.Children = append(tools.Children, button("show-luck", "Show its last answer", func() { l.show(luckName) }))
	}
	return []node{text(panel.Muted, words), tools}
}

func (l *luckLab) results() []node {
	original, changed, pairs := l.job.Original(), l.job.Scenario(), l.job.Pairs()
	d, tally := changed.Description(), tallyOf(pairs)
	l.draw(pairs, tally)
	ticks, column := changed.Ticks(), l.job.Column()
	outcome := "“" + d.Headline + "”"
	if column == lab.LevelColumn {
		outcome = "the ratio of " + d.Price + " to " + d.Benchmark
	}
	title, answer := tally.answer(outcome, d.When(ticks), l.job.Done())
	if column != lab.HeadlineColumn(changed) {
		title = "An earlier answer, about " + outcome
		answer += " Ask again for “" + d.Headline + "”, which may go the other way."
	}
	figure := tabulable(luckName, "each seed's changed outcome over its original's", &l.asTable, &l.picture, l.chart.Table)

	names := captions(original, changed, ticks)
	notes := names[0] + ". " + names[1] + "."
	if !l.fits() {
		notes += " These are futures of “" + nameOf(changed) + "”, and not those of the live run."
	} else if l.player.compared().Get("seed") != l.player.scenario().Get("seed") {
		notes += " The two futures that you watched differ in seed; here each pair shares one."
	}
	seeds := "1-" + strconv.Itoa(luckSeeds)
	command := shell.Command("edem", "sweep", changed.Link(-1), "--baseline", original.Link(-1), "--seeds", seeds, "--summary")
	if column == lab.LevelColumn {
		notes += " The command gives the mean as the geomean of outcome_over_baseline."
	} else {
		notes += " The command gives each seed's " + column + ", first in the original future and then in the changed one."
		command = shell.Command("edem", "sweep", original.Link(-1), "--seeds", seeds) + " && " +
			shell.Command("edem", "sweep", changed.Link(-1), "--seeds", seeds)
	}
	return append([]node{
		row(node{Kind: panel.Text, ID: "luck-verdict", Style: panel.Heading, Label: title, Grow: true}, figure.latch, l.closeButton()),
		{Kind: panel.Text, ID: "luck-answer", Label: answer, Min: 2}, figure.body, text(panel.Muted, notes),
	}, append(l.jobRow(luckName, &l.job.Job, l.job.CSV), l.commandLine(luckName, command))...)
}

func (l *luckLab) draw(pairs []lab.Pair, t tally) {
	mean := t.mean.Estimate()
	across := func(level float64) []plot.XY { return []plot.XY{{X: 1, Y: level}, {X: luckSeeds, Y: level}} }
	var ratios []plot.XY
	for _, pair := range pairs {
		ratios = append(ratios, plot.XY{X: float64(pair.Seed), Y: pair.Changed - pair.Original})
	}
	l.chart = plot.Chart{
		X: plot.Axis{Label: "Seed", Whole: true, Max: luckSeeds + 1}, Y: plot.Axis{Label: "Changed over original", Log: true, Suffix: "×"},
		Series: []plot.Series{
			{Label: "One seed", Points: ratios, Mark: plot.Scatter},
			{Label: "No difference", Points: across(0), Mark: plot.Dashed, Colour: plot.Grey},
			{Label: "Geometric mean", Points: across(mean.Value), Colour: plot.Orange},
		},
	}
	l.chart.Series[2].Band = plot.Band{Label: "Its 95% interval", Low: across(mean.Low), High: across(mean.High)}
	if t.stopped > 0 {
		l.chart.Series = l.chart.Series[:2]
	}
	l.picture = panel.Picture{
		Version: l.picture.Version + 1, Height: 200,
		Draw:  func(c *paint.Canvas, bounds paint.Rect) { l.chart.Draw(c, bounds, l.options.theme(), l.pointer) },
		Point: func(p panel.Pointer) { track(&l.picture, &l.pointer, p) },
	}
}

// tally is what some pairs come to. Its mean is of the changed logarithm less the original's.
type tally struct {
	mean                   experiment.Mean
	higher, lower, stopped int
}

func tallyOf(pairs []lab.Pair) (t tally) {
	for _, pair := range pairs {
		gap := pair.Changed - pair.Original
		switch t.mean.Add(gap); {
		case math.IsNaN(gap):
			t.stopped++
		case gap > 0:
			t.higher++
		case gap < 0:
			t.lower++
		}
	}
	return t
}

// answer gives a verdict only once all seeds are in, as one taken at the first good moment is wrong too often.
func (t tally) answer(outcome, when string, done bool) (verdict, account string) {
	verdict, e, seeds := isItLuck, t.mean.Estimate(), number.Count(t.mean.Count())
	if t.stopped > 0 { // the seeds that are left are no fair sample
		return verdict, "There is no answer, as a formula stopped a run with " + number.Count(t.stopped) + " of the seeds."
	}
	switch {
	case math.IsNaN(e.Low):
		account = "It takes six seeds to say anything."
	case t.higher+t.lower == 0:
		account = capital(when) + ", " + outcome + " is the same in both futures with each of " + seeds + " seeds."
	default:
		account = capital(when) + ", " + outcome + " in the changed future is " + ratioText(e.Value, e) +
			" times the original's, as a geometric mean over " + seeds + " seeds (95% interval " + ratioText(e.Low, e) +
			" to " + ratioText(e.High, e) + "). It is higher with " + number.Count(t.higher) +
			" of them and lower with " + number.Count(t.lower) + "."
	}
	switch {
	case !done:
	case t.higher+t.lower == 0:
		verdict = "With the same luck, the outcome is the same"
	case e.Low > 0:
		verdict = "Unlikely to be luck: on average the change raises " + outcome
	case e.High < 0:
		verdict = "Unlikely to be luck: on average the change lowers " + outcome
	default:
		verdict = "It may be luck: these seeds show no clear rise or fall"
	}
	return verdict, account
}

// ratioText writes 10^level, with more digits where an estimate lies too close to 1 for the usual four.
func ratioText(level float64, e experiment.Estimate) string {
	if reach := max(-e.Low, e.High); reach < 0.005 {
		return number.Exact(number.Round(math.Pow(10, level), int(min(15, 3-math.Log10(reach)))))
	}
	return number.Power(level)
}
