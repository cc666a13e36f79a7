package cli

import (
	"fmt"
	"slices"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/series/reader"
	"edem/internal/shell"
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
	switch made := s.made.Text("command"); made {
	case command:
		fill(r)
	case "run", "sweep", "sensitivity": // a search's or a fit's file is meant as a scenario
		a.note("%s is the record of edem %s, which makes its file again; edem %s takes only its scenario", s.name, made, command)
	}
	if r.taken != nil {
		a.note("%s adds %s", s.name, strings.Join(r.taken, " "))
	}
}

func (r *recollection) take(flag *once, key, byDefault string) {
	if text := r.made.Text(key); !flag.given && text != "" && text != byDefault {
		*flag, r.taken = once{text, true}, append(r.taken, shell.Command("--"+strings.ReplaceAll(key, "_", "-"), text))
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
		a.recallLink(s, f)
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
			_, _ = fmt.Sscan(s.made.Text("tick"), &s.tick) // without one it stays -1
			return
		}
		// A summary and a figure need every run, and other seeds or keys make another sweep.
		r.takeVary(&f.vary, changed)
		if same && !f.summary && !f.plot.given {
			r.take(&f.shard, "shard", store.Whole.String())
		}
		if !slices.ContainsFunc(slices.Concat(changed, f.vary), func(text string) bool { return keyOf(s.scenario, text) == "ticks" }) {
			r.take(&f.at, "at", "")
		}
		if f.plot.given {
			r.take(&f.column, "plot_column", "")
		}
	})
}

// recallLink fills in the flags that were not given from a link that holds a sweep, as the app's Lab sends it.
func (a *app) recallLink(s *source, f *sweepFlags) {
	vary, seeds := experiment.SweepOfLink(s.scenario, s.name)
	if vary == nil || f.vary != nil {
		return
	}
	changed := f.changedKeys(s.scenario)
	var taken []string
	for _, text := range vary {
		if !slices.Contains(changed, keyOf(s.scenario, text)) {
			f.vary, taken = append(f.vary, text), append(taken, "--vary", text)
		}
	}
	if seeds != "" && !f.seeds.given && !slices.Contains(changed, "seed") {
		f.seeds, taken = once{seeds, true}, append(taken, "--seeds", seeds)
	}
	if taken != nil {
		a.note("the link adds %s", shell.Command(taken...))
	}
}
