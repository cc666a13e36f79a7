// Package lab has the commands that do studies, and those that read real data and reproduce the paper.
package lab

import (
	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/internal/study/kinds"
)

type app struct{ *console.App }

// Commands returns one for each kind of study that has one, and those that go with them.
func Commands(shared *console.App) []*cobra.Command {
	a := &app{shared}
	all := []*cobra.Command{a.mergeCommand(), a.dataCommand(), a.paperCommand()}
	for _, kind := range kinds.All {
		if kind.Summary != "" {
			all = append(all, a.studyCommand(kind))
		}
	}
	return all
}
