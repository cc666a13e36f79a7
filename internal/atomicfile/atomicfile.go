//go:build !js

// Package atomicfile writes a file whole or not at all. It writes through a symbolic link, and keeps
// the permissions of the file that it replaces. The libraries for this either leave out Windows or lose the link.
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
)

// Write replaces a file with data. Of two programs that do so at once, the later wins.
func Write(path string, data []byte) error {
	target, err := Target(path)
	if err != nil {
		return err
	}
	draft, err := Draft(target, strconv.Itoa(os.Getpid()))
	if err != nil {
		return err
	}
	_, err = draft.Write(data)
	if err == nil {
		err = Settle(draft, target)
	}
	if err == nil {
		err = RenameAndClose(draft, target)
	}
	if err != nil {
		Discard(draft)
	}
	return err
}

// Target returns the file that a write to path replaces. It refuses one that only a rename could change.
func Target(path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return follow(path), nil
	case err != nil:
		return "", err
	case info.IsDir():
		return "", errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return "", errors.New("it is not an ordinary file")
	case info.Mode().Perm()&0o222 == 0:
		return "", errors.New("it is read-only")
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0) // it may be another user's
	if err != nil {
		return "", err
	}
	file.Close()
	return filepath.EvalSymlinks(path)
}

// follow returns where a path to a missing file leads, which filepath.EvalSymlinks does not.
// The chain of links has an end, or the system would not have said that the file is missing.
func follow(path string) string {
	target, err := os.Readlink(path)
	if err != nil {
		return filepath.Clean(path)
	}
	if !filepath.IsAbs(target) {
		folder, _ := filepath.Split(path)
		target = folder + target // not Join, which would undo "folder/.." though folder is a link
	}
	folder, name := filepath.Split(target)
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		target = filepath.Join(real, name)
	}
	return follow(target)
}

// Draft starts a hidden file beside a target. The caller must Discard it, or Settle it and then RenameAndClose it.
// Drafts with one tag have one name, so that what kill -9 leaves behind is reused.
func Draft(target, tag string) (*os.File, error) {
	folder, name := filepath.Split(target)
	draft, err := OpenLocked(folder + "." + name + ".edem-" + tag)
	if err != nil {
		return nil, err
	}
	if err := draft.Truncate(0); err != nil {
		Discard(draft)
		return nil, err
	}
	return draft, nil
}

// Settle puts a draft on the disk, with the permissions of its target.
func Settle(draft *os.File, target string) error {
	if old, err := os.Stat(target); err == nil {
		_ = draft.Chmod(old.Mode()) // some file systems have no permissions
	}
	return draft.Sync()
}

// Discard closes a draft and deletes it.
func Discard(draft *os.File) {
	draft.Close()
	os.Remove(draft.Name())
}

// OpenLocked opens or makes a file that no other edem is writing.
func OpenLocked(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	// The writer that held the lock may have renamed the file since it was opened here.
	free := tryLock(file)
	opened, _ := file.Stat()
	if named, err := os.Stat(path); !free || err != nil || !os.SameFile(opened, named) {
		file.Close()
		return nil, errors.New("another edem is writing it")
	}
	return file, nil
}
