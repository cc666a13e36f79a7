// Package cli is the edem command: its flags, its messages and its exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"edem/cmd/edem/internal/store"
	"edem/core"
	"edem/internal/study"
	"edem/internal/study/kinds"
	"edem/internal/suggest"
	"edem/internal/version"
)

// The exit statuses.
const (
	exitFailure  = 1
	exitBadInput = 2
)

// app holds the command's streams.
type app struct {
	in       io.Reader
	out, err io.Writer

	outIsTerminal bool
	command       string // once the arguments are understood
	disk          *store.Disk
}

// Main runs the command and returns its exit status. Ending the context is Ctrl-C.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{in: stdin, out: standardOutput{stdout}, err: stderr, outIsTerminal: isTerminal(stdout)}
	a.disk = store.NewDisk(a.note)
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
		PersistentPreRun: func(cmd *cobra.Command, _ []string) { a.command = cmd.Name() },
	}
	root.AddCommand(a.runCommand(), a.mergeCommand(), a.dataCommand(), a.paperCommand(), a.filmCommand(), a.presetsCommand())
	own := map[string]func(*study.Kind) *cobra.Command{"sweep": a.sweepCommand, "fit": a.fitCommand}
	for _, kind := range kinds.All {
		if command := own[kind.Name]; command != nil {
			root.AddCommand(command(kind))
		} else if kind.Summary != "" {
			root.AddCommand(a.studyCommand(kind))
		}
	}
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
		a.note("interrupted%s", strings.TrimPrefix(err.Error(), context.Canceled.Error()))
		return exitFailure
	}
	a.note("%s", strings.TrimSpace(err.Error()))
	a.noteLastWords(err)
	if a.command == "" {
		fmt.Fprintf(stderr, "See %s --help.\n", cmd.CommandPath())
	}
	if isBadInput(err) || a.command == "" {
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

func (a *app) note(format string, args ...any) { fmt.Fprintf(a.err, "edem: "+format+"\n", args...) }

// badInput is an error that is the user's to mend. The source is a flag or a path, or "".
func badInput(source, format string, args ...any) error {
	return &core.InputError{Source: source, Cause: fmt.Sprintf(format, args...)}
}

func isBadInput(err error) bool {
	_, bad := errors.AsType[*core.InputError](err)
	return bad
}

// standardOutput words the errors of the stream it wraps.
type standardOutput struct{ w io.Writer }

func (s standardOutput) Write(data []byte) (int, error) {
	n, err := s.w.Write(data)
	if errors.Is(err, syscall.EPIPE) {
		return n, errors.New("stopped early: the pipe on standard output was closed")
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot write to standard output: %w", inner.Err)
	}
	return n, err
}
