//go:build linux

package main

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// steady is an estimator that always answers 1.
const steady = "while read -r line; do echo 1; done"

// withChildren starts a script that lists itself, a child and a grandchild in the file pids.
const withChildren = `echo $$ >> pids; sleep 600 & echo $! >> pids; (sleep 600 & echo $! >> pids)` + "\n"

// wantAllGone waits for the processes in the file pids to end. A zombie has: it is for init to collect.
func wantAllGone(t *testing.T) {
	t.Helper()
	deadline := time.Now().Add(time.Minute)
	for _, pid := range strings.Fields(read(t, "pids")) {
		for ; ; time.Sleep(time.Millisecond) {
			if stat, err := os.ReadFile("/proc/" + pid + "/stat"); err != nil || bytes.Contains(stat, []byte(") Z ")) {
				break
			} else if time.Now().After(deadline) {
				t.Fatalf("a process is left: %s", stat)
			}
		}
	}
}

func TestTheManualsPythonMeanGivesTheBuiltInMean(t *testing.T) {
	interpreter := python(t, "statistics")
	program := regexp.MustCompile("(?s)```python\n(.*?)```").FindStringSubmatch(read(t, "../../docs/estimators.md"))[1]
	inEmptyFolder(t)
	write(t, "mean.py", program)
	const run = "edem run avm-mean --seeds 1-3 --every 20 "
	theirs, ours := shell(t, run+"--set avm=median --estimator '"+interpreter+" mean.py'", 0), shell(t, run, 0)
	for _, name := range []string{"value_over_true", "avm_over_true"} {
		got, want := column(t, theirs, name), column(t, ours, name)
		for i := range want {
			if !(math.Abs(got[i]/want[i]-1) < 1e-9) { // Python sums without rounding
				t.Fatalf("row %d of %s is %v, not %v", i, name, got[i], want[i])
			}
		}
	}
}

func TestTheExampleModelRecoversATrendAndServesASweep(t *testing.T) {
	model, _ := filepath.Abs("../../examples/model.py")
	command := python(t, "statistics") + " " + model
	inEmptyFolder(t)
	// A value that doubles each epoch to 4, with a premium of 10% where there were three bids.
	want(t, shell(t, `echo '{"spread": 0.2, "comps": [{"price": 1.1, "bids": 3, "age": 2}, {"price": 2, "bids": 1, "age": 1}]}' | `+
		command+" | xargs printf %.9f", 0), "4.000000000")
	sweep := "edem sweep avm-mean --ticks 300 --vary avm_share=0.5,1 --seeds 1-2"
	one := shell(t, sweep+" --jobs 1 --estimator '"+command+"'", 0)
	if one != shell(t, sweep+" --jobs 3 --estimator '"+command+"'", 0) || one == shell(t, sweep, 0) {
		t.Errorf("the results depend on the jobs, or not on the model:\n%s", one)
	}
}

func TestAProgramServesOneRunUnlessItNumbersItsAnswers(t *testing.T) {
	inEmptyFolder(t)
	const sweep = "edem sweep avm-mean --ticks 39 --seeds 1-9 --jobs 2 --estimator '. ./e.sh'"
	for answer, most := range map[string]int{"1": 9, "$((n += 1)) 1": 2} {
		write(t, "e.sh", withChildren+`while read -r line; do echo "$line" >> asked; echo `+answer+`; done; echo bye; echo bye >> ends`)
		shell(t, "rm -f pids ends; "+sweep+" >> rows.csv", 0)
		if started := strings.Count(read(t, "pids"), "\n") / 3; started > most || strings.Count(read(t, "ends"), "bye") != started {
			t.Errorf("%d programs, and these ends: %s", started, read(t, "ends"))
		}
	}
	if both := read(t, "rows.csv"); both[:len(both)/2] != both[len(both)/2:] {
		t.Errorf("numbered answers give other rows:\n%s", both)
	}
	question := regexp.MustCompile(`{"seed":7,"spread":0.15,"comps":\[{"price":[\d.]+,"ask":[\d.]+,"bids":\d,"age":0},`)
	if !question.MatchString(read(t, "asked")) {
		t.Errorf("it was asked %s", read(t, "asked"))
	}
	wantAllGone(t)
}

