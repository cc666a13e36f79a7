// Package cli is the edem command: its flags, its messages and its exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/cli/lab"
	"edem/cmd/edem/internal/cli/watch"
	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/internal/suggest"
	"edem/internal/version"
)

// The exit statuses.
const (
	exitFailure  = 1
	exitBadInput = 2
)

// Main runs the command and returns its exit status. Ending the context is Ctrl-C.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := console.New(stdin, stdout, stderr)
	defer a.Disk.Close()
	root := &cobra.Command{
		Use:   "edem",
		Short: "A housing market where nobody is biased, and bubbles form all the same",
		Long: `EDEM simulates a housing market where nobody is biased, and bubbles form all the same.

Data goes to standard output as CSV, or to --out. Messages go to standard error.
The exit status is 0 on success, 2 for bad input and 1 for any other failure.`,
		Example: `  edem presets
  edem run run6 --seeds 1-10 --out bubble.csv --plot bubble.png
  edem sweep run6 --vary sigma=5:30:5 --seeds 1-100 --summary
  edem sensitivity run6 --vary sigma=5:30 --vary buyers=10:100
  edem fit boom-and-bust --like uk --out uk
  edem paper --out paper
  edem film run6 --out bubble.gif`,
		Version:          version.Version,
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(cmd *cobra.Command, _ []string) { a.Command = cmd.Name() },
	}
	root.AddCommand(slices.Concat(watch.Commands(a), lab.Commands(a))...)
	root.SetVersionTemplate("edem {{.Version}}\n")
	root.SetFlagErrorFunc(suggestFlag)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		a.Note("interrupted%s", strings.TrimPrefix(err.Error(), context.Canceled.Error()))
		return exitFailure
	}
	a.Note("%s", strings.TrimSpace(err.Error()))
	a.NoteLastWords(err)
	if a.Command == "" {
		fmt.Fprintf(stderr, "See %s --help.\n", cmd.CommandPath())
	}
	if store.IsRefusal(err) || a.Command == "" {
		return exitBadInput
	}
	return exitFailure
}

func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := unknown.GetSpecifiedName()
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	hint := suggest.Hint("--"+name, names)
	plural := slices.Contains(names, "--"+name+"s") // such as --seeds, which is the better advice
	for _, market := range core.Markets() {
		if slices.ContainsFunc(core.Params(market), func(p core.Param) bool { return p.Key == name }) && !plural {
			hint = fmt.Sprintf(" (a scenario's key is changed with --set %s=VALUE)", name)
		}
	}
	return fmt.Errorf("%w%s", err, hint)
}
