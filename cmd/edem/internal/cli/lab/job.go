package lab

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/ordered"
	"edem/internal/study"
)

// crew does runs, so many at once.
type crew struct {
	jobs      int
	estimator console.Estimator
	of        string // what comes before a run's name in a message
}

// done is what a run gave.
type done struct {
	point   []core.Setting
	numbers []float64
	stop    *core.StopError
}

func (c crew) do(ctx context.Context, runner experiment.Runner, s study.Study, run int, point []core.Setting) (done, error) {
	var numbers []float64
	err := c.estimator.Serve(ctx, runner, point, func(runner experiment.Runner) (err error) {
		numbers, err = s.Do(ctx, runner, run, point)
		return err
	})
	if stop := study.StopOf(err); err == nil || stop != nil {
		return done{point, numbers, stop}, nil
	}
	return done{}, err
}

// take is given each run's numbers, in order.
type take = func(run int, numbers []float64) error

// compute does the runs of some work from its first-th on.
func (c crew) compute(ctx context.Context, a *app, w store.Work, first int, printing bool, use take) error {
	stopped := console.Stops{Of: c.of}
	defer a.NoteCauses(&stopped)
	_, total := w.Due()
	runner, clearBar := a.Progress(total-first, printing)
	defer clearBar()
	var turn sync.Mutex // only a study's Do is for many goroutines
	for ready, _ := w.Due(); first < ready; ready, _ = w.Due() {
		// Work runs far enough ahead that one slow run does not leave cores idle.
		err := ordered.Map(ctx, ready-first, c.jobs, 64*c.jobs, func(ctx context.Context, i int) (done, error) {
			turn.Lock()
			point := w.Point(w.Shard.Run(first + i))
			turn.Unlock()
			return c.do(ctx, runner, w, w.Shard.Run(first+i), point)
		}, func(i int, d done) error {
			turn.Lock()
			defer turn.Unlock()
			stopped.Add(d.point, d.stop)
			return use(w.Shard.Run(first+i), d.numbers)
		})
		if err != nil {
			return err
		}
		first = ready
	}
	return nil
}

// job is a study with its outputs.
type job struct {
	store.Work
	outputFlags
	app  *app
	kind *study.Kind
	crew crew
	out  string // "" for standard output

	plotFile, pageFile *store.File
	pairing            *baseline // or nil
}

// holdsRuns reports whether the output is the runs, and not what they come to.
func (j *job) holdsRuns() bool { return j.Shard != store.Shard{} }

// conduct does the job's runs and writes its outputs. Until it has, the runs are kept in a journal if there is a file.
func (j *job) conduct(ctx context.Context) error {
	if j.resume && !isJournalled(j.out) {
		return console.BadInput("--resume", "it needs --out, the file to finish")
	}
	if finished, err := j.finished(); finished || err != nil {
		return err
	}
	if !isJournalled(j.out) {
		return j.stream(ctx, func(use take) error { return j.compute(ctx, 0, use) })
	}
	if err := j.openPictures(); err != nil {
		return err
	}
	journal, err := j.app.Disk.OpenJournal(j.recordPath(), j.Work, j.resume, func(run int, point []core.Setting) ([]float64, error) {
		d, err := j.crew.do(ctx, experiment.Runner{}, j, run, point)
		return d.numbers, err
	})
	if err != nil {
		return err
	}
	defer journal.Close()
	if err := j.fill(ctx, journal); err != nil {
		_, total := j.Due()
		return unfinished(err, journal.Runs, total)
	}
	report := j.Report()
	err = j.writeResult(report)
	// Runs that give no result are of use only where another column may.
	if hopeless := report.Lacking != nil && j.Plan().Text("column") == ""; err != nil && !j.holdsRuns() && !hopeless {
		return unfinished(err, journal.Runs, journal.Runs)
	}
	journal.Spent()
	return cmp.Or(err, report.Failed)
}

func isJournalled(out string) bool { return out != "" && !store.IsStream(out) }

func (j *job) fill(ctx context.Context, journal *store.Journal) error {
	if _, total := j.Due(); journal.Runs > 0 {
		j.app.Note("resuming after %s of %s runs", number.Count(journal.Runs), number.Count(total))
	}
	j.app.noteRelabelled(journal.Relabelled)
	layout := j.Layout()
	save := func(run int, numbers []float64) error { return journal.Add(layout.Append(nil, run, numbers)) }
	if j.pairing.hasRuns() { // which are not stored, so a job that is cut short would have nothing to show
		if err := j.crew.compute(ctx, j.app, j.Work, journal.Runs, false, save); err != nil {
			return err
		}
	}
	if err := j.pairing.prepare(ctx); err != nil {
		return err
	} else if err := journal.Replay(j.Take); err != nil {
		return err
	}
	err := j.compute(ctx, journal.Runs, func(run int, numbers []float64) error {
		return cmp.Or(save(run, numbers), j.Take(run, numbers))
	})
	if err == nil && j.holdsRuns() {
		err = journal.Finish(ctx)
	}
	return err
}

// stream is conduct without a journal, for runs that fill gives.
func (j *job) stream(ctx context.Context, fill func(use take) error) (err error) {
	if err := j.openPictures(); err != nil {
		return err
	}
	var rows *store.File
	use := j.Take
	if j.holdsRuns() && (j.out != "" || !j.summary) {
		rows, err = j.app.OpenTable(j.out, j.Record(), j.Layout().Columns)
		write := j.Writer(rows)
		use = func(run int, numbers []float64) error { return cmp.Or(write(run, numbers), j.Take(run, numbers)) }
	}
	if err != nil {
		return err
	} else if err := j.pairing.prepare(ctx); err != nil {
		return err
	} else if err := fill(use); err != nil {
		return err
	} else if err := j.app.Disk.Commit(rows); err != nil {
		return err
	}
	report := j.Report()
	return cmp.Or(j.writeResult(report), report.Failed)
}

func (j *job) compute(ctx context.Context, first int, use take) error {
	return j.crew.compute(ctx, j.app, j.Work, first, j.out == "" && j.holdsRuns() || j.summary, use)
}

func (a *app) noteRelabelled(rows int) {
	if rows > 0 {
		a.Note("the regime of %s stored rows is told again by this release's rules; their numbers are unchanged", number.Count(rows))
	}
}

// unfinished adds to an error how much of the work is saved.
func unfinished(err error, done, runs int) error {
	switch done {
	case 0:
		return err
	case runs:
		return fmt.Errorf("%w; all %s runs are saved, and --resume goes on from them", err, number.Count(runs))
	}
	return fmt.Errorf("%w; %s of %s runs are saved, and the same command with --resume does the rest",
		err, number.Count(done), number.Count(runs))
}
