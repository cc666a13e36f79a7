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

	found    dataset.Source // in a dropped file, while the user is asked what it is for
	question *series.Question
	search   string
	fault    error
}

type outcome struct {
	series series.Series
	notes  []string
	err    error
}

// open starts to read the prices, or the index that deflates them.
func (d *realData) open(file panel.File, isIndex bool) {
	d.Messages.Dismiss()
	d.stopReading()
	if d.empty() && d.letGo == nil && d.stored.Fault == nil { // another tab may have chosen a series since this one was opened
		d.restore()
	}
	d.Side.Tab, d.reading = base.DataTab, &reading{file: file, isIndex: isIndex}
	d.reading.read(nil)
}

func (d *realData) stopReading() {
	if d.reading != nil {
		d.reading.cancel()
		d.reading = nil
	}
}

func (r *reading) read(choice series.Choice) {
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
		o.series, o.notes, o.err = r.file.Series(ctx, choice, func(share float64) { r.progress.Store(math.Float64bits(share)) })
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
		r.question, _ = errors.AsType[*series.Question](o.err)
		if r.question != nil {
			return
		}
		source := dataset.Source{File: r.file.Name(), Choice: r.path[len(r.path)-1], Series: o.series, Notes: o.notes}
		switch {
		case o.err != nil:
			r.fault = o.err
		case r.dropped && !d.empty():
			r.found = source
		default:
			d.accept(source, r.isIndex)
		}
	})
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
	if r.outcome != nil {
		share := math.Float64frombits(r.progress.Load())
		cancel.ID = "data-stop" // it must go when the reading ends, so that the focus moves on
		return []node{panel.NewRow(heading, cancel.Leading()), panel.NewRow(panel.NewProgress("data-progress", "Reading", share))}
	}
	nodes := []node{panel.NewRow(heading, cancel)}
	if len(r.path) > 1 {
		nodes = append(nodes, panel.NewRow(panel.NewButton("data-back", "Back to the last question", func() { r.again(len(r.path) - 2) })))
	}
	if r.question != nil {
		return append(nodes, r.ask()...)
	}
	if r.fault == nil {
		return append(nodes, d.purposes()...)
	}
	return append(nodes, panel.Problem.Column(panel.Plain.Text(study.Sentence(r.fault.Error()))).Named("data-fault"),
		panel.NewRow(d.chooser("data-choose", "Choose another file", r.isIndex).Leading(),
			panel.NewButton("data-retry", "Try again", func() { r.again(len(r.path) - 1) })))
}

// ask lists the answers that hold every word of the search.
func (r *reading) ask() []node {
	q, words := r.question, strings.Fields(strings.ToLower(r.search))
	var answers []node
	found := 0
	for i, option := range q.Options {
		label := strings.ToLower(option.Label)
		if slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(label, word) }) {
			continue
		}
		found++
		if found <= mostOptions {
			answer := panel.NewButton("data-answer-"+strconv.Itoa(i), base.Clipped(option.Label), func() { r.read(option.Choice) })
			answers = append(answers, answer)
		}
	}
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
			r.read(r.path[len(r.path)-1].With(series.Where, q.More+"="+strings.TrimSpace(r.search)))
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
