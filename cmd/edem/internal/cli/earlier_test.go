package cli

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"strconv"
	"strings"
	"testing"
)

// tree returns every file under the working folder, by its path.
func tree(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = read(t, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// wantKept checks that each earlier file is in its folder's edem-kept, and that nothing else is.
func wantKept(t *testing.T, earlier map[string]string) {
	t.Helper()
	now := tree(t)
	for name, text := range earlier {
		if kept := path.Join(path.Dir(name), "edem-kept", path.Base(name)); now[kept] != text {
			t.Errorf("%s is not the earlier %s", kept, name)
		}
	}
	if len(now) != 2*len(earlier) {
		t.Errorf("%d files have become %d", len(earlier), len(now))
	}
}

func TestEveryCommandKeepsWhatDifferentWorkReplaces(t *testing.T) {
	for _, line := range []string{
		"run run6 --ticks 40 --out a.csv --events e.parquet --plot a.pdf",
		"sweep run6 --ticks 40 --vary sigma=1,2 --out a.csv --plot a.png",
		"sweep run6 --ticks 40 --seeds 1-4 --shard 1/2 --out a.parquet",
		"sensitivity run6 --ticks 100 --vary sigma=1:30 --runs 200 --out a.csv --plot a.svg",
		"search run6 --ticks 20 --vary sigma=1:30 --runs 200 --minimize outcome --out a.toml",
		quickFit + "--like us --out a",
	} {
		t.Run(line, func(t *testing.T) {
			t.Chdir(t.TempDir())
			edem(t, line+" --set buyers=7")
			edem(t, line+" --set buyers=8")
			second := tree(t)
			edem(t, line+" --set buyers=8")
			if !maps.Equal(tree(t), second) {
				t.Error("the same work again changed the folder")
			}
			wantNote(t, line+" --set buyers=9", "kept the earlier ")
			maps.DeleteFunc(second, func(name, _ string) bool { return strings.Contains(name, "edem-kept") })
			wantKept(t, second)
		})
	}
}

func TestAUsersOwnFileIsKeptForGood(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out s.csv")
	const film = "film run6 --seconds 1 --fps 2 --width 480 --out d.gif --to "
	mine := map[string]string{
		"d.gif":      film + "1",
		"a.csv":      small + " --out a.csv",
		"b.svg.toml": "run run6 --ticks 1 --plot b.svg",
		"c.parquet":  "merge s.csv --out c.parquet",
	}
	for name, line := range mine {
		write(t, name, "my "+name)
		wantNote(t, line, "kept the earlier "+name+" in edem-kept/")
	}
	for _, ticks := range []string{"2", "3", "4"} {
		edem(t, "run run6 --out a.csv --events c.parquet --plot b.svg --ticks "+ticks)
		edem(t, film+ticks)
	}
	for name, text := range tree(t) {
		if text == "my "+path.Base(name) {
			delete(mine, path.Base(name))
		}
	}
	if len(mine) > 0 {
		t.Errorf("these are lost: %v", mine)
	}
}

func TestNoOutputDestroysAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.csv.toml", "preset = 'run6'\nticks = 1")
	write(t, "odd.csv", "preset = 'run1'")
	write(t, "rates.csv", "date,rate\n2001-01-01,4\n2001-02-01,5\n2001-03-01,6\n")
	edem(t, small+" --shard 1/2 --out 1.csv")
	edem(t, small+" --shard 2/2 --out 2.csv")
	before := tree(t)
	for _, line := range []string{
		"run a.csv.toml --out a.csv", "sweep a.csv.toml --out a.csv", "run odd.csv --out ./odd.csv", "run 1.csv --events 1.csv",
		small + " --summary --baseline odd.csv --out odd.csv", "merge 1.csv 2.csv --out 2.csv",
		"sweep credit-ceiling --drive rate=rates.csv --out rates.csv",
	} {
		wantFailure(t, line, 2, "this command reads this file")
	}
	if !maps.Equal(tree(t), before) {
		t.Error("the folder has changed")
	}
	edem(t, "run run6 --ticks 1 --out 1.csv")
	edem(t, "sweep edem-kept/1.csv --seeds 3 --out 1.csv")
	if read(t, "edem-kept/1.csv") != before["1.csv"] {
		t.Error("a kept file was replaced while it was an input")
	}
}

func TestOneShardIsNotWrittenOverAnother(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --shard 1/2 --out a.csv")
	edem(t, small+" --shard 1/2 --out a.parquet")
	write(t, "cut.csv.partial", read(t, "a.csv"))
	write(t, "cut.csv.partial.toml", read(t, "a.csv.toml"))
	const sample = "sensitivity run6 --ticks 1 --vary sigma=1:9 --runs 40 --out s.csv"
	edem(t, sample+" --shard 1/2")
	before := tree(t)
	for _, line := range []string{small + " --out a.csv", small + " --out a.parquet", small + " --out cut.csv", sample} {
		wantFailure(t, line+" --shard 2/2", 2, "this is shard 1/2 of the same sweep")
	}
	if !maps.Equal(tree(t), before) {
		t.Error("the folder has changed")
	}
}

func TestAnotherSweepsSavedRowsAreSetAside(t *testing.T) {
	t.Chdir(t.TempDir())
	edem(t, small+" --out whole.csv")
	whole := read(t, "whole.csv")
	other := strings.Replace(small, "1-2", "3-4", 1)
	for _, kept := range []string{"edem-kept/1/a.csv", "edem-kept/2/a.csv"} {
		write(t, "a.csv.partial", whole[:len(whole)/2])
		write(t, "a.csv.partial.toml", read(t, "whole.csv.toml"))
		finish := "sweep " + kept + ".partial.toml --resume --out " + kept
		wantNote(t, other+" --out a.csv", "edem "+finish)
		if read(t, "a.csv") != edem(t, other) {
			t.Error("the new sweep is not whole")
		}
		wantNote(t, finish, "resuming after 5 of 12")
		if read(t, kept) != whole {
			t.Error("the old sweep ends otherwise")
		}
	}
	// So are rows that lost their record, and those after a damaged one.
	for i, rows := range []string{edem(t, other), strings.Replace(whole, ",150,", ",x,", 1)} {
		write(t, "b.csv.partial", rows)
		wantNote(t, small+" --out b.csv", "is kept in")
		if read(t, "edem-kept/"+strconv.Itoa(3+i)+"/b.csv.partial") != rows {
			t.Errorf("%s is lost", rows)
		}
	}
}

func TestAKeptTableStaysWithItsOwnRecord(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = "sweep run6 --ticks 5 --out a.csv --vary sigma="
	edem(t, line+"1,2")
	first := tree(t)
	edem(t, line+"3,4")
	if err := os.Remove("a.csv"); err != nil {
		t.Fatal(err)
	}
	edem(t, line+"5,6")
	if read(t, "edem-kept/a.csv") != first["a.csv"] || read(t, "edem-kept/a.csv.toml") != first["a.csv.toml"] {
		t.Errorf("the kept table has the record\n%s", read(t, "edem-kept/a.csv.toml"))
	}
}