func TestAFailingEstimatorIsNamedAndLeavesNoRowOrProcess(t *testing.T) {
	const twice = "read -r line; echo 1; read -r line; echo 1; read -r line; " // and then comes the third epoch's end
	for name, c := range map[string]struct{ script, message string }{
		"missing":  {"no-such-model", "tick 19: the estimator \". ./e.sh\" ended without an answer (exit status 127)"},
		"dies":     {twice + `printf 'my \033[31mlast words' >&2; exit 3`, "(exit status 3)"},
		"killed":   {twice + "kill -9 $$", "tick 59: the estimator \". ./e.sh\" ended without an answer (signal: killed)"},
		"chatters": {twice + "seq 100000 >&2; exit", "    99999\n    100000\n"},
		"strays":   {twice + `timeout 600 setsid sh -c 'echo $$ >> pids; echo None; exec sleep 600'`, `answered "None"`},
		"word":     {twice + "echo None; wait", `answered "None", which is not`},
		"zero":     {twice + "echo 0; wait", `answered "0", which is not`},
		"negative": {twice + "echo -1; wait", `answered "-1", which is not`},
		"nan":      {twice + "echo nan; wait", `answered "nan", which is not`},
		"infinite": {twice + "echo inf; wait", `answered "inf", which is not`},
		"endless":  {twice + "cat /dev/zero", "a line of over 4096 bytes"},
		"flood":    {twice + "yes 1", "more lines than it was asked"},
		"two":      {twice + `printf '1\n2\n'; wait`, "more lines than it was asked"},
		"absurd":   {twice + "echo 250000; while read -r line; do echo 1; done", "answered 250,000, and the comps' prices are from"},
		"numbered": {"read -r line; echo 1 1; read -r line; echo 3; wait", "more lines than it was asked"},
		"skips":    {"read -r line; echo 1 1; read -r line; echo 3 1; wait", `answered "3 1" to question 2`},
		"hangs":    {"wait", "gave no answer in 200ms"},
		"no end":   {"read -r line; printf 1; wait", "flush"},
	} {
		t.Run(name, func(t *testing.T) {
			inEmptyFolder(t)
			write(t, "e.sh", withChildren+c.script)
			const run = "edem run avm-mean --seeds 1-3 --jobs 1 "
			command := run + "--out a.csv --estimator '. ./e.sh'"
			if c.script == "wait" || name == "no end" {
				command += " --estimator-timeout 0.2"
				write(t, "pids", "") // it may be killed before it has started
			}
			got := shell(t, command, 1)
			want(t, got, c.message)
			want(t, got, "edem: seed 1, tick ")
			if name == "dies" {
				want(t, got, "its last words:\n    my [31mlast words\n")
			}
			shell(t, "test ! -e a.csv", 0)
			if len(got) > 5000 {
				t.Errorf("the message is %s", got)
			}
			wantAllGone(t)
		})
	}
}

func TestAnEstimatorThatNeverReadsCannotBlockEdem(t *testing.T) {
	inEmptyFolder(t)
	// The first question is more than a pipe holds.
	const crowded = "edem run avm-mean --ticks 20 --set width=100 --set height=100 " +
		"--set buyers=9000 --set sellers=9000 --set avm_window=9000 "
	want(t, shell(t, crowded+"--estimator 'echo 1; sleep 600' --estimator-timeout 0.2", 1), "did not read its standard input")
}

// strayOnce answers with the first comp's price, and once for seed 2 with a spare line before that.
const strayOnce = `while read -r line; do
	case $line in *'"seed":2,'*) mkdir strayed 2>/dev/null && echo 3 && sleep 0.2;; *'"seed":3,'*) test -e hold && sleep 600;; esac
	sleep 0.02; price=${line#*'"price":'}; echo "${price%%,*}"
done`

