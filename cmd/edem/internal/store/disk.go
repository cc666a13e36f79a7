package store

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// keptFolder, beside an output, takes what the output replaced. Files keep their names there, so each still has
// its record, and no wildcard takes them for results.
const keptFolder = "edem-kept"

// Disk writes one command's outputs so that they destroy neither its inputs nor earlier work.
type Disk struct {
	note      func(format string, args ...any)
	inputs    []string
	protected []string
	started   []*File
}

// NewDisk is given the way to tell the user what was kept. The caller must Close the disk.
func NewDisk(note func(format string, args ...any)) *Disk { return &Disk{note: note} }

// Protect names inputs that no output may replace.
func (d *Disk) Protect(paths ...string) {
	d.protected = append(d.protected, paths...)
	d.Remakes(paths...)
}

// Remakes names inputs that are the command's own earlier output, which it may write again.
func (d *Disk) Remakes(paths ...string) { d.inputs = append(d.inputs, paths...) }

// Check refuses an output that would replace a protected input.
func (d *Disk) Check(path string) error {
	if isAmong(path, d.protected) && !IsStream(path) {
		return refuse(path, 0, "this command reads this file, so it cannot also write it; write somewhere else")
	}
	return nil
}

// SameFile reports whether two paths lead to one file that exists.
func SameFile(a, b string) bool {
	first, _ := os.Stat(a) // os.SameFile is false for a file that is not there
	second, _ := os.Stat(b)
	return os.SameFile(first, second)
}

func isAmong(path string, paths []string) bool {
	return slices.ContainsFunc(paths, func(other string) bool { return SameFile(path, other) })
}

// keepEarlier moves aside what a set of files is about to replace, unless they hold all of it. Of edem's own work only
// the last is kept. Anything else has a numbered folder, which is never used again.
func (d *Disk) keepEarlier(files []*File) error {
	var earlier []string
	lost := false
	for _, f := range files {
		if exists(f.target) {
			earlier, lost = append(earlier, f.target), lost || !f.extendsTarget()
		}
	}
	if !lost {
		return nil
	}
	folder := keptFolder
	displacesInput := func(path string) bool { return isAmong(keptPath(path, keptFolder), d.inputs) }
	// As when a table was deleted and its record was not: that record must not join the table that is kept.
	mixesSets := slices.ContainsFunc(files, func(f *File) bool {
		return f.target != "" && !exists(f.target) && exists(keptPath(f.target, keptFolder))
	})
	if !slices.ContainsFunc(earlier, marksOurWork) || slices.ContainsFunc(earlier, displacesInput) || mixesSets {
		folder = unusedFolder(earlier...)
	}
	names := map[string][]string{} // by folder
	for _, path := range earlier {
		kept := keptPath(path, folder)
		if err := move(path, kept); err != nil {
			return err
		}
		names[filepath.Dir(kept)] = append(names[filepath.Dir(kept)], filepath.Base(kept))
	}
	for _, folder := range slices.Sorted(maps.Keys(names)) {
		d.note("kept the earlier %s in %s", someOf(names[folder]), folder)
	}
	return nil
}

// extendsTarget reports whether a file begins with all that it is to replace, as when work is done again or finished.
func (f *File) extendsTarget() bool {
	old, err := os.Open(f.target)
	if err != nil {
		return false
	}
	defer old.Close()
	theirs, ours := make([]byte, chunkSize), make([]byte, chunkSize)
	for at := int64(0); ; at += chunkSize {
		n, err := old.ReadAt(theirs, at)
		m, _ := f.file.ReadAt(ours[:n], at)
		if same := bytes.Equal(theirs[:n], ours[:m]); !same || err != nil {
			return same && err == io.EOF
		}
	}
}

// marksOurWork reports whether a file is or holds a record. A film has none, so it cannot be told from a user's own.
func marksOurWork(path string) bool {
	if !isTOML(path) && !IsParquet(path) {
		return false
	}
	record, _ := RecordOf(path) // what cannot be read is not ours
	return record.Kind != ""
}

func keptPath(path, folder string) string {
	return filepath.Join(filepath.Dir(path), folder, filepath.Base(path))
}

// unusedFolder returns the first numbered one that is beside none of some files.
func unusedFolder(paths ...string) string {
	for n := 1; ; n++ {
		folder := filepath.Join(keptFolder, strconv.Itoa(n))
		if !slices.ContainsFunc(paths, func(path string) bool { return exists(filepath.Dir(keptPath(path, folder))) }) {
			return folder
		}
	}
}

func move(path, to string) error {
	err := os.MkdirAll(filepath.Dir(to), 0o777)
	if err == nil {
		err = os.Rename(path, to)
	}
	return cannot("keep", "the earlier "+path+" in "+filepath.Dir(to), err)
}

func someOf(names []string) string {
	slices.Sort(names)
	if len(names) > 3 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:2], ", "), len(names)-2)
	}
	return strings.Join(names, ", ")
}
