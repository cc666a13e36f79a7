package lab

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"edem/core"
	inference "edem/core/fit"
	"edem/internal/series"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/fit"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/panel"
)

const cannotFit = "That fit cannot run"

// fitDesk looks for the settings that make the market resemble the real series, or a country. Its controls are in the Data tab.
//
// Its plans also have a title, the series' first month as start, and the flags that give edem fit the series.
type fitDesk struct {
	desk
	data *realData
}

func (f *fitDesk) restored() {
	f.Refusals.Forget(f.prefix())
	f.form = fitForm(f.job.Scenario(), f.job.Plan.List("vary"), f.job.Plan.Count("runs"))
}

func fitForm(s core.Scenario, ranges []string, runs int) study.Plan {
	return study.Plan{Kind: fitName, Scenario: s}.With("vary", ranges).With("runs", runs)
}

// scenario returns the one to fit: the live one, if it has years.
func (f *fitDesk) scenario() core.Scenario {
	if f.data.ticksPerYear() == 0 {
		return withCalendar()
	}
	return f.Player.Scenario()
}

// follow makes the form that of the scenario. The user's ranges last as long as the market and their keys do.
func (f *fitDesk) follow() {
	s, of, ranges := f.scenario(), f.form.Scenario, f.form.List("vary")
	unknown := func(r string) bool {
		_, err := s.Param(keyOfRange(r))
		return err != nil
	}
	untouched := of.Market() != "" && !s.Equal(of) && slices.Equal(ranges, study.Texts(inference.UsualRanges(of)))
	if s.Market() != of.Market() || untouched || slices.ContainsFunc(ranges, unknown) {
		f.Refusals.Forget(f.prefix() + "range")
		ranges = study.Texts(inference.UsualRanges(s))
	}
	f.form = fitForm(s, ranges, cmp.Or(f.form.Count("runs"), inference.UsualRuns))
}

// ask starts a fit to a subject, or carries on with the one there is if that was asked the same.
func (f *fitDesk) ask(subject ...study.Field) {
	f.follow()
	if f.Refused(cannotFit, ticksID) {
		return
	}
	if f.form.Scenario.Description().Year == 0 {
		subject = append(subject, study.Field{Key: "ticks_per_year", Value: strconv.Itoa(f.data.Set.TicksPerYear)})
	}
	if f.job != nil && slices.Equal(f.form.List("vary"), f.job.Plan.List("vary")) && f.isOf(f.form.Scenario) {
		f.form.Scenario = f.job.Scenario() // the fitted market asks nothing new
	}
	f.run(subject...)
}

func (f *fitDesk) askOfSeries() {
	d, s := f.data, f.scenario()
	if d.yearsRefused(cannotFit) {
		return
	}
	first := d.series.Dates[0].String()[:len("2004-01")]
	if start := s.Description().Start; start > 0 && start != d.series.Dates[0].Months() && len(s.Shocks()) > 0 {
		f.Messages.Complain(cannotFit+".", errors.New("a fit starts with the series, in "+first+
			", and this scenario's changes are dated from another month. "+
			"Keep the years from its first month on, or change that under Steer"))
		return
	}
	title, data := "“"+base.Shortened(d.Set.Title(), 60)+"”", d.series.Means(series.Monthly)
	if adjustments := d.Set.Adjustments(); adjustments != "" {
		title += " (" + adjustments + ")"
	}
	f.ask([]study.Field{
		{Key: "series", Value: data.Text()}, {Key: "title", Value: title},
		{Key: "flags", Value: d.Set.Flags()}, {Key: "start", Value: first},
	}...)
}

// buttons start the fit of the series.
func (f *fitDesk) buttons() []node {
	start := panel.NewPrimary("run-fit", "Fit the model to it", f.askOfSeries).DisabledIf(f.data.unfit != nil)
	if f.Side.Staged == fitName || f.job != nil && f.isOfSeries() { // the likely next step is there, or it has been taken
		start.Style = panel.Plain
	}
	return append([]node{panel.NewRow(append([]node{start}, f.reopener()...)...)}, f.earlierFits()...)
}

func (f *fitDesk) earlierFits() []node { return f.earlierResults("earlier-fits", "Earlier fits", f) }

func (f *fitDesk) isOfSeries() bool {
	return !f.data.empty() && f.data.isOf(f.job.Study.(*fit.Study).Target)
}

