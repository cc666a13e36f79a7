package jobs

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/study"
	"edem/internal/study/band"
	"edem/internal/study/sweep"
	"edem/internal/table"
)

// These tests also run in Chromium, with real Web Workers: see e2e/workers.test.js.
func TestMain(m *testing.M) {
	if runtime.GOOS == "js" && os.Getenv("IN_BROWSER") == "" {
		fmt.Println("as WebAssembly, these tests need a browser")
		return
	}
	m.Run()
}

func scenario(t *testing.T, link string) core.Scenario {
	t.Helper()
	s, _, err := core.ParseLink(link)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pollUntil polls as the app does, until the condition holds or the job stops.
func pollUntil(t *testing.T, j *Job, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); j.Running() && !condition(); time.Sleep(2 * time.Millisecond) {
		progress, version := j.Progress(), j.Version()
		if changed := j.Poll(); !changed && (j.Progress() != progress || j.Version() != version) {
			t.Fatal("Poll hid a change")
		}
		if j.Running() && j.Progress() < progress {
			t.Fatalf("progress fell from %v to %v", progress, j.Progress())
		}
		if time.Now().After(deadline) {
			t.Fatal("the job hangs")
		}
	}
}

func finish(t *testing.T, j *Job) {
	t.Helper()
	pollUntil(t, j, func() bool { return false })
	if !j.Done() || j.Err() != nil || j.Progress() != 1 {
		t.Fatalf("stopped at %v: %v", j.Progress(), j.Err())
	}
}

func startBand(s core.Scenario, seeds int) (*Job, error) {
	j, err := Open(study.Plan{Kind: "band", Scenario: s}.With("seeds", fmt.Sprint("1-", seeds)))
	if err == nil {
		j.Resume()
	}
	return j, err
}

func TestBandHasThePapersMedian(t *testing.T) {
	s := scenario(t, "preset=run6")
	b, err := startBand(s, 10)
	if err != nil {
		t.Fatal(err)
	}
	finish(t, b)
	b.Report()
	got := b.Study.(*band.Study).Band
	if median := math.Pow(10, got.Median[len(got.Median)-1]); math.Abs(median/421.465840614-1) > 1e-9 {
		t.Errorf("the last median is %v", median)
	}
	seeds, _ := experiment.ParseSeeds("1-10")
	if want, _ := (experiment.Runner{}).Band(t.Context(), s, seeds, 301); !reflect.DeepEqual(got, want) {
		t.Error("the band differs from the library's")
	}
	if csv := string(b.CSV()); !strings.Contains(csv, "\n0,10,0,0,0\n") || strings.Count(csv, "\n") != 302 {
		t.Errorf("the CSV starts %.100s", csv)
	}
}

func startGrid(t *testing.T) *Job {
	t.Helper()
	w, err := Open(study.Plan{Kind: "sweep", Scenario: scenario(t, "preset=run6&ticks=1500")}.
		With("seeds", "1-5").With("vary", []string{"balancer=-1:1:0.5", "sigma=5:30:5"}).With("plot_column", "outcome"))
	if err != nil {
		t.Fatal(err)
	}
	w.Resume()
	t.Cleanup(w.Cancel)
	return w
}

// checkGrid compares a finished grid with run 9 and with the command line's rows.
func checkGrid(t *testing.T, w *Job) {
	t.Helper()
	finish(t, w)
	s := w.Study.(*sweep.Study)
	if cell := s.Spreads()[1]; cell.Runs != 5 || math.Abs(math.Pow(10, cell.Median)/2.85942944884-1) > 1e-9 ||
		!(cell.Low < cell.Median && cell.Median < cell.High) {
		t.Errorf("balancer -1, sigma 10: %+v", cell)
	}
	want := table.Header(table.SweepColumns([]table.Column{{Name: "balancer"}, {Name: "sigma"}}, s.Sweep))
	err := experiment.Runner{}.Sweep(t.Context(), s.Sweep, func(r experiment.Result) error {
		point := s.Sweep.Settings(r.Run)
		want = fmt.Appendf(want, "%s,%s,%s,%d", point[0].Value, point[1].Value, point[2].Value, r.Tick)
		want = fmt.Appendf(table.AppendValues(want, r.Values), ",%s\n", r.Regime)
		return nil
	})
	if err != nil || !bytes.Equal(w.CSV(), want) {
		t.Errorf("the CSV differs from the command line's (%v)", err)
	}
}

