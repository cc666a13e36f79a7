//go:build linux

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain makes this binary edem itself when it is called by that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "edem" {
		main()
	}
	m.Run()
}

// inEmptyFolder moves to a new folder, with edem on the PATH.
func inEmptyFolder(t *testing.T) {
	self, err := os.Executable()
	bin := t.TempDir()
	if err == nil {
		err = os.Symlink(self, filepath.Join(bin, "edem"))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	t.Chdir(t.TempDir())
}

// shell runs a script and returns all that it printed.
func shell(t *testing.T, script string, wantStatus int) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != wantStatus {
		t.Fatalf("%s: %v, want status %d: %s", script, err, wantStatus, output)
	}
	return string(output)
}

func want(t *testing.T, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) {
		t.Errorf("got %q, want %q", got, part)
	}
}

// startUntil starts edem, and returns once a file has grown to a size.
func startUntil(t *testing.T, args, path string, size int64) (*exec.Cmd, *bytes.Buffer) {
	t.Helper()
	cmd, stderr := exec.CommandContext(t.Context(), "edem", strings.Fields(args)...), &bytes.Buffer{}
	cmd.Stderr = stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() >= size {
			return cmd, stderr
		}
	}
	t.Fatalf("%s never grew", path)
	return nil, nil
}

func signalAndWait(t *testing.T, cmd *exec.Cmd, signal syscall.Signal) int {
	t.Helper()
	if err := cmd.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait() // the status is returned
	return cmd.ProcessState.ExitCode()
}

const sweep = "sweep run6 --vary sigma=1:20:1 --seeds 1-20 --ticks 12000"

func TestSweepSurvivesCtrlCThenKillThenAFullDisk(t *testing.T) {
	inEmptyFolder(t)
	const resume = sweep + " --jobs 1 --resume --out a.csv"
	cmd, stderr := startUntil(t, resume, "a.csv.partial", 2000)
	if status := signalAndWait(t, cmd, syscall.SIGINT); status != 1 {
		t.Errorf("status %d", status)
	}
	want(t, stderr.String(), "edem: interrupted; ")
	want(t, stderr.String(), "of 400 runs are saved")

	saved, _ := os.Stat("a.csv.partial")
	cmd, _ = startUntil(t, resume, "a.csv.partial", saved.Size()+2000)
	_ = cmd.Process.Signal(syscall.SIGSTOP) // so that it cannot finish meanwhile
	want(t, shell(t, "edem "+resume, 1), "another edem is writing it")
	signalAndWait(t, cmd, syscall.SIGKILL)

	// A limit on the size of files fails a write midway, as a full disk does.
	want(t, shell(t, "ulimit -f 160; edem "+resume, 1), "cannot write a.csv.partial: file too large; ")
	if files := shell(t, "ls -A", 0); files != "a.csv.partial\na.csv.partial.toml\n" {
		t.Errorf("the folder holds %q", files)
	}
	want(t, shell(t, "edem "+resume, 0), "resuming after")
	shell(t, "edem "+sweep+" | cmp - a.csv && test ! -e a.csv.partial", 0)
}

func TestAnalysesSurviveCtrlCThenKill(t *testing.T) {
	for out, line := range map[string]string{
		"a.csv":  "sensitivity run6 --vary sigma=1:20 --ticks 9000 --runs 400",
		"a.toml": "search run6 --vary sigma=1:20 --ticks 9000 --runs 400 --minimize log10_outcome",
	} {
		inEmptyFolder(t)
		resume := line + " --jobs 1 --resume --out " + out
		cmd, stderr := startUntil(t, resume, out+".partial", 1000)
		if status := signalAndWait(t, cmd, syscall.SIGINT); status != 1 {
			t.Errorf("status %d", status)
		}
		want(t, stderr.String(), "of 400 runs are saved")
		saved, _ := os.Stat(out + ".partial")
		cmd, _ = startUntil(t, resume, out+".partial", saved.Size()+1000)
		signalAndWait(t, cmd, syscall.SIGKILL)
		want(t, shell(t, "edem "+resume, 0), "resuming after")
		shell(t, "edem "+line+" --out un"+out+" && cmp "+out+" un"+out+" && test ! -e "+out+".partial", 0)
	}
}

