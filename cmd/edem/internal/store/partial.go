package store

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"edem/internal/atomicfile"
)

// Partial is unfinished work: CSV in PATH.partial, whatever the format of PATH, with its record alongside.
// Each row is handed to the system as it comes, so a killed program loses only the runs it had in hand.
type Partial struct {
	// Rows is how many rows it has.
	Rows int

	disk  *Disk
	path  string
	file  *os.File
	saved bool // it holds earlier work or new rows
}

// Path returns the name of the unfinished file.
func (p *Partial) Path() string { return p.path + ".partial" }

// open has takeUp count the Rows of any earlier work, and say where they end. Unless it is to resume, it sets
// aside what takeUp refuses.
func (p *Partial) open(d *Disk, path string, resume bool, record, header []byte, takeUp func() (end int64, err error)) (err error) {
	if _, err := d.writableTarget(path); err != nil {
		return err
	}
	p.disk, p.path = d, path
	if err := cmp.Or(d.Check(p.Path()), d.Check(RecordPath(p.Path()))); err != nil {
		return err
	}
	p.file, err = atomicfile.OpenLocked(p.Path())
	if err != nil {
		return cannot("write", path, err)
	}
	var end int64
	if info, statErr := p.file.Stat(); statErr == nil && info.Size() > 0 {
		p.saved = true
		end, err = takeUp()
		if isRefusal(err) && !resume {
			err = p.setAside()
		}
	}
	if err == nil {
		err = p.goOnFrom(end, record, header)
	}
	if err != nil {
		p.Close()
	}
	return err
}

// readRows has take check each whole row, counted from 0. It returns how many there are, and where they end.
func (p *Partial) readRows(header string, take func(row int, line string) bool) (rows int, end int64, err error) {
	lines := bufio.NewReader(p.file)
	for rows = -1; ; rows++ {
		line, err := lines.ReadSlice('\n')
		if errors.Is(err, io.EOF) || errors.Is(err, bufio.ErrBufferFull) && line[len(line)-1] == 0 { // zeros, after a power cut
			return max(rows, 0), end, nil
		} else if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, 0, unreadable(p.Path(), err)
		}
		text := strings.TrimPrefix(strings.Replace(string(line), "\r\n", "\n", 1), "\ufeff")
		if rows < 0 && text != header || rows >= 0 && !take(rows, text) {
			return 0, 0, refuse(p.Path(), rows+2, "this row is damaged; delete it and all after it, and --resume does the rest")
		}
		end += int64(len(line))
	}
}

func (p *Partial) goOnFrom(offset int64, record, header []byte) error {
	if p.Rows == 0 {
		offset, p.saved = 0, false
	}
	if _, err := p.file.Seek(offset, io.SeekStart); err != nil {
		return cannot("write", p.Path(), err)
	}
	if err := p.file.Truncate(offset); err != nil || p.Rows > 0 {
		return cannot("write", p.Path(), err)
	}
	if marksOurWork(RecordPath(p.Path())) { // it is of no rows, so there is nothing to keep
		os.Remove(RecordPath(p.Path()))
	}
	if err := p.disk.WriteFile(RecordPath(p.Path()), record); err != nil {
		return err
	}
	_, err := p.file.Write(header)
	return cannot("write", p.Path(), err)
}

// setAside moves the file and its record to a folder where that work can be finished.
func (p *Partial) setAside() error {
	kept := keptPath(p.Path(), unusedFolder(p.Path()))
	if err := os.MkdirAll(filepath.Dir(kept), 0o777); err != nil {
		return cannot("write", kept, err)
	}
	// The record goes first: rows without one are still checked before they are taken up.
	if err := os.Rename(RecordPath(p.Path()), RecordPath(kept)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return cannot("move", RecordPath(p.Path()), err)
	}
	if err := atomicfile.RenameAndClose(p.file, kept); err != nil {
		return cannot("move", p.Path(), err)
	}
	p.disk.note("%s is of other work, or damaged, and is kept in %s", p.Path(), filepath.Dir(kept))
	if command := finisher(kept); command != "" {
		p.disk.note("to go on with that work, run %s", command)
	}
	file, err := atomicfile.OpenLocked(p.Path())
	if err == nil {
		p.file = file
	}
	return cannot("write", p.Path(), err)
}

// Write adds one whole row.
func (p *Partial) Write(line []byte) (int, error) {
	n, err := p.file.Write(line)
	if err == nil {
		p.Rows, p.saved = p.Rows+1, true
	}
	return n, cannot("write", p.Path(), err)
}

// Spent says that the work is now in a finished file.
func (p *Partial) Spent() { p.saved = false }

// Close removes the file unless it holds work that is nowhere else.
func (p *Partial) Close() {
	p.file.Close()
	if !p.saved {
		os.Remove(p.Path())
		os.Remove(RecordPath(p.Path()))
	}
}
