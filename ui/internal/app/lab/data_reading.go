package lab

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const (
	fewOptions  = 8  // need no search
	mostOptions = 40 // on show at once
)

// reading is the way from a file to one of its series. The series in use stays until it ends well.
type reading struct {
	file    panel.File
	isIndex bool
	dropped bool            // so the user has not said what it is for
	path    []series.Choice // the answers so far; the last is the one being read or asked about

	cancel   context.CancelFunc
	outcome  chan outcome  // nil unless the file is being read
	progress atomic.Uint64 // the bits of a share

	pointing  bool // the grid is on show, and a series waits until the user takes it
	grid      gridView
	previewed base.ChartView

	found    dataset.Source // while the user looks at it, or is asked what it is for
	question *series.Question
	search   string
	fault    error
}

type outcome struct {
	series.Reading
	err error
}

// open starts to read the prices, or the index that deflates them. The way back from a recipe leads to the first question.
func (d *realData) open(file panel.File, isIndex bool, recipe ...series.Setting) {
	d.Messages.Dismiss()
	d.stopReading()
	if d.empty() && d.letGo == nil && d.stored.Fault == nil { // another tab may have chosen a series since this one was opened
		d.restore()
	}
	d.Side.Tab, d.reading = base.DataTab, &reading{file: file, isIndex: isIndex}
	if recipe != nil {
		d.reading.path = []series.Choice{nil}
	}
	d.reading.read(recipe)
}

func (d *realData) stopReading() {
	if d.reading != nil {
		d.reading.cancel()
		d.reading = nil
	}
}

func (r *reading) choice() series.Choice { return r.path[len(r.path)-1] }

func (r *reading) read(choice series.Choice) {
	if r.cancel != nil {
		r.cancel()
	}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan outcome, 1)
	r.path, r.cancel, r.outcome = append(r.path, choice), cancel, done
	r.found, r.question, r.search, r.fault = dataset.Source{}, nil, "", nil
	r.progress.Store(0)
	go func() {
		defer cancel()
		// A fault in the reader must not take the app, and the user's run, with it.
		o := outcome{err: errors.New("the reader stopped at this file; save it again as CSV")}
		defer func() {
			_ = recover()
			done <- o
		}()
		o.Reading, o.err = r.file.Series(ctx, choice, func(share float64) { r.progress.Store(math.Float64bits(share)) })
	}()
}

// again reads with one of the choices on the path, and forgets those after it.
func (r *reading) again(step int) {
	choice := r.path[step]
	r.path = r.path[:step]
	r.read(choice)
}

func (d *realData) poll() {
	r := d.reading
	if r == nil || r.outcome == nil {
		return
	}
	d.Frame.Moved = true
	if len(r.outcome) == 0 {
		return
	}
	o := <-r.outcome
	r.outcome = nil
	d.Command(func() {
		r.grid.corner = o.Corner
		r.grid.moveTo(r.grid.cursor)
		r.question, _ = errors.AsType[*series.Question](o.err)
		switch {
		case r.question != nil:
			r.pointing = (r.pointing || r.question.Point) && o.Corner.Rows != nil
		case o.err != nil:
			r.fault, r.pointing = o.err, o.Corner.Rows != nil
		default:
			r.found = dataset.Source{File: r.file.Name(), Choice: r.choice(), Series: o.Series, Notes: o.Notes}
			if !r.pointing {
				d.confirm()
			}
		}
	})
}

// confirm takes the series that was found. Of a dropped file, it may first have to be asked what it is for.
func (d *realData) confirm() {
	r := d.reading
	r.pointing = false
	if !r.dropped || d.empty() {
		d.accept(r.found, r.isIndex)
	}
}

// accept ends the reading with the series that it found, or else with why that cannot be used.
func (d *realData) accept(source dataset.Source, isIndex bool) {
	r, set := d.reading, d.Set
	switch {
	case isIndex:
		set.Index = source
		r.fault = d.change(set)
	case source.File == set.Prices.File: // to be compared with its neighbour, so deflated and cut alike
		set.Prices = source
		r.fault = d.replace(set)
		if r.fault != nil {
			title := base.Shortened(d.Set.Title(), 24)
			r.fault = fmt.Errorf("it cannot be treated as “%s” is (%s): %w", title, d.Set.Adjustments(), r.fault)
		}
	default:
		r.fault = d.replace(dataset.Dataset{Prices: source, TicksPerYear: set.TicksPerYear})
	}
	if r.fault != nil {
		return
	}
	d.reading = nil
	if !isIndex {
		d.file = r.file
	}
}

// purposes asks what a dropped file is for.
func (d *realData) purposes() []node {
	found, present := d.reading.found, "“"+base.Shortened(d.Set.Title(), 24)+"”"
	nodes := []node{panel.Plain.Text("It holds “" + base.Shortened(dataset.Dataset{Prices: found}.Title(), 60) + "”: " +
		found.Series.Summary() + ". What is it for?")}
	if !d.foreign() {
		nodes = append(nodes, panel.NewRow(panel.NewButton("data-as-index", "Deflate "+present+" by it", func() { d.accept(found, true) })))
	}
	asPrices := panel.NewButton("data-as-prices", "Show it in place of "+present, func() { d.accept(found, false) })
	return append(nodes, panel.NewRow(asPrices.Leading()))
}

