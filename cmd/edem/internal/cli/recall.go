package cli

import (
	"cmp"
	"slices"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/series/reader"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

// recollection fills in, from a record of the same command, the flags that were not given.
type recollection struct {
	source
	app   *app
	taken []string
}

// recollect calls fill if the source is a record of the command, and tells what that took.
func (a *app) recollect(s source, command string, fill func(*recollection)) {
	r := &recollection{source: s, app: a}
	if made, kind := s.made.Kind, kinds.Named(s.made.Kind); made == command {
		fill(r)
	} else if made == "run" || kind != nil && kind.Output == study.ATable { // any other's file is meant as a scenario
		a.note("%s is the record of edem %s, which makes its file again; edem %s takes only its scenario", s.name, made, command)
	}
	if r.taken != nil {
		if s.isLink {
			s.name = "the link"
		}
		a.note("%s adds %s", s.name, strings.Join(r.taken, " "))
	}
}

func (r *recollection) take(flag *once, key, byDefault string) {
	if text := r.made.Text(key); !flag.given && text != "" && text != byDefault {
		*flag, r.taken = once{text, true}, append(r.taken, shell.Command(study.Flag(key), text))
	}
}

// takeVary leaves out the keys that other flags have changed.
func (r *recollection) takeVary(flag *[]string, changed []string) {
	vary := r.made.List("vary")
	if *flag != nil {
		if vary != nil && !slices.Equal(vary, *flag) {
			r.app.note("--vary takes the place of the record's %s", shell.Command(vary...))
		}
		return
	}
	for _, text := range vary {
		if !slices.Contains(changed, keyOf(r.scenario, text)) {
			*flag, r.taken = append(*flag, text), append(r.taken, shell.Command("--vary", text))
		}
	}
}

// recall is recollect for a run or a sweep.
func (a *app) recall(s *source, command string, f *sweepFlags) {
	if s.isLink && command == "sweep" {
		if vary, seeds := experiment.SweepOfLink(s.scenario, s.name); vary != nil && f.vary == nil {
			s.made = study.Plan{Kind: command}.With("vary", vary).With("seeds", seeds)
		}
	}
	a.recollect(*s, command, func(r *recollection) {
		changed := f.changedKeys(s.scenario)
		same := changed == nil && f.vary == nil && !f.seeds.given && !f.at.given
		if f.at.given {
			changed = append(changed, "ticks")
		}
		if !slices.Contains(changed, "seed") {
			r.take(&f.seeds, "seeds", s.scenario.Get("seed"))
		}
		if command == "run" {
			r.take(&f.every, "every", "1")
			if f.plot.given && !f.data.file.given {
				r.takeSeries(&f.series)
				if first, _, err := reader.ParsePeriod(s.made.Text("first_month")); err == nil {
					f.firstMonth = first.Months()
				}
				r.take(&f.drive.ticksPerYear, "ticks_per_year", "")
			}
			if s.made.Text("rows") == "events" && !f.events.given {
				a.note("%s is the record of bids and sales; --events FILE makes those again", s.name)
			}
			s.tick = cmp.Or(s.made.Count("tick"), -1)
			return
		}
		// A summary and a figure need every run, and other seeds or keys make another sweep.
		r.takeVary(&f.vary, changed)
		if same && !f.needsEveryRun() {
			r.take(&f.shard, "shard", store.Whole.String())
		}
		if !slices.ContainsFunc(slices.Concat(changed, f.vary), func(text string) bool { return keyOf(s.scenario, text) == "ticks" }) {
			r.take(&f.at, "at", "")
		}
		if f.plot.given {
			r.take(&f.outputs.plotColumn, "plot_column", "")
		}
	})
}
