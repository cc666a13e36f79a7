// Package console is what all the commands share: streams, flags, the scenario and real series that those give, and output files.
package console

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"syscall"

	"edem/cmd/edem/internal/store"
	"edem/core"
)

// App holds the command's streams.
type App struct {
	in       io.Reader
	Out, err io.Writer

	OutIsTerminal bool
	Command       string // once the arguments are understood
	Disk          *store.Disk
}

// New writes its messages to stderr.
func New(stdin io.Reader, stdout, stderr io.Writer) *App {
	a := &App{in: stdin, Out: standardOutput{stdout}, err: stderr, OutIsTerminal: isTerminal(stdout)}
	a.Disk = store.NewDisk(a.Note)
	return a
}

// Note writes a message to standard error.
func (a *App) Note(format string, args ...any) { fmt.Fprintf(a.err, "edem: "+format+"\n", args...) }

// BadInput is an error that is the user's to mend. The source is a flag or a path, or "".
func BadInput(source, format string, args ...any) error {
	return &core.InputError{Source: source, Cause: fmt.Sprintf(format, args...)}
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
