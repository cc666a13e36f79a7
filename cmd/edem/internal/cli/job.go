package cli

import (
	"context"
	"io"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/ordered"
)

// crew does runs, of however many sweeps, no more than --jobs at once.
type crew struct {
	busy      chan struct{}
	estimator outsider
}

func newCrew(jobs int, estimator outsider) crew { return crew{make(chan struct{}, jobs), estimator} }

func (c crew) run(ctx context.Context, runner experiment.Runner, sweep *experiment.Sweep, run int) (all []experiment.Result, err error) {
	c.busy <- struct{}{}
	defer func() { <-c.busy }()
	err = c.estimator.serve(ctx, runner, sweep, run, func(runner experiment.Runner) (err error) {
		all, err = runner.Results(ctx, sweep, run)
		if err == nil && all[len(all)-1].Stop != nil {
			return all[len(all)-1].Stop
		}
		return err
	})
	if stopOf(err) != nil {
		return all, nil
	}
	return all, err
}

// inOrder lets a crew's work run far enough ahead that one slow run does not leave cores idle.
func inOrder[T any](ctx context.Context, c crew, n int, work func(context.Context, int) (T, error), emit func(int, T) error) error {
	return ordered.Map(ctx, n, cap(c.busy), 64*cap(c.busy), work, emit)
}

// sweepJob computes the rows of one shard.
type sweepJob struct {
	app      *app
	record   store.Record
	crew     crew
	printing bool // something goes to standard output meanwhile
}

// runLines are a run's rows, and what stopped it if a formula did.
type runLines struct {
	lines [][]byte
	stop  *core.StopError
}

// run does one, by its number in the shard.
func (j sweepJob) run(ctx context.Context, runner experiment.Runner, run int) (done runLines, err error) {
	results, err := j.crew.run(ctx, runner, j.record.Sweep, j.record.Shard.Run(run))
	for _, result := range results {
		done = runLines{append(done.lines, j.record.Line(result)), result.Stop}
	}
	return done, err
}

// write writes the rows from firstRow on, one to each call of Write.
func (j sweepJob) write(ctx context.Context, firstRow int, w io.Writer) error {
	each := store.RowsPerRun(j.record.Sweep)
	first, written := firstRow/each, firstRow%each
	var stopped stops
	defer j.app.noteCauses(&stopped)
	runner, stop := j.app.progress(j.record.Runs()-first, j.printing)
	defer stop()
	return inOrder(ctx, j.crew, j.record.Runs()-first,
		func(ctx context.Context, i int) (runLines, error) { return j.run(ctx, runner, first+i) },
		func(i int, done runLines) error {
			stopped.add(j.record.Sweep, j.record.Shard.Run(first+i), done.stop)
			for _, line := range done.lines[written:] {
				if _, err := w.Write(line); err != nil {
					return err
				}
			}
			written = 0
			return nil
		})
}

// reduce writes every row to rows, and then has finish write what they come to. Until it has, they are kept in the
// journal of its file, if that is one.
func (j sweepJob) reduce(ctx context.Context, path string, resume bool, rows io.Writer, finish func() error) error {
	if isJournalled(path) {
		return j.journal(ctx, path, resume, rows, finish)
	} else if err := j.write(ctx, 0, rows); err != nil {
		return err
	}
	return finish()
}

// journal writes the rows to a file's journal, and all of them to also. They then become the file, unless finish writes it.
func (j sweepJob) journal(ctx context.Context, path string, resume bool, also io.Writer, finish func() error) error {
	each := store.RowsPerRun(j.record.Sweep)
	journal, err := j.app.disk.OpenJournal(path, j.record, resume, func(row int) ([]byte, error) {
		done, err := j.run(ctx, experiment.Runner{}, row/each)
		if err != nil {
			return nil, err
		}
		return done.lines[row%each], nil
	})
	if err != nil {
		return err
	}
	defer journal.Close()
	j.app.noteTakenUp(journal.Rows/each, j.record.Runs())
	j.app.noteRelabelled(journal.Relabelled)
	err = journal.Replay(also)
	if err == nil {
		err = j.write(ctx, journal.Rows, io.MultiWriter(journal, also))
	}
	if err == nil && finish == nil {
		err = journal.Finish(ctx)
	} else if err == nil {
		err = finish()
		if err == nil {
			journal.Spent()
		}
	}
	return unfinished(err, journal.Rows/each, j.record.Runs())
}
