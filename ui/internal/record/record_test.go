package record

import (
	"strings"
	"testing"

	"edem/core"
)

func TestAnyBytesComeBackAsTheyWere(t *testing.T) {
	values := []string{"plain words", "two\r\nlines\nend\n", `"quoted"`, "'a'", "\xff\xfeU\x00", "Рынок", " spaced ", ""}
	var text string
	for _, value := range values {
		text += Write("kind", Field{"key", value})
	}
	records := Split(text)
	if len(records) != len(values) {
		t.Fatalf("split into %q", records)
	}
	for i, one := range records {
		if got, err := Read("kind", one); err != nil || got["key"] != values[i] {
			t.Errorf("%q came back as %q, %v", values[i], got, err)
		}
	}
}

func TestWhatFormat1LeftWithoutAFormatIsGivenIt(t *testing.T) {
	const lesson = "lesson = 'Mine'\n"
	want, _, _ := core.ParseLink("format=1&preset=rate-rise")
	for file, migrated := range map[string]string{
		lesson:                      "format = 1\n" + lesson,
		"\xff\xfea\x00=\x001\x00":   "format = 1\na=1",
		"Format = 1\r\n" + lesson:   "Format = 1\r\n" + lesson,
		"lesson = 'cut short\n[[st": "lesson = 'cut short\n[[st",
	} {
		written := Write("kind", Field{"link", "no link"}, Field{"original", "preset=rate-rise"}, Field{"lesson-file", file})
		got, err := Read("kind", strings.Replace(written, "kind 2", "kind 1", 1))
		if err != nil || got["link"] != "no link" || got["original"] != want.Link(-1) || got["lesson-file"] != migrated {
			t.Errorf("%q became %q, %v", file, got, err)
		}
		if got, _ := Read("kind", written); got["original"] != "preset=rate-rise" || got["lesson-file"] != file {
			t.Errorf("in the present format, %q became %q", file, got)
		}
	}
}
