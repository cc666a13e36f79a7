// Package watch has the commands that show one scenario: run, film and presets.
package watch

import (
	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
)

type app struct{ *console.App }

// Commands returns those of this package.
func Commands(shared *console.App) []*cobra.Command {
	a := &app{shared}
	return []*cobra.Command{a.runCommand(), a.filmCommand(), a.presetsCommand()}
}
