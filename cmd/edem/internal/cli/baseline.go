package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"math"
	"os"
	"slices"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/shell"
	"edem/internal/table"
)

// baseline pairs each row of a sweep with the level of another, which has the same seed, horizon and other keys.
//
// The rows come in blocks, each of a slab for every value of the baseline's key, and all slabs of a block are paired
// with the same one. Only its levels are kept in memory; rows that come before it wait in a file.
type baseline struct {
	slab, slabs  int // rows in a slab, and slabs in a block
	own          int // which of those is the baseline, or -1
	level, price int // the columns of its levels, or -1
	priceName    string
	apart        *experiment.Sweep // or else its runs, a slab for each block
	crew         crew
	stopped      stops // of those

	levels       []levels
	taken, given int // rows
	close        func()
}

// newBaseline reads KEY=VALUE, or else a scenario's name.
func (a *app) newBaseline(record store.Record, text string, c crew) (b *baseline, err error) {
	b = &baseline{slab: 1, slabs: 1, own: -1, crew: c, stopped: stops{of: "the baseline's "}}
	b.priceName = priceColumn(record.Sweep.Base())
	names := table.Names(record.Columns)
	b.level, b.price = slices.Index(names, "log10_outcome"), slices.Index(names, b.priceName)
	if isSetting(record.Sweep.Base(), text) {
		err = b.atSetting(record.Sweep, text)
	} else {
		err = b.inScenario(a, record.Sweep, text)
	}
	switch fault, refused := errors.AsType[*core.InputError](err); {
	case refused:
		return nil, badInput("--baseline", "%v", fault)
	case err == nil && b.level < 0:
		return nil, badInput("--baseline", "this sweep has no column log10_outcome")
	case err != nil || b.apart == nil:
		return b, err
	case b.apart.Len() > 1e9-record.Sweep.Len():
		return nil, badInput("--baseline", "with its runs there are more than the limit of 1,000,000,000")
	case record.Estimator != c.estimator.command:
		return nil, badInput("--baseline", "its runs are not among these, and were they done now they would lack the estimator; "+
			"give --baseline and --estimator to edem sweep, with --resume")
	}
	ours, theirs := record.Sweep.Base(), b.apart.Base()
	if _, unread := knobsOf(theirs); len(unread) > 0 && len(theirs.Params()) > len(ours.Params()) {
		a.noteUnreadKnobs(theirs)
	}
	if !hasAVM(b.apart) { // then the estimator is part of what is compared
		b.crew.estimator = outsider{}
	}
	return b, nil
}

// priceColumn names the market's price, or is "" if that is only its outcome again.
func priceColumn(s core.Scenario) string {
	d := s.Description()
	if !slices.ContainsFunc(s.Columns(), func(c core.Column) bool { return c.Benchmark && c.Chart == s.Columns()[0].Chart }) {
		return ""
	}
	return cmp.Or(d.Index, d.Column)
}

// levels are the logarithms of a run's outcome and price. A change that moves the benchmark can raise one and lower the other.
type levels = [2]float64

func (b *baseline) levelsOf(row []string) levels {
	price := math.NaN()
	if b.price >= 0 {
		price = table.Number(row[b.price])
	}
	return levels{table.Number(row[b.level]), math.Log10(price)}
}

// isSetting tells KEY=VALUE from a link or a path, which may have an equals sign too.
func isSetting(s core.Scenario, text string) bool {
	key, value, found := strings.Cut(text, "=")
	if _, err := os.Stat(text); !found || err == nil {
		return false
	}
	p, err := s.Param(key)
	return !core.IsLink(text) || err == nil && (p.Formula || !strings.Contains(value, "&"))
}

