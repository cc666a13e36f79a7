//go:build !unix && !windows

package store

import (
	"errors"
	"os"
)

func tryLock(*os.File) bool { return true }

func renameAndClose(file *os.File, path string) error {
	return errors.Join(file.Close(), os.Rename(file.Name(), path))
}
