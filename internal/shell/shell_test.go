package shell

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestACommandIsQuotedOnlyWhereItMustBe(t *testing.T) {
	const want = `edem sweep ./-a.csv --vary sigma=5,10:20 'my grid' '' $'a\012b'`
	if got := Command("edem", "sweep", Path("-a.csv"), "--vary", "sigma=5,10:20", "my grid", "", "a\nb"); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAShellGetsEachWordAsItIs(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip(err)
	}
	words := []string{
		"a;echo HI", "$(echo HI)", "`echo HI`", "it's", `"a"`, `a\`, "*", "~", "#a", "{a,b}", "a&b", "!!", "=ls", "", "Zürich",
		"a\necho HI", "\x1b[2K';echo HI", "\u202ea", "\xff",
	}
	command := Command(append([]string{"printf", `%s\0`}, words...)...)
	out, err := exec.CommandContext(t.Context(), "bash", "-c", command).Output()
	if got := strings.Split(string(out), "\x00"); err != nil || !slices.Equal(got, append(words, "")) {
		t.Errorf("%s gives %q: %v", command, got, err)
	}
	if strings.ContainsAny(command, "\n\x1b\u202e") {
		t.Errorf("%q can steer a terminal", command)
	}
}
