package table

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"
)

func TestKeysReadBackAndStayText(t *testing.T) {
	var cells []string
	for _, value := range []string{"-1.5", "-1e-07", "prose", "max(a, b)", "-x + 1", "+min(a,b)", "=A1", "@x", `say "a,b"`, ""} {
		cells = append(cells, KeyCell(value))
	}
	want := []string{"-1.5", "-1e-07", "prose", "max(a, b)", "(-x + 1)", "(+min(a,b))", "(=A1)", "(@x)", `say "a,b"`, ""}
	line := string(Lines([][]string{cells}))
	theirs, err := csv.NewReader(strings.NewReader(line)).Read()
	if err != nil || !slices.Equal(theirs, want) {
		t.Errorf("%s reads as %q (%v)", line, theirs, err)
	}
}