func TestASweepIsSavedBeforeABaselineThatTakesLong(t *testing.T) {
	inEmptyFolder(t)
	const sweep = "sweep run6 --vary sigma=5,10 --ticks 100000 --out "
	shell(t, "edem "+sweep+"whole.csv", 0)
	whole, err := os.Stat("whole.csv")
	if err != nil {
		t.Fatal(err)
	}
	cmd, stderr := startUntil(t, sweep+"a.csv --summary --baseline buyers=100000", "a.csv.partial", whole.Size())
	signalAndWait(t, cmd, syscall.SIGINT)
	want(t, stderr.String(), "all 2 runs are saved")
}

func TestRunNeverLeavesHalfAFile(t *testing.T) {
	inEmptyFolder(t)
	shell(t, "echo precious > a.csv", 0)
	cmd, _ := startUntil(t, "run run6 --ticks 1e9 --out a.csv", ".a.csv.edem-tmp", 1000)
	signalAndWait(t, cmd, syscall.SIGKILL)
	shell(t, "rm .a.csv.edem-tmp", 0)
	cmd, stderr := startUntil(t, "run run6 --ticks 1e9 --seeds 1-4 --out a.csv", ".a.csv.edem-tmp", 1000)
	if status := signalAndWait(t, cmd, syscall.SIGINT); status != 1 || stderr.String() != "edem: interrupted\n" {
		t.Errorf("status %d: %s", status, stderr)
	}
	want(t, shell(t, "ulimit -f 20; edem run run6 --out a.csv", 1), "cannot write a.csv: file too large")
	want(t, shell(t, "ulimit -f 20; edem run run6 --out a.parquet", 1), "cannot write a.parquet: file too large")
	if got := shell(t, "ls -A; cat a.csv", 0); got != "a.csv\nprecious\n" {
		t.Errorf("got %q", got)
	}
}

func TestDevicesAndLinks(t *testing.T) {
	inEmptyFolder(t)
	want(t, shell(t, "edem run run6 > /dev/full", 1), "cannot write to standard output: no space left")
	want(t, shell(t, "ln -s /dev/full full.csv; edem sweep run6 --out full.csv", 1), "cannot write full.csv: no space left")
	shell(t, "mkdir far; touch far/real.csv; ln -s far/real.csv link.csv; "+
		"edem sweep run6 --out link.csv && test -L link.csv && edem sweep run6 | cmp - far/real.csv", 0)
	for _, command := range []string{"run", "sweep"} { // the link's file is not there yet
		shell(t, "rm far/real.csv; edem "+command+" run6 --out link.csv && test -L link.csv && test -s far/real.csv", 0)
	}
}

func TestHugeSweepStartsAtOnceAndReportsAClosedPipe(t *testing.T) {
	inEmptyFolder(t)
	got := shell(t, "(edem sweep run6 --vary sigma=0:99:0.001 --seeds 1-10000; echo status $? >&2) | head -n 2", 0)
	want(t, got, "\n0,1,3000,1,100,")
	want(t, got, "edem: stopped early: the pipe on standard output was closed\nstatus 1\n")
}

func TestShardsUnderGNUParallel(t *testing.T) {
	if _, err := exec.LookPath("parallel"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("GNU parallel is not installed")
	}
	inEmptyFolder(t)
	t.Setenv("PARALLEL_HOME", t.TempDir())
	for _, short := range []string{"edem sweep run6 --vary sigma=5:30:5 --seeds 1-5", "edem sensitivity run6 --vary sigma=5:30 --runs 50"} {
		shell(t, "seq 3 | parallel "+short+" --jobs 1 --shard {}/3 --resume --out part{}.csv", 0)
		shell(t, "edem merge part*.csv --out all.csv && "+short+" | cmp - all.csv && rm part*", 0)
	}
}

// The stand-in for Slurm does what its manual says once task 2 of array 7 has failed.
func TestSlurmRecipeMergesAfterAFailedTask(t *testing.T) {
	manual, err := os.ReadFile("../../docs/experiments.md")
	if err != nil {
		t.Fatal(err)
	}
	recipe := regexp.MustCompile("job=\\$\\(sbatch --parsable sweep.sh[^`]+").Find(manual)
	inEmptyFolder(t)
	want(t, shell(t, `sbatch() {
		case $1 in
		--parsable) for i in 1 3; do edem sweep run6 --seeds 1-3 --shard $i/3 --out part$i.csv; done; echo '7;cluster' ;;
		--dependency=afterany:7) sh -c "$3" ;;
		*) echo pending ;;
		esac
	}
	`+string(recipe), 2), "shard 2/3 is missing")
}
