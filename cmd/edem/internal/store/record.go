// Package store keeps results in files: whole or not at all, each with the record of what made it.
// A record is a study's plan, or one like it for a run.
package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"edem/core"
	"edem/internal/shell"
	"edem/internal/study"
	"edem/internal/study/kinds"
)

// RecordPath returns where the record of a file that cannot hold its own is kept.
func RecordPath(path string) string { return path + ".toml" }

// ReadScenario returns the text of a scenario file, or of the record in or beside one of edem's
// outputs, with the name of the file that it came from.
func ReadScenario(path string, isOutput bool) (source string, data []byte, err error) {
	if !IsParquet(path) {
		if isOutput && exists(RecordPath(path)) {
			path = RecordPath(path)
		}
		data, err = ReadInput(path)
		return path, data, err
	}
	file, err := os.Open(path)
	if err != nil {
		return path, nil, unreadable(path, err)
	}
	defer file.Close()
	_, record, err := openParquet(file)
	if err != nil {
		return path, nil, unreadable(path, errNotParquet)
	} else if record == "" {
		return path, nil, refuse(path, 0, "this Parquet file holds no record: edem did not write it, or another program wrote it again")
	}
	return path, []byte(record), nil
}

// RecordOf returns the record of an output, which may be a record itself. Without one, the plan has no Kind.
func RecordOf(path string) (study.Plan, error) {
	if !exists(path) || IsStream(path) || !IsParquet(path) && !exists(RecordPath(path)) && !isTOML(path) {
		return study.Plan{}, nil
	}
	source, data, err := ReadScenario(path, !isTOML(path))
	if err != nil {
		return study.Plan{}, err
	}
	return study.Parse(source, data)
}

func isTOML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") }

// finisher returns the command that goes on with the work in a file, which may be a journal, or "" if it has no record.
func finisher(path string) string {
	record, _ := RecordOf(path) // it may have none
	kind, out := kinds.Named(record.Kind), strings.TrimSuffix(path, partial)
	if kind == nil || kind.Summary == "" {
		return ""
	} else if kind.Output == study.AFolder {
		out = filepath.Dir(out)
	}
	if !IsParquet(path) && !isTOML(path) {
		path = RecordPath(path)
	}
	return shell.Command("edem", kind.Name, shell.Path(path), "--resume", "--out", shell.Path(out))
}

// OtherWork refuses a file whose record is not that of the work in hand. It returns nil if it is.
func OtherWork(path string, ours, theirs study.Plan) error {
	how := ours.Difference(theirs)
	switch {
	case how == "":
		return nil
	case finisher(path) == "":
		return refuse(path, 0, "this file is not from edem %s", ours.Kind)
	}
	return Different(path, 0, ours.Kind, how+"; to go on with that work, run "+finisher(path))
}

// Different refuses a file as that of another study of a kind.
func Different(path string, line int, kind, how string) error {
	return refuse(path, line, "this file is from a different %s: %s", cmp.Or(kinds.Named(kind).Noun, kind), how)
}

func refuse(source string, line int, format string, args ...any) error {
	return &core.InputError{Source: source, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// IsRefusal reports whether an error is the user's to mend.
func IsRefusal(err error) bool {
	_, refused := errors.AsType[*core.InputError](err)
	return refused
}
