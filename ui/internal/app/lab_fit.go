package app

import (
	"errors"
	"slices"
	"strings"

	"edem/core"
	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/shell"
	"edem/ui/internal/lab"
	"edem/ui/internal/panel"
)

const (
	fitPrefix  = fitName + "-" // starts the IDs of the form's controls
	fitFold    = fitPrefix + "form"
	likePrefix = fitPrefix + "like-" // starts those of the countries' buttons
	cannotFit  = "That fit cannot run"
)

// fitLab looks for the settings that make the market resemble the real series, or a country.
// Its controls are in the Data tab.
type fitLab struct {
	*bench
	data *realData
	open func(core.Scenario, error)

	of     core.Scenario // that the ranges are for
	ranges []lab.Range
	runs   int
	job    *lab.Fit

	picture panel.Picture
	asTable bool
}

func (*fitLab) name() string  { return fitName }
func (*fitLab) title() string { return "Fit" }
func (*fitLab) panel() []node { return nil }

func (f *fitLab) latest() *lab.Job {
	if f.job == nil {
		return nil
	}
	return &f.job.Job
}

func (f *fitLab) restore(record string) (err error) {
	if f.job, err = lab.RestoreFit(record); err == nil {
		f.refusals.forget(fitPrefix)
		_, f.runs, f.ranges = f.job.Plan()
		f.of, f.ranges = f.job.Scenario(), slices.Clone(f.ranges)
	}
	return err
}

// scenario returns the one to fit: the live one, if it has years.
func (f *fitLab) scenario() core.Scenario {
	if f.data.ticksPerYear() == 0 {
		return withCalendar()
	}
	return f.player.scenario()
}

// follow makes the form that of the scenario. The user's ranges last as long as the market and their keys do.
func (f *fitLab) follow() {
	s := f.scenario()
	unknown := func(r lab.Range) bool {
		_, err := s.Param(r.Key)
		return err != nil
	}
	untouched := f.of.Market() != "" && !s.Equal(f.of) && slices.Equal(f.ranges, usualFitRanges(f.of))
	if s.Market() != f.of.Market() || untouched || slices.ContainsFunc(f.ranges, unknown) {
		f.refusals.forget(fitPrefix + "range")
		f.ranges = usualFitRanges(s)
	}
	f.of = s
}

func usualFitRanges(s core.Scenario) (ranges []lab.Range) {
	for _, r := range fit.UsualRanges(s) {
		key, values, _ := strings.Cut(r.String(), "=")
		ranges = append(ranges, lab.Range{Key: key, Values: values})
	}
	return ranges
}

// run starts a fit, or carries on with the one there is if that was asked the same.
func (f *fitLab) run(subject lab.Subject) {
	f.follow()
	if f.refused(cannotFit, ticksID) {
		return
	}
	if f.refused(cannotFit, fitPrefix) {
		f.side.open[fitFold] = true
		return
	}
	if f.of.Description().Year == 0 {
		subject.TicksPerYear = f.data.set.TicksPerYear
	}
	if !f.asked(subject) {
		job, err := lab.StartFit(f.of, subject, f.runs, slices.Clone(f.ranges)...)
		if err != nil {
			f.messages.complain(cannotFit+".", err)
			f.side.open[fitFold] = true
			return
		}
		f.setAside(f)
		f.job = job
	}
	f.job.Resume()
	f.messages.dismiss()
	f.show(fitName)
}

func (f *fitLab) asked(subject lab.Subject) bool {
	if f.job == nil {
		return false
	}
	its, runs, ranges := f.job.Plan()
	return its.Same(subject) && runs == f.runs && slices.Equal(ranges, f.ranges) && f.isOf(f.of)
}

// buttons start the fit of the series.
func (f *fitLab) buttons() []node {
	d := f.data
	start := primary("run-fit", "Fit the model to it", func() {
		if d.yearsRefused(cannotFit) {
			return
		}
		first := d.series.Dates[0].String()[:len("2004-01")]
		s := f.scenario()
		if start := s.Description().Start; start > 0 && start != d.series.Dates[0].Months() && len(s.Shocks()) > 0 {
			f.messages.complain(cannotFit+".", errors.New("a fit starts with the series, in "+first+
				", and this scenario's shocks are dated from another month. "+
				"Keep the years from its first month on, or change that under Steer"))
			return
		}
		title := "“" + shortened(d.set.Title(), 60) + "”"
		if adjustments := d.set.Adjustments(); adjustments != "" {
			title += " (" + adjustments + ")"
		}
		f.run(lab.Subject{Target: d.target, Title: title, Flags: d.set.Flags(), Start: first})
	})
	if f.staged == fitName || f.job != nil && f.isOfSeries() { // the likely next step is there, or it has been taken
		start.Style = panel.Plain
	}
	return append([]node{row(append([]node{disabledIf(d.unfit != nil, start)}, f.reopener()...)...)}, f.earlierFits()...)
}

