package cli

import (
	"slices"
	"strings"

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
	} else if made == "run" || kind != nil && kind.Output.IsTable() { // any other's file is meant as a scenario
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
