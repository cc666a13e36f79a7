package lab

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"edem/core"
	"edem/core/fit"
	"edem/internal/address"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/panel"
	"edem/ui/internal/record"
)

// The IDs of the Data tab's controls.
const (
	dataPrefix = "data-"
	ticksID    = dataPrefix + "ticks"
	fromID     = dataPrefix + "from"
	toID       = dataPrefix + "to"
	adjustFold = dataPrefix + "adjust"
)

// realData owns the real series that is shown beside the run, and the reading of its files.
type realData struct {
	*bench

	Set      dataset.Dataset
	file     panel.File // of the prices, while it is at hand
	reading  *reading   // nil unless a file is being read, is asked about or has failed
	revision int

	own        dataset.Dataset // as stored, which a link's does not replace
	chosenHere bool            // this tab has chosen or changed it, and not just found it
	stored     record.List[keptSeries]
	letGo      []keptSeries // by this tab, the latest first; the store may lack them

	// What follows from the set.
	inUse     keptSeries
	series    series.Series
	Target    fit.Target
	unfit     error  // why there is no target
	linked    bool   // the user wants the series in links
	inLink    string // the series as links hold it, if they do
	previewed base.ChartView
	asTable   bool
}

func (d *realData) empty() bool { return d.Set.Prices.Empty() }

// foreign reports whether the series came in a link or a fitted scenario.
func (d *realData) foreign() bool { return !d.empty() && d.Set.Prices.File == "" }

func (d *realData) isOf(target fit.Target) bool { return d.Target.String() == target.String() }

// use shows a dataset, unless it gives no series.
func (d *realData) use(set dataset.Dataset) error {
	s, err := set.Series()
	inLink := ""
	if err == nil && d.linked {
		inLink, err = set.Link()
	}
	if err != nil {
		return err
	}
	if !set.Adjusts(d.Set) {
		d.letGo = slices.Insert(d.letGo, 0, d.inUse)
	}
	d.inUse = keptOf(set)
	d.letGo = slices.DeleteFunc(d.letGo, d.inUse.same)
	d.Set, d.series, d.inLink, d.revision = set, s, inLink, d.revision+1
	prices, perYear := s.Grid()
	d.Target, d.unfit = fit.NewTarget(perYear, prices)
	return nil
}

// change is use for what the user did, which is stored if the series is their own.
func (d *realData) change(set dataset.Dataset) error {
	err := d.use(set)
	if err == nil && !d.foreign() {
		d.keep(set)
	}
	return err
}

// replace is change for another series.
func (d *realData) replace(set dataset.Dataset) error {
	d.Messages.Dismiss()
	linked := d.linked
	d.linked = false // consent to a link is for one series
	if err := d.change(set); err != nil {
		d.linked = linked
		return err
	}
	d.file = nil
	d.Refusals.Forget(dataPrefix)
	d.Side.Staged = "" // a new series needs the main chart in sight
	return nil
}

// remove puts the series among the earlier ones. One from a link gives way to the user's own.
func (d *realData) remove() {
	d.linked = false
	d.Refusals.Forget(dataPrefix)
	if d.foreign() {
		_ = d.use(d.own) // it was in use before
		return
	}
	d.file = nil
	_ = d.change(dataset.Dataset{TicksPerYear: d.Set.TicksPerYear}) // nothing can be wrong with no series
}

// yearsRefused is refused for the years to keep, whose boxes it brings into sight.
func (d *realData) yearsRefused(what string) bool {
	refused := d.Refused(what, fromID, toID)
	d.Side.Open[adjustFold] = d.Side.Open[adjustFold] || refused
	return refused
}

// openLink shows the series that a link holds, if it holds one. It starts no fit.
func (d *realData) openLink(text string) {
	held := address.Series(text)
	if held == "" {
		return
	}
	set, err := dataset.ParseLink(held)
	if own, _ := d.own.Link(); own == held { // as after a reload
		set = d.own
	}
	if err == nil {
		d.linked = true
		d.Refusals.Forget(dataPrefix)
		err = d.use(set)
	}
	if err != nil {
		d.linked = d.inLink != ""
		d.Messages.Complain("The run is open, but not its series.", err)
		return
	}
	d.Side.Tab = base.DataTab
}

func (d *realData) setLinked(on bool) {
	d.linked = on
	if err := d.use(d.Set); err != nil {
		d.linked = false
		d.Messages.Report(err)
	}
}

// ticksPerYear is the live market's, or else what the user said, or 0.
func (d *realData) ticksPerYear() int {
	return cmp.Or(d.Player.Current.Description().Year, d.Set.TicksPerYear)
}

// RunLogs returns the logarithm of the live run's price in each of the target's periods so far. As in a fit,
// a period longer than a quarter is the mean of its quarters.
func (d *realData) RunLogs() (logs []float64) {
	year, perYear := d.ticksPerYear(), d.Target.PerYear()
	each, periods := max(1, min(year, 4)/perYear), int(math.Round(d.Target.Years()*float64(perYear)))+1
	readings := d.Player.Current.LogPrices(float64(year)/float64(perYear*each), periods*each)
	logs = make([]float64, len(readings)/each)
	for i, reading := range readings[:len(logs)*each] {
		logs[i/each] += reading / float64(each)
	}
	return logs
}

// line returns the series by tick for the main chart, or says why it cannot be there. It keeps its dates
// in a run that has some and meets it; otherwise it starts with the run.
func (d *realData) line() (*plot.Series, error) {
	year, s := float64(d.ticksPerYear()), d.series.Means(series.Monthly)
	if year == 0 || d.empty() {
		return nil, nil
	}
	if count, _ := s.NotPositive(); count > 0 {
		return nil, errors.New("it is not on the main chart, as values at or below zero cannot be scaled to a price")
	}
	line, origin := &plot.Series{Label: base.Shortened(d.Set.Title(), 24) + ", scaled"}, s.Dates[0].Months()
	first, trend := origin, 0.0 // a month, in logarithms
	if last := len(s.Dates) - 1; !d.Set.WithTrend && last > 0 {
		trend = math.Log(s.Values[last]/s.Values[0]) / float64(s.Dates[last].Months()-first)
		line.Label += ", less its trend"
	}
	start := d.Player.Current.Description().Start
	if start > 0 && start < s.Dates[len(s.Dates)-1].Months() && float64(origin-start)*year/12 < float64(d.Player.Scenario().Ticks()) {
		origin = start
	} else {
		line.Label += ", from " + s.Frequency.Period(s.Dates[0])
	}
	for i, date := range s.Dates {
		if months := date.Months() - origin; months >= 0 {
			value := s.Values[i] / math.Exp(trend*float64(date.Months()-first))
			line.Points = append(line.Points, plot.XY{X: math.Round(float64(months) * year / 12), Y: value})
		}
	}
	return line, nil
}

// withCalendar returns the first preset that has a calendar, a warm-up and no shocks, or the zero Scenario.
var withCalendar = sync.OnceValue(func() core.Scenario {
	for _, option := range base.PresetOptions() {
		if s, err := core.Preset(option.Value); err == nil && s.Description().Year > 0 && len(s.Shocks()) == 0 && s.Get("warm_up") != "0" {
			return s
		}
	}
	return core.Scenario{}
})
