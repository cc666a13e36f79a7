package console

import (
	"strings"

	"edem/core"
	"edem/internal/suggest"
)

// NoteUnread tells of what is likely a slip, as any name makes a new knob.
func (a *App) NoteUnread(read, unread []string) {
	for _, key := range unread {
		a.Note("no formula reads %s, so it changes nothing%s", key, suggest.Hint(key, read))
	}
}

// nameRun writes what sets a run apart, for a message.
func nameRun(point []core.Setting) string {
	var parts []string
	for _, setting := range point {
		if setting.Key == "seed" {
			parts = append(parts, "seed "+setting.Value)
		} else if strings.ContainsAny(setting.Value, " ,(") {
			parts = append(parts, setting.Key+"="+suggest.Quote(setting.Value))
		} else {
			parts = append(parts, setting.Key+"="+setting.Value)
		}
	}
	return strings.Join(parts, ", ")
}

// Stops gathers the runs that formulas stopped, and the causes of the first few.
type Stops struct {
	Of     string // what comes before a run's name
	Count  int
	causes []string
}

// Add takes nil for a run that went to its end.
func (s *Stops) Add(point []core.Setting, stop *core.StopError) {
	const mostCauses = 3
	if stop == nil {
		return
	}
	s.Count++
	if s.Count <= mostCauses {
		s.causes = append(s.causes, s.Of+nameRun(point)+": "+stop.Error())
	}
}

func (a *App) NoteCauses(s *Stops) {
	for _, cause := range s.causes {
		a.Note("%s", cause)
	}
}
