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
	var pathError *fs.PathError
	var linkError *os.LinkError
	if errors.As(err, &pathError) {
		err = pathError.Err
	} else if errors.As(err, &linkError) {
		err = linkError.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// ordinary refuses folders, and pipes and devices, on which the window would hang.
func ordinary(info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	}
	return nil
}

func openOrdinary(path string) (file *os.File, size int64, err error) {
	info, err := os.Stat(path)
	if err == nil {
		err = ordinary(info)
	}
	if err == nil {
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
