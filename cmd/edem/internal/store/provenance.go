package store

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/shell"
	"edem/internal/textfile"
)

// Provenance is the [provenance] table of a record, unchecked. That of any other file is empty.
type Provenance struct {
	table  *textfile.Value
	format string // of the file
}

// ProvenanceOf finds the table in a file's contents.
func ProvenanceOf(data []byte) Provenance {
	root, err := textfile.ParseTOML(data)
	if err != nil {
		return Provenance{}
	}
	p := Provenance{table: root.Get("provenance")}
	if format := root.Get("format"); format != nil {
		p.format = format.Text
	}
	if p.format == "1" && p.table != nil {
		p.respell(data)
	}
	return p
}

// formulaFromFormat1 leaves alone any formula that is still valid.
var formulaFromFormat1 = core.Param{Formula: true}.FromFormat1

// respell keeps the readings that format 1 gave to the varied values and to a search's goal.
func (p Provenance) respell(data []byte) {
	s, _, err := core.ParseRecord("", data)
	if err != nil { // it is told when the scenario is read
		return
	}
	for _, v := range p.table.Items {
		switch v.Key {
		case "vary":
			for _, item := range v.Items {
				item.Text = experiment.FromFormat1(s, item.Text)
			}
		case "minimize", "maximize", "such_that":
			v.Text = formulaFromFormat1(v.Text)
		}
	}
}

// List returns a key's values.
func (p Provenance) List(key string) (values []string) {
	if p.table == nil {
		return nil
	}
	if v := p.table.Get(key); v != nil && v.Kind == textfile.Scalar {
		values = []string{v.Text}
	} else if v != nil {
		for _, item := range v.Items {
			values = append(values, item.Text)
		}
	}
	return values
}

// Text returns a key's value, or "".
func (p Provenance) Text(key string) string { return strings.Join(p.List(key), ",") }

// recordFile is a scenario file whose [provenance] is being written.
type recordFile []byte

func newRecordFile(s core.Scenario, version, command string) recordFile {
	file := recordFile(append(s.TOML(), "\n[provenance]\n"...))
	file.value("version", textfile.Quote(version))
	file.text("command", command)
	return file
}

func (f *recordFile) value(key string, value any) { *f = fmt.Appendf(*f, "%s = %v\n", key, value) }

// text leaves out an empty one.
func (f *recordFile) text(key, text string) {
	if text != "" {
		f.value(key, textfile.Quote(text))
	}
}

func (f *recordFile) list(key string, texts []string) {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = textfile.Quote(text)
	}
	f.value(key, "["+strings.Join(quoted, ", ")+"]")
}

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
		return path, nil, refuse(path, 0, "%s", noRecordInside)
	}
	return path, []byte(record), nil
}

const noRecordInside = "this Parquet file holds no record: edem did not write it, or another program wrote it again"

// finisher returns the command that goes on with the work in a file, which may be a Partial, or "" if it has no record.
func finisher(path string) string {
	record, data, _ := ReadScenario(path, true) // it may have none
	out := strings.TrimSuffix(path, ".partial")
	switch command := ProvenanceOf(data).Text("command"); command {
	case "fit":
		out = filepath.Dir(out)
		fallthrough
	case "sweep", "sensitivity", "search":
		return shell.Command("edem", command, shell.Path(record), "--resume", "--out", shell.Path(out))
	}
	return ""
}

// otherWork refuses a file whose record is not that of the work in hand.
func otherWork(path, command, how string) error {
	return refuse(path, 0, "this file is from a different %s: %s; to go on with that work, run %s", command, how, finisher(path))
}
