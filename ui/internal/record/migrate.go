package record

import (
	"edem/core"
	"edem/internal/shown"
	"edem/internal/textfile"
)

// migrate turns the values of a format 1 record, of any kind, into those of today. What cannot be
// read stays as it is, for the record's reader to report.
func migrate(values map[string]string) {
	for _, key := range []string{"link", "original"} {
		run, tick, err := core.ParseStoredLink(values[key], 1)
		if err != nil {
			continue
		}
		values[key] = run.Link(tick)
		values["chart"], values["overlay"] = shown.IDs(run.Description(), values["chart"], values["overlay"])
	}
	lesson, _ := textfile.Decode([]byte(values["lesson-file"]))
	root, err := textfile.ParseTOML([]byte(lesson))
	if lesson != "" && err == nil && root.Get("format") == nil {
		values["lesson-file"] = "format = 1\n" + lesson
	}
}
