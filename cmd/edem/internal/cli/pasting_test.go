package cli

import (
	"strings"
	"testing"
)

func TestPrintedCommandsQuoteWhatCameFromUsers(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out whole.csv")
	for out, want := range map[string]string{
		"a;ls.csv": "edem sweep 'a;ls.csv.partial.toml' --resume --out 'a;ls.csv'\n",
		"-b.csv":   "edem sweep ./-b.csv.partial.toml --resume --out ./-b.csv\n",
	} {
		write(t, out+".partial", read(t, "whole.csv"))
		write(t, out+".partial.toml", read(t, "whole.csv.toml"))
		wantFailure(t, "sweep run6 --resume --out "+out, 2, want)
		wantFailure(t, "merge -- "+out, 2, want)
	}
	wantNote(t, "search run6 --ticks 1 --vary sigma=1:2 --minimize outcome --runs 200 --out -$c.toml", "edem sweep './-$c.toml' --seeds")

	write(t, "paper.toml", "[provenance]\ncommand = 'paper'\nseeds = '1;echo HI'")
	wantFailure(t, "run paper.toml", 2, "edem paper --out DIR --seeds '1;echo HI' makes")
	write(t, "odd.toml", strings.Replace(read(t, "whole.csv.toml"), "vary = [", `vary = ["x;\u001b[2K", `, 1))
	wantNote(t, "sweep odd.toml --vary sigma=1", `the record's $'x\073\033\1332K' `)
}
