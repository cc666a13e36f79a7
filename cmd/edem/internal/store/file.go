package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"edem/internal/atomicfile"
	"edem/internal/textfile"
)

// File is an output file that takes its name only once it is whole. Until then whatever had
// that name is untouched. A device or a pipe is written directly.
type File struct {
	io.Writer
	Path string // as the user gave it

	target string       // with links followed; "" for a device or pipe
	file   *os.File     // nil once it is committed, and for standard output
	record *File        // that goes beside it, or nil
	end    func() error // writes what its format holds back; or nil
}

// Create starts a file, which Close drops unless it was committed.
func (d *Disk) Create(path string) (f *File, err error) {
	f = &File{Path: path}
	if IsStream(path) {
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
	} else {
		f.target, err = d.writableTarget(path)
		if err != nil {
			return nil, err
		}
		f.file, err = atomicfile.Draft(f.target, "tmp")
	}
	f.Writer, d.started = writerFunc(f.write), append(d.started, f)
	return f, cannot("write", path, err)
}

// AddRecord puts a record alongside a file, to be committed with it.
func (d *Disk) AddRecord(f *File, record []byte) (err error) {
	f.record, err = d.Stage(RecordPath(f.Path), record)
	return err
}

// IsStream reports whether path is a device or a pipe, such as /dev/null.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// writableTarget follows links, and refuses an input or a read-only file, which renaming would replace.
func (d *Disk) writableTarget(path string) (string, error) {
	if err := d.Check(path); err != nil {
		return "", err
	}
	target, err := atomicfile.Target(path)
	return target, cannot("write", path, err)
}

func (f *File) write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, cannot("write", f.Path, err)
}

// Close drops the files that were started and not committed.
func (d *Disk) Close() {
	for _, f := range d.started {
		if f.target == "" {
			f.file.Close()
		} else if f.file != nil {
			atomicfile.Discard(f.file)
		}
	}
}

// Commit gives a set of files and their records their names, and keeps what they replace. It first has all of them on the
// disk, so that a full disk cannot part a file from its record.
func (d *Disk) Commit(files ...*File) error {
	var all []*File
	for _, f := range files {
		for ; f != nil && f.file != nil && !slices.Contains(all, f); f = f.record {
			if err := f.settle(); err != nil {
				return err
			}
			all = append(all, f)
		}
	}
	if err := d.keepEarlier(all); err != nil {
		return err
	}
	for _, f := range all {
		if err := f.finish(); err != nil {
			return cannot("write", f.Path, err)
		}
		f.file = nil
	}
	return nil
}

// CommitAll commits, as one set, all the files that are under way.
func (d *Disk) CommitAll() error { return d.Commit(d.started...) }

func (f *File) settle() (err error) {
	if f.end != nil {
		err = f.end()
	}
	if err != nil || f.target == "" {
		return err
	}
	return cannot("write", f.Path, atomicfile.Settle(f.file, f.target))
}

func (f *File) finish() error {
	if f.target == "" {
		return f.file.Close()
	}
	return atomicfile.RenameAndClose(f.file, f.target)
}

// Stage starts a file with all of its contents.
func (d *Disk) Stage(path string, data []byte) (*File, error) {
	f, err := d.Create(path)
	if err == nil {
		_, err = f.Write(data)
	}
	return f, err
}

// Finish writes the rest of a file, and commits it.
func (d *Disk) Finish(f *File, rest []byte) error {
	if _, err := f.Write(rest); err != nil {
		return err
	}
	return d.Commit(f)
}

// cannot words a file's error with the name that the user knows it by. Nil stays nil.
func cannot(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if verb == "write" && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: the folder %s does not exist", path, filepath.Dir(path))
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// ReadInput returns a small file that the user named. It reads one byte past the limit, so
// that a parser can refuse the file without all of it being read.
func ReadInput(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, textfile.MaxBytes+1))
	return data, unreadable(path, err)
}

// unreadable makes the error of an input file the fault of the input. Nil stays nil.
func unreadable(path string, err error) error {
	if err == nil {
		return nil
	}
	return refuse("", 0, "%v", cannot("read", path, err))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
