package lab

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strings"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/core/experiment"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/sweep"
)

// baseline pairs each cell of a sweep with another, which has the same seeds, horizon and other keys.
//
// The cells come in blocks, each of a slab for every value of the baseline's key, and all slabs of a block are paired
// with the same one. Cells that come before that one wait for it.
type baseline struct {
	job         *job
	of          *sweep.Study
	slab, slabs int               // cells in a slab, and slabs in a block
	own         int               // which of those is the baseline, or -1
	apart       *experiment.Sweep // or else its runs, a slab for each block

	use     func(*sweep.Cell) error
	waiting []*sweep.Cell
	levels  map[int][]sweep.Levels // of the baseline's cells, numbered on from block to block
}

// newBaseline reads KEY=VALUE, or else a scenario's name. From then on the sweep's cells are paired before they are summarised.
func (j *job) newBaseline(s *sweep.Study, text string) (b *baseline, err error) {
	b = &baseline{job: j, of: s, slab: 1, slabs: 1, own: -1, use: s.Summarise, levels: map[int][]sweep.Levels{}}
	s.Summarise = b.take
	if isSetting(s.Sweep.Base(), text) {
		err = b.atSetting(s.Sweep, text)
	} else {
		err = b.inScenario(s.Sweep, text)
	}
	switch {
	case store.IsRefusal(err):
		return nil, console.BadInput("--baseline", "%v", err)
	case err != nil || b.apart == nil:
		return b, err
	case b.apart.Len() > 1e9-s.Sweep.Len():
		return nil, console.BadInput("--baseline", "with its runs there are more than the limit of 1,000,000,000")
	case j.Estimator != j.crew.estimator.Command:
		return nil, console.BadInput("--baseline", "its runs are not among these, and were they done now they would lack the estimator; "+
			"give --baseline and --estimator to edem sweep, with --resume")
	}
	if theirs := b.apart.Base(); len(theirs.Params()) > len(s.Sweep.Base().Params()) {
		j.app.NoteUnread(study.Knobs(theirs, nil))
	}
	return b, nil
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

func (b *baseline) atSetting(like *experiment.Sweep, text string) error {
	key, value, _ := strings.Cut(text, "=")
	p, err := like.Base().Param(key)
	err = cmp.Or(err, console.CheckSetting(like.Base(), text))
	if err != nil {
		return err
	}
	value, err = p.Parse(value)
	if err != nil {
		return err
	} else if p.Key == "seed" || p.Key == "ticks" && like.Horizons() != nil {
		return console.BadInput(p.Key, "a run is paired with one of the same seed and tick; name another key")
	}
	axes := like.Axes()
	at := slices.IndexFunc(axes, func(axis experiment.Axis) bool { return axis.Param().Key == p.Key })
	if at >= 0 {
		b.slab, b.slabs = max(1, len(like.Horizons())), axes[at].Len()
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
	return b.runApart(like, like.Base(), []core.Setting{{Key: p.Key, Value: value}}, axes)
}

func (b *baseline) inScenario(like *experiment.Sweep, name string) error {
	from, err := b.job.app.Load(name)
	if err != nil {
		return err
	}
	if from.Estimator() != "" && from.Estimator() != b.job.crew.estimator.Command {
		return console.BadInput(from.Name, "this was made with %s, and a file never starts a program",
			shell.Command("--estimator", from.Estimator()))
	}
	axes, length := like.Axes(), []core.Setting{core.Set("ticks", float64(like.Base().Ticks()))}
	for i, axis := range axes { // its market may be another
		axes[i], err = experiment.ParseAxis(from.Scenario, axis.String())
		if err != nil {
			return err
		} else if axis.Param().Key == "ticks" {
			length = nil
		}
	}
	return b.runApart(like, from.Scenario, length, axes)
}

func (b *baseline) runApart(like *experiment.Sweep, s core.Scenario, settings []core.Setting, axes []experiment.Axis) error {
	base, err := console.BaseOf(s, settings, axes)
	if err == nil {
		b.apart, err = experiment.NewSweep(base, like.Seeds(), axes...)
	}
	if err == nil && like.Horizons() != nil {
		b.apart, err = b.apart.WithHorizons(like.Horizons()...)
	}
	return err
}

// take passes each of the sweep's cells on once it is paired.
func (b *baseline) take(cell *sweep.Cell) error {
	if slab, partner := b.place(cell); slab == b.own {
		b.levels[partner] = cell.Levels
	}
	b.waiting = append(b.waiting, cell)
	for ; len(b.waiting) > 0; b.waiting = b.waiting[1:] {
		slab, partner := b.place(b.waiting[0])
		if b.levels[partner] == nil {
			break
		}
		b.of.Pair(b.waiting[0], b.levels[partner])
		if slab == b.slabs-1 {
			delete(b.levels, partner)
		}
		if err := b.use(b.waiting[0]); err != nil {
			return err
		}
	}
	return nil
}

func (b *baseline) place(cell *sweep.Cell) (slab, partner int) {
	return cell.Number / b.slab % b.slabs, cell.Number/(b.slab*b.slabs)*b.slab + cell.Number%b.slab
}

// hasRuns reports whether there is a baseline, with runs of its own.
func (b *baseline) hasRuns() bool { return b != nil && b.apart != nil }

// prepare does any such runs.
func (b *baseline) prepare(ctx context.Context) error {
	if !b.hasRuns() {
		return nil
	}
	apart, crew := sweep.New(b.apart), b.job.crew
	crew.of = "the baseline's "
	if !hasAVM(b.apart) { // then the estimator is part of what is compared
		crew.estimator = console.Estimator{}
	}
	apart.Price = b.of.Price // which another market may lack
	apart.Summarise = func(cell *sweep.Cell) error {
		b.levels[cell.Number] = cell.Levels
		return nil
	}
	return crew.compute(ctx, b.job.app, store.Work{Study: apart}, 0, false, apart.Take)
}

func hasAVM(sweep *experiment.Sweep) bool {
	s, err := sweep.Scenario(0)
	return err == nil && s.Get("avm") != "" && s.Get("avm") != "none"
}
