package cli

import (
	"fmt"

	"edem/cmd/edem/internal/store"
	"edem/internal/number"
)

func isJournalled(out string) bool { return out != "" && !store.IsStream(out) }

func checkResume(resume bool, out string) error {
	if resume && !isJournalled(out) {
		return badInput("--resume", "it needs --out, the file to finish")
	}
	return nil
}

func (a *app) noteTakenUp(done, runs int) {
	if done > 0 {
		a.note("resuming after %s of %s runs", number.Count(done), number.Count(runs))
	}
}

// unfinished adds to an error how much of the work is saved. Nil stays nil.
func unfinished(err error, done, runs int) error {
	switch {
	case err == nil || done == 0:
		return err
	case done == runs:
		return fmt.Errorf("%w; all %s runs are saved, and --resume goes on from them", err, number.Count(runs))
	}
	return fmt.Errorf("%w; %s of %s runs are saved, and the same command with --resume does the rest",
		err, number.Count(done), number.Count(runs))
}
