package store

import (
	"errors"
	"io"
	"os"
)

// sweepFile is a sweep's CSV or Parquet file, open for reading.
type sweepFile struct {
	file   *os.File
	csv    io.Reader
	record *Record // nil if it has none
}

var errNotParquet = errors.New("it is not a whole Parquet file")

func openSweepFile(path string) (_ *sweepFile, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() {
		if err != nil {
			file.Close()
		}
	}()
	f := &sweepFile{file: file, csv: file}
	if !IsParquet(path) {
		f.record, err = recordBeside(path)
		return f, err
	}
	lines, text, err := openParquet(file)
	if err != nil {
		return nil, errNotParquet
	}
	f.csv = lines
	if text == "" {
		return f, nil
	}
	record, err := parseRecord(path, []byte(text))
	if err != nil {
		return nil, err
	}
	f.record, lines.axes = &record, Varied(record.Sweep)
	return f, nil
}

// recordBeside returns nil if there is no record.
func recordBeside(path string) (*Record, error) {
	if !exists(RecordPath(path)) {
		return nil, nil
	}
	data, err := ReadInput(RecordPath(path))
	if err != nil {
		return nil, err
	}
	record, err := parseRecord(RecordPath(path), data)
	return &record, err
}

// storedRecord returns that of a sweep's file, or nil if either is missing or cannot be read.
func storedRecord(path string) *Record {
	if IsStream(path) { // opening a pipe would wait
		return nil
	}
	f, err := openSweepFile(path)
	if err != nil {
		return nil
	}
	defer f.file.Close()
	return f.record
}