func TestRowsThatWereOutOfStepAreNeverKept(t *testing.T) {
	inEmptyFolder(t)
	write(t, "e.sh", strayOnce)
	const flags = " avm-mean --ticks 60 --seeds 1-3 --jobs 2 --estimator 'sh e.sh'"
	want(t, shell(t, "edem sweep"+flags+" --out a.csv", 1), "to standard error; 1 of 3 runs are saved")
	shell(t, "edem sweep"+flags+" --resume --out a.csv && edem sweep"+flags+" | cmp - a.csv", 0)

	want(t, shell(t, "rmdir strayed; edem run"+flags+" --out r.csv --events e.csv", 1), "only the earlier seeds")
	want(t, shell(t, "tail -qn 1 r.csv e.csv | cut -d, -f1", 0), "1\n1\n")
	shell(t, "rmdir strayed; edem run"+flags+" | grep -q '^2,'", 1)
}

func TestAfterKillASweepGoesOnFromRowsThatWereInStep(t *testing.T) {
	inEmptyFolder(t)
	write(t, "e.sh", strayOnce)
	const sweep = "sweep avm-mean --ticks 60 --seeds 1-3 --jobs 1 --estimator ./e.sh --resume --out "
	shell(t, "chmod +x e.sh; touch hold; mkdir strayed", 0)
	cmd, _ := startUntil(t, sweep+"a.csv", "a.csv.partial", 800)
	signalAndWait(t, cmd, syscall.SIGKILL)
	want(t, shell(t, "rm hold; edem "+sweep+"a.csv", 0), "resuming after")
	shell(t, "edem "+sweep+"b.csv; cmp a.csv b.csv", 0)

	// Format 1 saved such rows unchecked, and a wrong one need be neither first nor last.
	shell(t, "sed '3s/,60,[0-9]/,60,7/' a.csv > c.csv.partial; sed 's/^format = 2/format = 1/' a.csv.toml > c.csv.partial.toml", 0)
	want(t, shell(t, "edem "+sweep+"c.csv && cmp a.csv c.csv", 0), "so they are done again")
}

func TestAnEstimatorThatPromptsIsToldAtOnce(t *testing.T) {
	if _, err := exec.LookPath("script"); err != nil {
		t.Skip("script, which makes a terminal, is not installed")
	}
	inEmptyFolder(t)
	for _, prompt := range []string{"read -r key < /dev/tty", "stty -echo < /dev/tty"} {
		write(t, "e.sh", prompt+"; "+steady)
		want(t, shell(t, `script -qec "edem sweep avm-mean --estimator 'sh e.sh'" /dev/null`, 1), "tried to prompt on the terminal")
	}
}

func TestHoweverEdemEndsItsEstimatorsDo(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			inEmptyFolder(t)
			write(t, "e.sh", "trap '' INT TERM HUP\n"+withChildren+"echo >> ready; wait")
			if err := os.Chmod("e.sh", 0o777); err != nil {
				t.Fatal(err)
			}
			cmd, stderr := startUntil(t, "sweep avm-mean --seeds 1-2 --jobs 2 --estimator ./e.sh", "ready", 2)
			status := signalAndWait(t, cmd, signal)
			if signal != syscall.SIGKILL && (status != 1 || stderr.String() != "edem: interrupted\n") {
				t.Errorf("status %d: %s", status, stderr)
			}
			wantAllGone(t)
		})
	}
}

