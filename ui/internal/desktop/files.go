//go:build !js

package desktop

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"edem/internal/atomicfile"
	"edem/ui/internal/panel"
)

// failure says what could not be done to a path, and why, without the system call's name.
func failure(verb, path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// openOrdinary refuses folders, and pipes and devices, on which the window would hang.
func openOrdinary(path string) (file *os.File, size int64, err error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a folder")
	case !info.Mode().IsRegular():
		err = errors.New("it is not an ordinary file")
	default:
		file, err = os.Open(path)
	}
	if err != nil {
		return nil, 0, failure("open", path, err)
	}
	return file, info.Size(), nil
}

func readFile(path string) ([]byte, error) { return readHead(path, panel.MaxFileSize) }

// readHead reads at most so many bytes.
func readHead(path string, most int) ([]byte, error) {
	file, _, err := openOrdinary(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(most)))
	if err != nil {
		return nil, failure("open", path, err)
	}
	return data, nil
}

func writeFile(path string, data []byte) error {
	if err := atomicfile.Write(path, data); err != nil {
		return failure("save", path, err)
	}
	return nil
}