func (b *baseline) atSetting(sweep *experiment.Sweep, text string) error {
	key, value, _ := strings.Cut(text, "=")
	p, err := sweep.Base().Param(key)
	err = cmp.Or(err, checkSetting(sweep.Base(), text))
	if err != nil {
		return err
	}
	value, err = p.Parse(value)
	if err != nil {
		return err
	} else if p.Key == "seed" || p.Key == "ticks" && sweep.Horizons() != nil {
		return badInput(p.Key, "a run is paired with one of the same seed and tick; name another key")
	}
	axes := sweep.Axes()
	at := slices.IndexFunc(axes, func(axis experiment.Axis) bool { return axis.Param().Key == p.Key })
	if at >= 0 {
		b.slab, b.slabs = sweep.Seeds().Len()*store.RowsPerRun(sweep), axes[at].Len()
		for _, inner := range axes[at+1:] {
			b.slab *= inner.Len()
		}
		for i := range b.slabs {
			if axes[at].Value(i) == value {
				b.own = i
				return nil
			}
		}
		axes = slices.Delete(axes, at, at+1)
	}
	return b.runApart(sweep, sweep.Base(), []core.Setting{{Key: p.Key, Value: value}}, axes)
}

func (b *baseline) inScenario(a *app, sweep *experiment.Sweep, name string) error {
	from, err := a.load(name)
	if err != nil {
		return err
	}
	if from.estimator != "" && from.estimator != b.crew.estimator.command {
		return badInput(from.name, "this was made with %s, and a file never starts a program", shell.Command("--estimator", from.estimator))
	}
	axes, length := sweep.Axes(), []core.Setting{core.Set("ticks", float64(sweep.Base().Ticks()))}
	for i, axis := range axes { // its market may be another
		axes[i], err = experiment.ParseAxis(from.scenario, axis.String())
		if err != nil {
			return err
		} else if axis.Param().Key == "ticks" {
			length = nil
		}
	}
	return b.runApart(sweep, from.scenario, length, axes)
}

func (b *baseline) runApart(like *experiment.Sweep, s core.Scenario, settings []core.Setting, axes []experiment.Axis) error {
	base, err := baseOf(s, settings, axes)
	if err == nil {
		b.apart, err = experiment.NewSweep(base, like.Seeds(), axes...)
	}
	if err == nil {
		b.apart, err = store.WithHorizons(b.apart, store.Horizons(like))
	}
	return err
}

// before returns a writer of the sweep's rows, which passes each on once next can answer for it.
func (b *baseline) before(ctx context.Context, w io.Writer) io.Writer {
	waiting := store.NewBacklog(ctx, w)
	pull, stop := iter.Pull2(b.levelsApart(ctx))
	b.close = func() {
		stop()
		waiting.Close()
	}
	return store.WholeLines(func(line []byte) (err error) {
		slab, place := b.taken/b.slab%b.slabs, b.taken%b.slab
		b.taken++
		if slab == b.own {
			b.levels = append(b.levels[:place], b.levelsOf(table.AppendCells(nil, string(line))))
		} else if slab == 0 && b.apart != nil {
			level, err, _ := pull()
			b.levels = append(b.levels[:place], level)
			if err != nil {
				return err
			}
		}
		if slab > b.own || b.own == 0 {
			_, err = w.Write(line)
			return err
		}
		_, err = waiting.Write(line)
		if err == nil && slab == b.own && place == b.slab-1 {
			err = waiting.Release()
		}
		return err
	})
}

// next returns each row's levels in turn, less those that it is paired with.
func (b *baseline) next(row []string) levels {
	ours, theirs := b.levelsOf(row), b.levels[b.given%b.slab]
	b.given++
	return levels{ours[0] - theirs[0], ours[1] - theirs[1]}
}

// levelsApart does the baseline's own runs, a little ahead of their use.
func (b *baseline) levelsApart(ctx context.Context) iter.Seq2[levels, error] {
	return func(yield func(levels, error) bool) {
		unwanted := errors.New("no more levels are wanted")
		err := inOrder(ctx, b.crew, b.apart.Len(), func(ctx context.Context, run int) ([]experiment.Result, error) {
			return b.crew.run(ctx, experiment.Runner{}, b.apart, run)
		}, func(run int, results []experiment.Result) error {
			b.stopped.add(b.apart, run, results[len(results)-1].Stop)
			for _, result := range results {
				price, _ := b.apart.Value(result, b.priceName) // NaN in another market
				if !yield(levels{result.Level, math.Log10(price)}, nil) {
					return unwanted
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, unwanted) {
			yield(levels{}, err)
		}
	}
}