func TestSweepCellOpensAsItsMedianRun(t *testing.T) {
	w := startGrid(t)
	checkGrid(t, w)
	t.Logf("the CSV's SHA-256 is %x", sha256.Sum256(w.CSV())) // the browser's test compares it with edem's
	cell := w.Study.(*sweep.Study).Spreads()[2*6+5]
	s, err := w.Study.(*sweep.Study).Typical(2*6+5, w.Numbers)
	if err != nil || s.Get("balancer") != "0" || s.Get("sigma") != "30" || s.Preset() != "run6" {
		t.Fatalf("got %s, %v", s.Link(-1), err)
	}
	sim, _ := core.NewSimulation(s)
	sim.Advance(s.Ticks())
	if sim.Level() != cell.Median || cell.Regime != experiment.Runaway {
		t.Errorf("the run ends at %v, and the cell is %+v", sim.Level(), cell)
	}
}

func TestLongRunShowsProgressAndCancels(t *testing.T) {
	b, err := startBand(scenario(t, "preset=run6&ticks=100000000"), 1)
	if err != nil {
		t.Fatal(err)
	}
	pollUntil(t, b, func() bool { return b.Progress() > 0 })
	if !b.Running() {
		t.Fatalf("stopped: %v", b.Err())
	}
	b.Cancel()
	if b.Running() || b.Done() || b.Err() != nil || b.Poll() {
		t.Error("the job goes on")
	}
}

// flaky is lost at the batches that fails picks.
type flaky struct {
	worker
	fails func() bool
}

func (f flaky) do(ctx context.Context, runs []task, progress func(float64)) ([][]float64, error) {
	if f.fails() {
		return nil, lostError{"it stopped answering"}
	}
	return f.worker.do(ctx, runs, progress)
}

func loseWorkers(t *testing.T, fails func(batch int32) bool) {
	var batches atomic.Int32
	newWorker = func(ctx context.Context, plan study.Plan) (worker, error) {
		w, err := startWorker(ctx, plan)
		if err != nil {
			return nil, err
		}
		return flaky{w, func() bool { return fails(batches.Add(1)) }}, nil
	}
	t.Cleanup(func() { newWorker = startWorker })
}

func TestLostWorkerIsReplaced(t *testing.T) {
	loseWorkers(t, func(batch int32) bool { return batch == 3 })
	w := startGrid(t)
	checkGrid(t, w)
	if !strings.Contains(w.Notice(), "stopped answering") {
		t.Errorf("the notice is %q", w.Notice())
	}
}

func TestFailedJobKeepsItsResultsAndResumes(t *testing.T) {
	loseWorkers(t, func(batch int32) bool { return batch > 10 })
	w := startGrid(t)
	pollUntil(t, w, func() bool { return false })
	done, total := w.Runs()
	if _, lost := errors.AsType[lostError](w.Err()); !lost || done == 0 || done == total || bytes.Count(w.CSV(), []byte("\n")) != done+1 {
		t.Fatalf("%d of %d runs, and %v", done, total, w.Err())
	}
	newWorker = startWorker
	w.Resume()
	checkGrid(t, w)
}

// TestBandOfOneSeed is what the browser's test runs while it breaks real workers.
func TestBandOfOneSeed(t *testing.T) {
	b, err := startBand(scenario(t, "preset=run6&ticks=100"), 1)
	if err != nil {
		t.Fatal(err)
	}
	finish(t, b)
	t.Log(b.Notice())
}

func TestValuesThatFormat1StoredAsTypedKeepTheirReading(t *testing.T) {
	kept, err := parse("sweep", "edem-lab 1\nlink v=1&market=mortgage&end\nseeds 1\nvary1 income=50.000,60.125\nend\n")
	if err != nil {
		t.Fatal(err)
	}
	if axis := kept.Plan.Axes()[0]; table.Number(axis.Value(0)) != 50 || table.Number(axis.Value(1)) != 60.125 {
		t.Error(axis)
	}
}
