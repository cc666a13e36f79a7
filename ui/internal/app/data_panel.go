package app

import (
	"slices"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/internal/study"
	"edem/ui/internal/dataset"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const (
	staysHere    = "The file is read on this device and never leaves it."
	anecdote     = "One run is an anecdote; a fit compares many."
	tellingYears = 10 // of a run, before its statistics are shown
)

// dataPanel is the Data tab: the series, and then the fit.
func (l *laboratory) dataPanel() []node {
	d := l.data
	switch {
	case d.reading != nil:
		return d.readingPanel()
	case d.empty():
		choose := d.chooser("data-choose", "Choose a file", false)
		choose.Style, choose.Focus = panel.Primary, d.revision > 0 && !d.frame.starting()
		return slices.Concat([]node{
			text(panel.Plain, "Does it look like your city? Put real house prices beside the model."), row(choose),
			text(panel.Muted, "CSV or Excel, as its publisher serves it. You can also drop it anywhere on the app. "+staysHere),
		}, d.earlier(), l.fit.countries(), d.calendarOffer(), l.fit.folds())
	}
	return slices.Concat(d.preview(), d.likeTheLast(), d.nextStep(), d.preparations(), l.fit.buttons(), d.statistics(),
		d.changes(), l.fit.folds(), d.earlier())
}

func (d *realData) preview() []node {
	s, view := d.series, &d.previewed
	view.show(d.revision, &d.options, func() plot.Panel {
		line, first := plot.Series{Label: "Value", Colour: plot.Green}, s.Dates[0].Years()
		for i, date := range s.Dates {
			line.Points = append(line.Points, plot.XY{X: 12 * (date.Years() - first), Y: s.Values[i]})
		}
		return &plot.Chart{X: plot.Axis{Label: "Year", Per: 12, Origin: first}, Series: []plot.Series{line}}
	})
	view.picture.Height = 96
	chart := view.describe("data-preview", "the series", &d.asTable)
	chart.body.Grow = false
	summary := study.Sentence(s.Summary())
	if !d.set.Index.Empty() {
		summary = study.Sentence(s.Summary() + ", deflated to the prices of the last")
		plain := d.set
		plain.Index = dataset.Source{}
		if whole, err := plain.Series(); err == nil && len(whole.Dates) > len(s.Dates) {
			summary += " Another " + number.Count(len(whole.Dates)-len(s.Dates)) + " are left out, as the price index does not cover them."
		}
	}
	nodes := []node{
		row(growing(text(panel.Heading, shortened(d.set.Title(), 80))), leading(chart.latch),
			tool("data-remove", "Remove the series", icon.Close, d.remove)),
		named("data-summary", text(panel.Plain, summary)), chart.body,
	}
	notes := []string{"From " + clipped(series.Printable(d.set.Prices.File)) + "."}
	for _, note := range d.set.Prices.Notes {
		notes = append(notes, study.Sentence(note))
	}
	notes = append(notes, staysHere)
	if d.foreign() {
		notes = []string{"This series came in a link or a scenario's file, and is not stored here."}
	}
	if last := s.Values[len(s.Values)-1]; d.set.Index.Empty() && !d.foreign() && s.Values[0] > 0 && last > 2*s.Values[0] {
		notes = append(notes, "Unless these prices are in real terms, deflate them.")
	}
	if _, err := d.line(); err != nil {
		notes = append(notes, study.Sentence(err.Error()))
	}
	return append(nodes, text(panel.Muted, strings.Join(notes, " ")))
}

// calendarOffer gives a market without years the two ways to get some.
func (d *realData) calendarOffer() []node {
	if d.player.current.Description().Year > 0 {
		return nil
	}
	box := countBox{
		id: ticksID, label: "Ticks in a year", value: d.set.TicksPerYear, least: 1, most: dataset.MostTicksPerYear, optional: true,
	}
	ticks := d.countFields(func(counts []int) error {
		set := d.set
		set.TicksPerYear = counts[0]
		return d.change(set)
	}, box)[0]
	if d.set.TicksPerYear > 0 {
		return []node{ticks}
	}
	words, other := "This market has no calendar. A fit will use the one that has, unless you say how long a year is here.", withCalendar()
	if !d.empty() {
		words = "This market has no calendar, so the series is not on its chart. Open the market that has one, which a fit will use, " +
			"or say how long a year is here."
	}
	open := button("data-calendar", "Open the "+other.Market()+" market", func() { d.openSpanning(other) })
	if !d.empty() {
		open.Style = panel.Primary
	}
	return []node{column(panel.Card, text(panel.Muted, words), row(open), ticks)}
}

// likeTheLast offers the last series' price index and years to one from another file, which may be of another country.
func (d *realData) likeTheLast() []node {
	if len(d.letGo) == 0 || d.foreign() || d.set.Adjustments() != "" {
		return nil
	}
	last, alike := d.letGo[0].set, d.set
	if last.Adjustments() == "" || last.Prices.File == d.set.Prices.File {
		return nil
	}
	alike.Index, alike.From, alike.To = last.Index, last.From, last.To
	words := "This series is as its file has it, unlike “" + shortened(last.Title(), 24) + "” (" + last.Adjustments() + ")."
	return []node{column(panel.Card, text(panel.Muted, words), row(button("data-alike", "Treat it the same way", func() {
		d.refusals.forget(dataPrefix)
		d.messages.report(d.change(alike))
	})))}
}

// nextStep is what a series most likely needs before it can be compared.
func (d *realData) nextStep() []node {
	s := d.player.scenario()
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
	return []node{row(button("data-align", label, func() { d.openSpanning(s) }))}
}

func (d *realData) openSpanning(s core.Scenario) {
	if !d.yearsRefused("That run cannot be opened") {
		d.editor.open(d.spanning(s), -1, nil)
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
	if ended, err := s.With(setting("ticks", max(12, months)*s.Description().Year/12)); err == nil {
		return ended
	}
	return s
}

// statistics sets the series' moments beside those of the live run, over as many years as it has had.
func (d *realData) statistics() []node {
	if d.unfit != nil {
		return []node{named("data-unfit", column(panel.Notice, text(panel.Plain, study.Sentence(d.unfit.Error()))))}
	}
	table := node{Kind: panel.Table, ID: "data-statistics", Label: "Statistics of yearly growth", Bare: true}
	table.Header = []string{"Yearly growth", "Data"}
	for i, m := range d.target.Moments() {
		table.Rows = append(table.Rows, []string{m.Label, m.Format(d.target.Values()[i])})
	}
	year := d.ticksPerYear()
	terms := text(panel.Muted, "The swing is how far a year's growth typically is from the mean. Momentum is how well it foretells "+
		"later growth, from −1 to 1.")
	if year == 0 {
		return []node{table, terms}
	}
	logs := d.runLogs()
	years := (len(logs) - 1) / d.target.PerYear()
	note := "The last column is of this run's first " + number.Count(years) + " years. " + anecdote
	if d.player.current.History.Stride() > max(1, year/2) {
		logs, note = nil, "This run is too long for its past to be known within a year. Restart it to compare."
	} else if years < tellingYears {
		logs, note = nil, "The last column fills once this run is "+number.Count(tellingYears)+" years old. "+anecdote
	}
	table.Header = append(table.Header, "This run")
	for i, value := range d.target.Measure(logs) {
		table.Rows[i] = append(table.Rows[i], d.target.Moments()[i].Format(value))
	}
	return []node{table, named("data-span", text(panel.Muted, note)), terms}
}

// preparations are what may be done to the series before a fit.
func (d *realData) preparations() (nodes []node) {
	if d.ticksPerYear() > 0 {
		trend := toggle("data-trend", "Draw it with its trend", d.set.WithTrend, func(on bool) {
			set := d.set
			set.WithTrend = on
			_ = d.change(set) // it gives the same series
		})
		trend.Help = "The main chart leaves out the series' mean growth, as its statistics and a fit do, so that swings can be compared."
		nodes = append(nodes, trend)
	}
	if d.foreign() {
		return nodes
	}
	return append(nodes, d.side.fold(adjustFold, "Deflate it, or keep some years", d.adjustments))
}

// changes are the ways to replace and share the series.
func (d *realData) changes() []node {
	files := row(d.chooser("data-choose", "Choose another file", false))
	if d.file != nil && !d.foreign() && d.set.Prices.Choice != nil {
		files.Children = append(files.Children, button("data-rechoose", "Another of its series", func() {
			if !d.yearsRefused("Another series cannot be cut to these years") {
				d.open(d.file, false)
			}
		}))
	}
	link := toggle("data-link", "Put the series in links", d.linked, func(on bool) {
		if !on || !d.yearsRefused("The series cannot go into links") {
			d.setLinked(on)
		}
	})
	link.Help = "Whoever gets the link then gets the series' name and values, though not its file. Its publisher may set terms on that."
	if d.foreign() {
		return []node{files, link, text(panel.Muted, "To keep, cut or deflate this series, export it and choose that file."), d.exportRow()}
	}
	return []node{files, link}
}

func (d *realData) exportRow() node {
	return row(button("data-export", "Export the series", func() {
		if !d.yearsRefused("The series cannot be exported") {
			d.saveFile(dataset.ExportName, d.series.CSV())
		}
	}))
}

func (d *realData) adjustments() []node {
	nodes := []node{
		text(panel.Muted, "The model has no inflation. To take it out of the data, divide them by consumer prices from a second file."),
		row(d.chooser("data-deflate", "Choose a price index", true)),
	}
	if index := d.set.Index; !index.Empty() {
		words := "Deflated by " + clipped(strings.TrimSpace(index.Series.Name+" in "+series.Printable(index.File))) + ": " +
			strings.Join(append([]string{index.Series.Summary()}, index.Notes...), "; ") + ". Periods that it lacks are left out."
		nodes = []node{row(growing(text(panel.Muted, words)), tool("data-inflate", "Stop deflating", icon.Close, func() {
			set := d.set
			set.Index = dataset.Source{}
			d.messages.report(d.change(set))
		}))}
	}
	years := d.countFields(func(counts []int) error {
		set := d.set
		set.From, set.To = counts[0], counts[1]
		return d.change(set)
	},
		countBox{id: fromID, label: "From the year", value: d.set.From, least: 1, most: 9999, optional: true},
		countBox{id: toID, label: "To the year", value: d.set.To, least: 1, most: 9999, optional: true})
	return append(append(nodes, years...), d.exportRow())
}
