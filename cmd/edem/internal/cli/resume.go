package cli

import (
	"fmt"

	"edem/cmd/edem/internal/store"
	"edem/internal/number"
	"edem/internal/shell"
)

func isJournalled(out string) bool { return out != "" && !store.IsStream(out) }

func checkResume(resume bool, out string) error {
	if resume && !isJournalled(out) {
		return badInput("--resume", "it needs --out, the file to finish")
	}
	return nil
}

// noteTakenUp tells what became of the unfinished work that a command found.
func (a *app) noteTakenUp(p *store.Partial, command string, done, runs int) {
	if out := p.SetAside; out != "" {
		a.note("%s is another %s's, or damaged, and is kept as %s.partial", p.Path(), command, out)
		record := store.RecordPath(out + ".partial")
		data, _ := store.ReadInput(record) // it may have none
		if theirs := store.ProvenanceOf(data).Text("command"); theirs == "sweep" || theirs == "sensitivity" || theirs == "search" {
			a.note("%s goes on with it", shell.Command("edem", theirs, shell.Path(record), "--resume", "--out", shell.Path(out)))
		} else if theirs == "fit" {
			a.note("to go on with it, move it and its record into a folder, as %s.partial and %[1]s.partial.toml", bestFile)
		}
	}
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