func TestAFailedRunSparesTheEarlierFileAndAFailedSweepResumes(t *testing.T) {
	inEmptyFolder(t)
	write(t, "e.sh", `while read -r line; do case $line in *'"seed":3,'*) test -e mended || exit 1;; esac; echo 1; done`)
	write(t, "money.sh", `while read -r line; do case $line in *'"seed":2,'*) echo 250000;; *) echo 1;; esac; done`)
	want(t, shell(t, "edem run avm-mean --ticks 20 --seeds 1-2 --estimator 'sh money.sh' --out m.csv; tail -n 1 m.csv", 0), "\n1,20,")
	const flags = " avm-mean --ticks 100 --seeds 1-5 --jobs 3 --estimator 'sh e.sh'"
	shell(t, "edem run run6 --out a.csv; cp a.csv whole.csv", 0)
	want(t, shell(t, "edem run"+flags+" --out a.csv --events e.csv", 1), "kept the earlier a.csv")
	shell(t, "cmp edem-kept/a.csv whole.csv && edem run edem-kept/a.csv | cmp - whole.csv", 0)
	want(t, shell(t, "tail -n 1 a.csv", 0), "2,100,")
	want(t, shell(t, "tail -n 1 e.csv", 0), "2,")

	want(t, shell(t, "edem sweep"+flags+" --out b.csv", 1), "seed 3, tick 19: the estimator \"sh e.sh\" ended without an answer "+
		"(exit status 1); 2 of 5 runs are saved")
	want(t, shell(t, "touch mended; edem sweep"+flags+" --resume --out b.csv", 0), "resuming after 2 of 5")
	shell(t, "edem sweep"+flags+" | cmp - b.csv", 0)
}

func TestARecordNeitherStartsItsEstimatorNorDoesWithout(t *testing.T) {
	inEmptyFolder(t)
	const flags, with = " avm-mean --ticks 100 --seeds 1-4", " --estimator 'touch \"started\"; " + steady + "'"
	shell(t, "set -e; edem run"+flags+with+" --out run.parquet --events e.csv --plot p.svg; edem sweep"+flags+with+" --out all.csv;"+
		"for i in 1 2; do edem sweep"+flags+with+" --shard $i/2 --out s$i.csv; done;"+
		"edem sweep"+flags+" --shard 2/2 --out plain2.csv; rm started", 0)
	for _, again := range []string{
		"run run.parquet", "run e.csv", "run p.svg", "sweep all.csv", "run all.csv", "sweep run.parquet",
		"presets all.csv", "film all.csv --out a.gif", "search all.csv", "fit all.csv", "sensitivity all.csv",
	} {
		want(t, shell(t, "edem "+again, 2), `made with --estimator 'touch "started"; while`)
	}
	want(t, shell(t, "edem sweep"+flags+" --resume --out all.csv", 2), "different sweep: its --estimator is")
	want(t, shell(t, "edem merge s1.csv plain2.csv", 2), "its --estimator is none")
	shell(t, "edem merge s1.csv s2.csv --out merged.csv && cmp merged.csv all.csv && cmp merged.csv.toml all.csv.toml", 0)
	shell(t, "edem presets all.csv --set avm=mean | edem sweep - && test ! -e started", 0)
	shell(t, "edem sweep all.csv"+with+" | cmp - all.csv", 0)
	shell(t, "edem sweep"+flags+with+" --vary buyers=10,20 --report r.html && grep -q '^estimator = ' r.html", 0)
}

func TestEstimatorFlagsAreCheckedBeforeAnyWork(t *testing.T) {
	inEmptyFolder(t)
	for flags, message := range map[string]string{
		"run run6 --estimator x":                               "--set avm=mean",
		"run run1 --estimator x":                               "has no valuation algorithm",
		"sweep avm-mean --vary avm=mean,none --estimator x":    "avm is none",
		"run avm-mean --estimator-timeout 5":                   "it needs --estimator",
		"run avm-mean --estimator x --estimator-timeout 0":     "seconds above 0",
		"run avm-mean --estimator x --estimator-timeout 5m":    "seconds above 0",
		"run avm-mean --estimator x --estimator-timeout 1e999": "seconds above 0",
	} {
		cmd := exec.CommandContext(t.Context(), "edem", strings.Fields(flags)...)
		output, _ := cmd.CombinedOutput()
		want(t, string(output), message)
		if cmd.ProcessState.ExitCode() != 2 || !bytes.HasPrefix(output, []byte("edem: ")) {
			t.Errorf("%s: %v: %s", flags, cmd.ProcessState, output)
		}
	}
}