func (f *fitLab) earlierFits() []node {
	return f.earlierResults("earlier-fits", "Earlier fits", f)
}

func (f *fitLab) isOfSeries() bool {
	subject, _, _ := f.job.Plan()
	return !f.data.empty() && f.data.isOf(subject)
}

func (f *fitLab) reopener() []node {
	if f.job == nil || f.staged == fitName {
		return nil
	}
	return []node{button("show-fit", "Show the last fit", func() { f.show(fitName) })}
}

const countriesCredit = "Their statistics are of the Bank for International Settlements' real residential property prices, " +
	"from about 1970 to 2023."

// countries start the fits that need no file.
func (f *fitLab) countries() []node {
	var buttons []node
	for _, country := range fit.Countries() {
		title := capital(country)
		if len(country) == 2 {
			title = "the " + strings.ToUpper(country)
		}
		buttons = append(buttons, button(likePrefix+country, "Fit "+title, func() {
			target, _ := fit.Like(country) // it is one of those listed
			f.run(lab.Subject{Target: target, Title: title, Flags: shell.Command("--like", country)})
		}))
	}
	nodes := []node{text(panel.Heading, "No file at hand?"), row(buttons...), text(panel.Muted, countriesCredit)}
	if !f.data.empty() { // the rest is then with the series' own button
		return nodes
	}
	if again := f.reopener(); again != nil {
		nodes = append(nodes, row(again...))
	}
	return append(nodes, f.earlierFits()...)
}

func (f *fitLab) form() []node {
	nodes := []node{f.side.fold(fitFold, "The fit's keys and ranges", func() []node {
		f.follow()
		return slices.Concat([]node{text(panel.Muted, "Every value in a range is as likely beforehand, and other keys stay as they are. "+
			"Five statistics can seldom tell more than three keys apart.")},
			f.rangeCards(fitPrefix, f.of, &f.ranges, wholeSlider),
			[]node{f.countField(fitPrefix+"runs", "Runs in all", &f.runs, lab.MaxFitRuns)})
	})}
	if !f.data.empty() {
		nodes = append(nodes, f.side.fold("fit-countries", "Fit a country instead", func() []node { return f.countries()[1:] }))
	}
	return nodes
}

// wholeSlider is a key's first range: all of its slider or, if some of that cannot run, the values near its own.
func wholeSlider(s core.Scenario, p core.Param) lab.Range {
	r := lab.Range{Key: p.Key, Values: number.Exact(p.Slider.Min) + ":" + number.Exact(p.Slider.Max)}
	if lab.CanSample(s, []lab.Range{r}) {
		return r
	}
	return around(s, p)
}

// watch opens the fitted market, on the series' calendar unless shocks tie it to one of its own.
// The series' name stays out of it, as a scenario's name goes into links.
func (f *fitLab) watch(posterior *fit.Posterior) {
	subject, _, _ := f.job.Plan()
	name := "The fitted market"
	if subject.Start == "" {
		name = "Fitted to " + subject.Title
	}
	if !f.job.Done() {
		name += ", so far"
	}
	s, err := posterior.Best()
	if err == nil {
		s, err = s.With(core.Setting{Key: "name", Value: name})
	}
	for _, p := range core.Params(f.job.Scenario().Market()) {
		if err == nil && p.Month && subject.Start != "" && (s.Description().Start == 0 || len(s.Shocks()) == 0) {
			if dated, refused := s.With(core.Setting{Key: p.Key, Value: subject.Start}); refused == nil { // not every year can be a start
				s = dated
			}
		}
	}
	if f.open(s, err); err == nil && !f.data.empty() && !f.isOfSeries() {
		f.messages.confirm("The series on the chart is not the one fitted, which was " + subject.Title + " as it then stood.")
	}
}
