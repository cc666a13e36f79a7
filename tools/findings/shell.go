package main

import (
	"bytes"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"edem/tools/must"
)

// run returns the CSV that the table's commands print, and keeps the pictures that they draw. They share an empty folder,
// so one can read what another wrote.
func (t *table) run(programs string) []record {
	folder := must.Get(os.MkdirTemp("", "edem-findings"))
	defer os.RemoveAll(folder)
	var records []record
	for _, command := range t.commands {
		lines := execute(programs, folder, command)
		_, remark, _ := strings.Cut(command, " # ")
		for i := 1; i < len(lines); i++ {
			r := record{caseField: remark}
			for j, name := range lines[0] {
				r[name] = lines[i][j]
			}
			records = append(records, r)
		}
	}
	for _, path := range must.Get(filepath.Glob(filepath.Join(folder, "*.png"))) {
		must.Do(os.WriteFile(filepath.Join(t.pictures, filepath.Base(path)), must.Get(os.ReadFile(path)), 0o644))
	}
	return records
}

// execute runs a command as a reader would type it, with the edem that is among the programs.
func execute(programs, folder, command string) [][]string {
	defer must.Within(strings.TrimSpace(command))
	var messages bytes.Buffer
	cmd := exec.Command("bash", "-c", command)
	cmd.Dir, cmd.Stderr = folder, &messages
	cmd.Env = append(os.Environ(), "PATH="+programs+string(os.PathListSeparator)+os.Getenv("PATH"))
	out, err := cmd.Output()
	if err != nil {
		must.Fail("%w\n%s", err, &messages)
	}
	return must.Get(csv.NewReader(bytes.NewReader(out)).ReadAll())
}
