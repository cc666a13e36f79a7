// Package must ends a tool at its first failure, as none of them can go on after one.
// It unwinds the stack, so that temporary folders are removed, and a template says where the failure was.
package must

import (
	"fmt"
	"os"
)

type failure struct{ error }

// Do fails if there is an error.
func Do(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Get is Do for a call that also returns a value.
func Get[T any](value T, err error) T {
	Do(err)
	return value
}

// Fail fails with a message, which is made as by fmt.Errorf.
func Fail(format string, args ...any) { Do(fmt.Errorf(format, args...)) }

// Within, when it is deferred, puts a place before the message of a failure.
func Within(place string) {
	if err := caught(recover()); err != nil {
		Fail("%s: %w", place, err)
	}
}

// Report, which main defers, turns a failure into a message and an exit status.
func Report(tool string) {
	if err := caught(recover()); err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", tool, err)
		os.Exit(1)
	}
}

// Try returns the failure of do, or nil.
func Try(do func()) (err error) {
	defer func() { err = caught(recover()) }()
	do()
	return nil
}

// caught lets any other panic go on, as that is a bug.
func caught(cause any) error {
	f, ours := cause.(failure)
	if !ours && cause != nil {
		panic(cause)
	}
	return f.error
}