// readingPanel is the tab while a file is being read, is asked about or has failed.
func (d *realData) readingPanel() []node {
	r := d.reading
	heading := panel.Heading.Text(base.Clipped(series.Printable(r.file.Name()))).Growing()
	cancel := panel.NewTool("data-cancel", "Cancel reading", icon.Close, d.stopReading)
	if r.outcome != nil && (!r.pointing || r.grid.corner.Rows == nil) {
		cancel.ID = "data-stop" // it must go when the reading ends, so that the focus moves on
		return []node{panel.NewRow(heading, cancel.Leading()), panel.NewRow(r.progressBar())}
	}
	nodes := []node{panel.NewRow(heading, cancel)}
	if len(r.path) > 1 {
		nodes = append(nodes, panel.NewRow(panel.NewButton("data-back", "Back to the last question", func() { r.again(len(r.path) - 2) })))
	}
	switch {
	case r.question != nil && !r.pointing && r.grid.corner.Rows != nil:
		point := panel.NewButton("data-point", "Point at it in the table", func() { r.pointing = true })
		return append(append(nodes, r.ask()...), panel.NewRow(point))
	case r.question != nil && !r.asksBesideGrid():
		return append(nodes, r.ask()...)
	case r.pointing:
		another := d.chooser("data-choose", "Choose another file", r.isIndex)
		return append(nodes, panel.Muted.Text(sentences(r.found.Notes)), panel.NewRow(another))
	case r.fault == nil:
		return append(nodes, d.purposes()...)
	}
	return append(nodes, panel.Problem.Column(panel.Plain.Text(study.Sentence(r.fault.Error()))).Named("data-fault"),
		panel.NewRow(d.chooser("data-choose", "Choose another file", r.isIndex).Leading(),
			panel.NewButton("data-retry", "Try again", func() { r.again(len(r.path) - 1) })))
}

func (r *reading) progressBar() node {
	return panel.NewProgress("data-progress", "Reading", math.Float64frombits(r.progress.Load()))
}

// answers returns those that hold every one of some words.
func (r *reading) answers(words []string) (buttons []node) {
	for i, option := range r.question.Options {
		_, code, _ := strings.Cut(option.Choice.Get(series.Where), "=")
		label := series.Searchable(option.Label + " " + code)
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(label, word) }) {
			answer := func() { r.read(option.Choice) }
			buttons = append(buttons, panel.NewButton("data-answer-"+strconv.Itoa(i), base.Clipped(option.Label), answer))
		}
	}
	return buttons
}

// ask lists the answers that the search leaves.
func (r *reading) ask() []node {
	q, words := r.question, strings.Fields(series.Searchable(r.search))
	answers := r.answers(words)
	found := len(answers)
	answers = answers[:min(found, mostOptions)]
	list := panel.Plain.Column(answers...).Named("data-answers")
	list.Label = q.Ask
	if len(q.Options) <= fewOptions && q.More == "" && found > 0 {
		answers[0].Focus = true
		return []node{panel.Plain.Text(q.Ask), list}
	}
	search := node{
		Kind: panel.Field, ID: "data-search", Label: "Search", Value: r.search, Focus: true, Do: func(text string) { r.search = text },
	}
	count := number.Count(found) + " of " + number.Count(len(q.Options)) + " match."
	if len(words) == 0 {
		count = number.Count(found) + " choices. Type part of a name and press Enter."
	}
	if found == 0 && len(words) > 0 {
		count += " Try fewer letters, or the name as its publisher spells it."
	}
	if found > mostOptions {
		count += " The first " + number.Count(mostOptions) + " are below."
	}
	nodes := []node{panel.Plain.Text(q.Ask), search, panel.Notice.Column(panel.Muted.Text(count)).Named("data-found")}
	if q.More != "" {
		deeper := panel.NewButton("data-search-file", "The file has more: search all of it", func() {
			r.read(r.choice().With(series.Where, q.More+"="+strings.TrimSpace(r.search)))
		})
		nodes = append(nodes, panel.NewRow(deeper.DisabledIf(len(words) == 0)))
	}
	return append(nodes, list)
}

func (d *realData) chooser(id, label string, isIndex bool) node {
	return panel.NewButton(id, label, func() {
		if isIndex && d.yearsRefused("The series cannot be deflated") {
			return
		}
		d.Host.Choose("Open a file of data", func(file panel.File) { d.Command(func() { d.open(file, isIndex) }) })
	})
}

func sentences(notes []string) (text string) {
	for _, note := range notes {
		text = base.Sentences(text, study.Sentence(note))
	}
	return text
}
