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
	disk   *Disk
	path   string // as the user gave it
	target string // with links followed; "" for a device or pipe
	file   *os.File
}

// Create starts a file. The caller must Commit or Discard it.
func (d *Disk) Create(path string) (*File, error) {
	if IsStream(path) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &File{disk: d, path: path, file: file}, cannot("write", path, err)
	}
	target, err := d.writableTarget(path)
	if err != nil {
		return nil, err
	}
	file, err := atomicfile.Draft(target, "tmp")
	if err != nil {
		return nil, cannot("write", path, err)
	}
	return &File{d, path, target, file}, nil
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

func (f *File) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, cannot("write", f.path, err)
}

// Discard drops what was written. After Commit it does nothing.
func (f *File) Discard() {
	if f == nil || f.file == nil {
		return
	}
	if f.target == "" {
		f.file.Close()
	} else {
		atomicfile.Discard(f.file)
	}
	f.file = nil
}

// Commit gives a set of files their names, and keeps what they replace. It first has all of them on the
// disk, so that a full disk cannot part a file from its record. Any but the first may be nil.
func Commit(files ...*File) error {
	files = slices.DeleteFunc(slices.Clone(files), func(f *File) bool { return f == nil })
	for _, f := range files {
		if err := f.settle(); err != nil {
			return cannot("write", f.path, err)
		}
	}
	if err := files[0].disk.keepEarlier(files); err != nil {
		return err
	}
	for _, f := range files {
		if err := f.finish(); err != nil {
			return cannot("write", f.path, err)
		}
		f.file = nil
	}
	return nil
}

func (f *File) settle() error {
	if f.target == "" {
		return nil
	}
	return atomicfile.Settle(f.file, f.target)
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
	if err != nil {
		return nil, err
	}
	if _, err := f.Write(data); err != nil {
		f.Discard()
		return nil, err
	}
	return f, nil
}

// WriteFile writes a file whole or not at all.
func (d *Disk) WriteFile(path string, data []byte) error {
	f, err := d.Stage(path, data)
	if err != nil {
		return err
	}
	defer f.Discard()
	return Commit(f)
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
