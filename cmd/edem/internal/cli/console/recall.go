package console

import (
	"slices"
	"strings"

	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

// Recollection fills in, from a record of the same command, the flags that were not given.
type Recollection struct {
	Source
	app   *App
	taken []string
}

// Recollect calls fill if the source is a record of the command, and tells what that took.
func (a *App) Recollect(s Source, command string, fill func(*Recollection)) {
	r := &Recollection{Source: s, app: a}
	if made, kind := s.Made.Kind, kinds.Named(s.Made.Kind); made == command {
		fill(r)
	} else if made == "run" || kind != nil && kind.Summary != "" && kind.Output.IsTable() { // any other's file is meant as a scenario
		a.Note("%s is the record of edem %s, which makes its file again; edem %s takes only its scenario", s.Name, made, command)
	}
	if r.taken != nil {
		if s.IsLink {
			s.Name = "the link"
		}
		a.Note("%s adds %s", s.Name, strings.Join(r.taken, " "))
	}
}

func (r *Recollection) Take(flag *Flag, key, byDefault string) {
	if text := r.Made.Text(key); !flag.Given && text != "" && text != byDefault {
		*flag, r.taken = Flag{text, true}, append(r.taken, shell.Command(study.Flag(key), text))
	}
}

// TakeVary leaves out the keys that other flags have changed.
func (r *Recollection) TakeVary(flag *[]string, changed []string) {
	vary := r.Made.List("vary")
	if *flag != nil {
		if vary != nil && !slices.Equal(vary, *flag) {
			r.app.Note("--vary takes the place of the record's %s", shell.Command(vary...))
		}
		return
	}
	for _, text := range vary {
		if !slices.Contains(changed, KeyOf(r.Scenario, text)) {
			*flag, r.taken = append(*flag, text), append(r.taken, shell.Command("--vary", text))
		}
	}
}
