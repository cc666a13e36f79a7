package lab

import (
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const (
	staysHere    = "The file is read on this device and never leaves it."
	anecdote     = "One run is an anecdote; a fit compares many."
	tellingYears = 10 // of a run, before its statistics are shown
)

// dataPanel has the series, and then the fit.
func (l *Room) dataPanel() []node {
	d := l.Data
	switch {
	case d.reading != nil:
		return d.readingPanel()
	case d.empty():
		choose := d.chooser("data-choose", "Choose a file", false)
		choose.Style, choose.Focus = panel.Primary, d.revision > 0 && !d.Frame.Starting()
		return slices.Concat([]node{
			panel.Plain.Text(dataInvitation), panel.NewRow(choose),
			panel.Muted.Text("CSV or Excel, as its publisher serves it. You can also drop it anywhere on the app. " + staysHere),
		}, d.earlier(), l.fit.countries(), d.calendarOffer(), l.fit.folds())
	}
	return slices.Concat(d.preview(), d.likeTheLast(), d.nextStep(), d.preparations(), l.fit.buttons(), d.statistics(),
		d.changes(), l.fit.folds(), d.earlier())
}

// chartOf draws a series.
func (d *realData) chartOf(view *base.ChartView, s series.Series, id string) base.Tabulated {
	view.Show([2]any{&s.Values[0], len(s.Values)}, &d.Options, func() plot.Panel {
		line, first := plot.Series{Label: "Value", Colour: plot.Green}, s.Dates[0].Years()
		for i, date := range s.Dates {
			line.Points = append(line.Points, plot.XY{X: 12 * (date.Years() - first), Y: s.Values[i]})
		}
		return &plot.Chart{X: plot.Axis{Label: "Year", Per: 12, Origin: first}, Series: []plot.Series{line}}
	})
	view.Picture.Height = 96
	chart := view.Describe(id, "the series", &d.asTable)
	chart.Body.Grow, chart.Drawing.Grow = false, false
	return chart
}

func (d *realData) preview() []node {
	s := d.series
	chart := d.chartOf(&d.previewed, s, "data-preview")
	summary := study.Sentence(s.Summary())
	if !d.Set.Index.Empty() {
		summary = study.Sentence(s.Summary() + ", deflated to the prices of the last")
		plain := d.Set
		plain.Index = dataset.Source{}
		if whole, err := plain.Series(); err == nil && len(whole.Dates) > len(s.Dates) {
			summary += " Another " + number.Count(len(whole.Dates)-len(s.Dates)) + " are left out, as the price index does not cover them."
		}
	}
	nodes := []node{
		panel.NewRow(panel.Heading.Text(base.Shortened(d.Set.Title(), 80)).Growing(), chart.Latch.Leading(),
			panel.NewTool("data-remove", "Remove the series", icon.Close, d.remove)),
		panel.Plain.Text(summary).Named("data-summary"), chart.Body,
	}
	from := "From " + base.Clipped(series.Printable(d.Set.Prices.File)) + "."
	notes := []string{base.Sentences(from, sentences(d.Set.Prices.Notes)), staysHere}
	if d.foreign() {
		notes = []string{"This series came in a link or a scenario's file, and is not stored here."}
	}
	if last := s.Values[len(s.Values)-1]; d.Set.Index.Empty() && !d.foreign() && s.Values[0] > 0 && last > 2*s.Values[0] {
		notes = append(notes, "Unless these prices are in real terms, deflate them.")
	}
	if _, err := d.line(); err != nil {
		notes = append(notes, study.Sentence(err.Error()))
	}
	return append(nodes, panel.Muted.Text(strings.Join(notes, " ")))
}

// calendarOffer gives a market without years the two ways to get some.
func (d *realData) calendarOffer() []node {
	if d.Player.Current.Description().Year > 0 {
		return nil
	}
	box := base.CountBox{
		ID: ticksID, Label: "Ticks in a year", Value: d.Set.TicksPerYear, Least: 1, Most: dataset.MostTicksPerYear, Optional: true,
	}
	ticks := d.CountFields(func(counts []int) error {
		set := d.Set
		set.TicksPerYear = counts[0]
		return d.change(set)
	}, box)[0]
	if d.Set.TicksPerYear > 0 {
		return []node{ticks}
	}
	words, other := "This market has no calendar. A fit will use the one that has, unless you say how long a year is here.", withCalendar()
	if !d.empty() {
		words = "This market has no calendar, so the series is not on its chart. Open the market that has one, which a fit will use, " +
			"or say how long a year is here."
	}
	open := panel.NewButton("data-calendar", "Open the "+other.Market()+" market", func() { d.openSpanning(other) })
	if !d.empty() {
		open.Style = panel.Primary
	}
	return []node{panel.Card.Column(panel.Muted.Text(words), panel.NewRow(open), ticks)}
}

// likeTheLast offers the last series' price index and years to one from another file, which may be of another country.
func (d *realData) likeTheLast() []node {
	if len(d.letGo) == 0 || d.foreign() || d.Set.Adjustments() != "" {
		return nil
	}
	last, alike := d.letGo[0].set, d.Set
	if last.Adjustments() == "" || last.Prices.File == d.Set.Prices.File {
		return nil
	}
	alike.Index, alike.From, alike.To = last.Index, last.From, last.To
	words := "This series is as its file has it, unlike “" + base.Shortened(last.Title(), 24) + "” (" + last.Adjustments() + ")."
	return []node{panel.Card.Column(panel.Muted.Text(words), panel.NewRow(panel.NewButton("data-alike", "Treat it the same way", func() {
		d.Refusals.Forget(dataPrefix)
		d.Messages.Report(d.change(alike))
	})))}
}

// nextStep is what a series most likely needs before it can be compared.
func (d *realData) nextStep() []node {
	s := d.Player.Scenario()
	year := s.Description().Year
	if year == 0 {
		return d.calendarOffer()
	}
	aligned := d.spanning(s)
	spans := aligned.Description().Start == s.Description().Start && max(s.Ticks()-aligned.Ticks(), aligned.Ticks()-s.Ticks()) < year
	if spans || len(s.Shocks()) > 0 { // those tie a run to its own dates
		return nil
	}
	dates := d.series.Dates
	label := "Run the model from " + series.Yearly.Period(dates[0]) + " to " + series.Yearly.Period(dates[len(dates)-1])
	return []node{panel.NewRow(panel.NewButton("data-align", label, func() { d.openSpanning(s) }))}
}

func (d *realData) openSpanning(s core.Scenario) {
	if !d.yearsRefused("That run cannot be opened") {
		d.Editor.Open(d.spanning(s), -1, nil)
	}
}

// spanning makes a scenario with a calendar start and end with the series, if it can. Any later years would read as a forecast.
func (d *realData) spanning(s core.Scenario) core.Scenario {
	if d.empty() {
		return s
	}
	months := d.series.Dates[len(d.series.Dates)-1].Months() - d.series.Dates[0].Months()
	if dated, err := s.With(core.Setting{Key: "start", Value: d.series.Dates[0].String()[:len("2004-01")]}); err == nil {
		s = dated
	}
	if ended, err := s.With(base.Setting("ticks", max(12, months)*s.Description().Year/12)); err == nil {
		return ended
	}
	return s
}

// statistics sets the series' moments beside those of the live run, over as many years as it has had.
func (d *realData) statistics() []node {
	if d.unfit != nil {
		return []node{panel.Notice.Column(panel.Plain.Text(study.Sentence(d.unfit.Error()))).Named("data-unfit")}
	}
	table := panel.NewTable("data-statistics", "Statistics of yearly growth", []string{"Yearly growth", "Data"}, nil)
	for i, m := range d.Target.Moments() {
		table.Rows = append(table.Rows, []string{m.Label, m.Format(d.Target.Values()[i])})
	}
	year := d.ticksPerYear()
	terms := panel.Muted.Text("The swing is how far a year's growth typically is from the mean. Momentum is how well it foretells " +
		"later growth, from −1 to 1.")
	if year == 0 {
		return []node{table, terms}
	}
	logs := d.RunLogs()
	years := (len(logs) - 1) / d.Target.PerYear()
	note := "The last column is of this run's first " + number.Count(years) + " years. " + anecdote
	if d.Player.Current.History.Stride() > max(1, year/2) {
		logs, note = nil, "This run is too long for its past to be known within a year. Restart it to compare."
	} else if years < tellingYears {
		logs, note = nil, "The last column fills once this run is "+number.Count(tellingYears)+" years old. "+anecdote
	}
	table.Header = append(table.Header, "This run")
	for i, value := range d.Target.Measure(logs) {
		table.Rows[i] = append(table.Rows[i], d.Target.Moments()[i].Format(value))
	}
	return []node{table, panel.Muted.Text(note).Named("data-span"), terms}
}

// preparations are what may be done to the series before a fit.
func (d *realData) preparations() (nodes []node) {
	if d.ticksPerYear() > 0 {
		trend := panel.NewToggle("data-trend", "Draw it with its trend", d.Set.WithTrend, func(on bool) {
			set := d.Set
			set.WithTrend = on
			_ = d.change(set) // it gives the same series
		})
		trend.Help = "The main chart leaves out the series' mean growth, as its statistics and a fit do, so that swings can be compared."
		nodes = append(nodes, trend)
	}
	if d.foreign() {
		return nodes
	}
	return append(nodes, d.Side.Fold(adjustFold, "Deflate it, or keep some years", d.adjustments))
}

// changes are the ways to replace and share the series.
func (d *realData) changes() []node {
	files := panel.NewRow(d.chooser("data-choose", "Choose another file", false))
	again := func(id, label string, recipe series.Choice, pointing bool) {
		files.Children = append(files.Children, panel.NewButton(id, label, func() {
			if !d.yearsRefused("Another series cannot be cut to these years") {
				d.open(d.file, false, recipe...)
				d.reading.pointing = pointing
			}
		}))
	}
	if recipe := d.Set.Prices.Choice; d.file != nil && !d.foreign() {
		switch {
		case recipe.Get(series.Row) != "":
		case recipe.Get(series.Where) != "":
			again("data-rechoose", "Another of its series", recipe.Without(series.Where), false)
		case recipe.Get(series.Column) != "":
			again("data-rechoose", "Another of its series", recipe.Without(series.Column), false)
		case recipe.Get(series.Sheet) != "":
			again("data-rechoose", "Another of its series", recipe.Without(series.Sheet), false)
		}
		again("data-table", "Show it in its table", recipe, true)
	}
	link := panel.NewToggle("data-link", "Put the series in links", d.linked, func(on bool) {
		if !on || !d.yearsRefused("The series cannot go into links") {
			d.setLinked(on)
		}
	})
	link.Help = "Whoever gets the link then gets the series' name and values, though not its file. Its publisher may set terms on that."
	if d.foreign() {
		return []node{files, link, panel.Muted.Text("To keep, cut or deflate this series, export it and choose that file."), d.exportRow()}
	}
	return []node{files, link}
}

func (d *realData) exportRow() node {
	return panel.NewRow(panel.NewButton("data-export", "Export the series", func() {
		if !d.yearsRefused("The series cannot be exported") {
			d.SaveFile(dataset.ExportName, d.series.CSV())
		}
	}))
}

func (d *realData) adjustments() []node {
	nodes := []node{
		panel.Muted.Text("The model has no inflation. To take it out of the data, divide them by consumer prices from a second file."),
		panel.NewRow(d.chooser("data-deflate", "Choose a price index", true)),
	}
	if index := d.Set.Index; !index.Empty() {
		words := "Deflated by " + base.Clipped(strings.TrimSpace(index.Series.Name+" in "+series.Printable(index.File))) + ": " +
			strings.Join(append([]string{index.Series.Summary()}, index.Notes...), "; ") + ". Periods that it lacks are left out."
		nodes = []node{panel.NewRow(panel.Muted.Text(words).Growing(), panel.NewTool("data-inflate", "Stop deflating", icon.Close, func() {
			set := d.Set
			set.Index = dataset.Source{}
			d.Messages.Report(d.change(set))
		}))}
	}
	years := d.CountFields(func(counts []int) error {
		set := d.Set
		set.From, set.To = counts[0], counts[1]
		return d.change(set)
	},
		base.CountBox{ID: fromID, Label: "From the year", Value: d.Set.From, Least: 1, Most: 9999, Optional: true},
		base.CountBox{ID: toID, Label: "To the year", Value: d.Set.To, Least: 1, Most: 9999, Optional: true})
	return append(append(nodes, years...), d.exportRow())
}