// countries start the fits that need no file.
func (f *fitDesk) countries() []node {
	var buttons []node
	for _, country := range inference.Countries() {
		title := fit.Country(country)
		buttons = append(buttons, panel.NewButton(f.prefix()+"like-"+country, "Fit "+title, func() {
			f.ask(study.Field{Key: "like", Value: country}, study.Field{Key: "title", Value: title})
		}))
	}
	nodes := []node{panel.Heading.Text("No file at hand?"), panel.NewRow(buttons...), panel.Muted.Text("Their " + fit.Credit)}
	if !f.data.empty() { // the rest is then with the series' own button
		return nodes
	}
	if again := f.reopener(); again != nil {
		nodes = append(nodes, panel.NewRow(again...))
	}
	return append(nodes, f.earlierFits()...)
}

func (f *fitDesk) folds() []node {
	nodes := []node{f.Side.Fold(f.prefix()+"form", "The fit's settings and ranges", func() []node {
		f.follow()
		return f.fields(wholeSlider, "Every value in a range is as likely beforehand, and other settings stay as they are. "+
			"Five statistics can seldom tell more than three settings apart.")
	})}
	if !f.data.empty() {
		nodes = append(nodes, f.Side.Fold("fit-countries", "Fit a country instead", func() []node { return f.countries()[1:] }))
	}
	return nodes
}

func (f *fitDesk) results() []node {
	plan, best := f.job.Plan, f.job.Report().Best.Scenario
	watch := panel.NewButton("watch-fit", "Watch the fitted market", func() { f.watch(best) }).DisabledIf(best.Market() == "")
	if f.job.Done() {
		watch.Style = panel.Primary
	}
	note := "The scenario is “" + base.NameOf(plan.Scenario) + "”."
	if !f.isOf(f.Player.Scenario()) {
		note += " The live run has other settings."
	} else if !slices.Equal(plan.Scenario.Shocks(), f.Player.Scenario().Shocks()) {
		note += " The fit " + f.leftOut(plan)
	}
	if plan.Text("start") != "" && !f.isOfSeries() {
		note += " This fit is of another series than the one in use now."
	} else if plan.Text("start") != "" && f.data.foreign() {
		note += " The command needs the series exported as " + dataset.ExportName + "."
	}
	last := []string{"--out", "fit"}
	if year := plan.Count("ticks_per_year"); year > 0 {
		last = append([]string{"--ticks-per-year", strconv.Itoa(year)}, last...)
	}
	return f.report(note, base.Sentences(f.commandFor(plan), plan.Text("flags"), shell.Command(last...)), watch)
}

// isOf passes over the keys that the fit sets itself, so that the fitted market counts.
func (f *fitDesk) isOf(live core.Scenario) bool {
	of, ranges := f.job.Scenario(), f.job.Plan.List("vary")
	alike := of.Market() == live.Market() &&
		(slices.Equal(of.Shocks(), live.Shocks()) || slices.Equal(of.Shocks(), f.varying(live, f.job.Plan).Shocks()))
	return alike && !slices.ContainsFunc(base.AllParams(of, live), func(p core.Param) bool {
		fitted := p.Key == "ticks" || p.Month || slices.ContainsFunc(ranges, func(r string) bool { return keyOfRange(r) == p.Key })
		return !fitted && of.Get(p.Key) != live.Get(p.Key)
	})
}

// watch opens the fitted market, on the series' calendar unless shocks tie it to one of its own.
// The series' name stays out of it, as a scenario's name goes into links.
func (f *fitDesk) watch(best core.Scenario) {
	name, subject, start := "The fitted market", f.job.Plan.Text("title"), f.job.Plan.Text("start")
	if start == "" {
		name = "Fitted to " + subject
	}
	if !f.job.Done() {
		name += ", so far"
	}
	s, err := best.With(core.Setting{Key: "name", Value: name})
	for _, p := range core.Params(best.Market()) {
		if err == nil && p.Month && start != "" && (s.Description().Start == 0 || len(s.Shocks()) == 0) {
			if dated, refused := s.With(core.Setting{Key: p.Key, Value: start}); refused == nil { // not every year can be a start
				s = dated
			}
		}
	}
	f.Editor.Open(s, -1, err)
	if err == nil && !f.data.empty() && !f.isOfSeries() {
		f.Messages.Confirm("The series on the chart is not the one fitted, which was " + subject + " as it then stood.")
	}
}
