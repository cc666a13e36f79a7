// Package lab runs the app's experiments in the background: on goroutines on the desktop, and in
// Web Workers in the browser. Start one with StartBand or the like, call its Poll
// on every update, and draw it again when its Version changes.
//
// Everything here is for one goroutine, the app's, and nothing waits for a run.
package lab

import (
	"bytes"
	"fmt"
	"strconv"
	"time"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/ui/internal/task"
)

// MaxSeeds is the most seeds that an experiment in the app takes.
const MaxSeeds = 1000

// resultsPerPoll bounds the time that one Poll takes.
const resultsPerPoll = 256

// Job is the part that all experiments share.
type Job struct {
	plan   plan
	planID string // once it has been asked for
	spec   task.Spec
	length int               // of each run's numbers, if all are alike
	order  []int             // the runs, in the order they are best done
	sweep  *experiment.Sweep // tells how large the worlds are
	accept func(run int, numbers []float64)
	settle func() // is called after some results are accepted, and when the job stops

	// If firstPart is set, the runs after so many wait for those, and secondPart then describes them.
	firstPart  int
	secondPart func() (task.Spec, error)

	pool     *pool       // nil unless running
	numbers  [][]float64 // by run; nil until it is done
	done     int
	progress float64
	pace     pace
	version  int
	notice   string
	err      error
}

// Poll takes in the results that have arrived, and reports whether anything that the job shows
// has changed, its progress included. Nothing else changes a job but Cancel and Resume.
func (j *Job) Poll() bool {
	if j.pool == nil {
		return false
	}
	news := j.pool.drain(resultsPerPoll)
	for _, r := range news.results {
		j.take(r)
	}
	if len(news.results) > 0 && j.done == j.firstPart {
		j.Cancel()
		j.Resume()
		return true
	}
	// Steps of a thousandth keep a view from being rebuilt for a change that cannot be seen.
	progress := float64(int(1000*(float64(j.done)+news.underWay)/float64(len(j.order)))) / 1000
	changed := len(news.results) > 0 || progress > j.progress || news.notice != j.notice
	j.progress, j.notice = max(j.progress, min(progress, 0.999)), news.notice
	if changed {
		j.pace.note(j.progress, time.Now())
	}
	if j.Done() || news.err != nil {
		j.Cancel()
		if !j.Done() {
			j.notice, j.err = "", news.err
		}
		return true
	}
	if len(news.results) > 0 {
		j.settle()
		j.version++
	}
	return changed
}

func (j *Job) take(r result) {
	j.accept(r.run, r.numbers)
	j.numbers[r.run] = r.numbers
	j.done++
}

// Cancel stops the job and keeps the results so far.
func (j *Job) Cancel() {
	if j.pool == nil {
		return
	}
	j.pool.cancel()
	j.stopped()
}

func (j *Job) stopped() {
	j.pool, j.progress = nil, float64(j.done)/float64(len(j.order))
	j.settle()
	j.version++
}

// Resume does the remaining runs of a job that was cancelled or failed.
func (j *Job) Resume() {
	if j.pool != nil || j.Done() {
		return
	}
	spec, runs := j.spec, j.order
	j.version++
	if j.done < j.firstPart {
		runs = runs[:j.firstPart]
	} else if j.firstPart > 0 {
		spec, j.err = j.secondPart()
		if j.err != nil {
			return
		}
	}
	var todo []int
	for _, run := range runs {
		if j.numbers[run] == nil {
			todo = append(todo, run)
		}
	}
	j.pace = pace{}
	j.pool, j.notice, j.err = startPool(spec, todo, workersFor(j.sweep, cores())), "", nil
}

// Scenario returns what the experiment was given to run.
func (j *Job) Scenario() core.Scenario { return j.plan.scenario }

func (j *Job) id() string {
	if j.planID == "" {
		j.planID = j.plan.id()
	}
	return j.planID
}

// Running reports whether more results are to come.
func (j *Job) Running() bool { return j.pool != nil }

// Done reports whether every run's result is in.
func (j *Job) Done() bool { return j.done == len(j.order) }

// Progress returns the share of the work done, from 0 to 1. It moves within a long run too.
func (j *Job) Progress() float64 { return j.progress }

// TimeLeft returns a phrase such as "about 4 min left", or "" if the job is not running or it is too early to tell.
func (j *Job) TimeLeft() string {
	if !j.Running() {
		return ""
	}
	return j.pace.words()
}

// Runs returns how many runs' results are in, and how many runs there are.
func (j *Job) Runs() (done, total int) { return j.done, len(j.order) }

// Marked adds to a CSV file of the job's results a column that says so if the job was cut short.
func (j *Job) Marked(csv []byte) (marked []byte) {
	if j.Done() {
		return csv
	}
	cell := "cut_short"
	for line := range bytes.Lines(csv) {
		marked = fmt.Appendf(marked, "%s,%s\n", line[:len(line)-1], cell)
		cell = fmt.Sprintf("after %d of %d runs", j.done, len(j.order))
	}
	return marked
}

// Version changes whenever the results do, and when the job stops or resumes.
func (j *Job) Version() int { return j.version }

// Err returns why the job stopped by itself before it was done, in words for the user, or nil.
// The results so far are kept, and Resume tries again.
func (j *Job) Err() error { return j.err }

// Notice returns a sentence on a fault that the job got over, or "".
func (j *Job) Notice() string { return j.notice }

// inOrder returns the runs from 0 to n-1.
func inOrder(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// firstSeeds returns the seeds from 1 to n.
func firstSeeds(n int) (experiment.Seeds, error) {
	if n < 1 || n > MaxSeeds {
		cause := "the app runs from 1 to " + number.Count(MaxSeeds) + " seeds; edem sweep runs more"
		return experiment.Seeds{}, &core.InputError{Key: "seeds", Cause: cause}
	}
	return experiment.ParseSeeds("1-" + strconv.Itoa(n))
}
