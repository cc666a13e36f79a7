package console

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"edem/core/experiment"
	"edem/internal/number"
)

// progressUnits are the parts of a run that progress is counted in.
const progressUnits = 1 << 30

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Progress returns a runner that shows its progress through so many runs on a terminal, and a
// function that clears the bar. There is no bar if results are printed on the terminal too.
func (a *App) Progress(runs int, printing bool) (runner experiment.Runner, stop func()) {
	runner.Progress, stop = a.Bar(runs, printing, describeProgress)
	return runner, stop
}

// Bar is progress for any work that is counted in runs. Where there is no bar, advance is nil.
func (a *App) Bar(runs int, printing bool, describe func(float64, int, time.Duration) string) (advance func(float64), stop func()) {
	if runs == 0 || !isTerminal(a.err) || printing && a.OutIsTerminal {
		return nil, func() {}
	}
	var done atomic.Int64
	advance = func(runs float64) { done.Add(int64(runs*progressUnits + 0.5)) }
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		const steps = 1000
		bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(a.err), progressbar.OptionSetWidth(24),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
		start, ticker := time.Now(), time.NewTicker(200*time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-stopping:
				_ = bar.Clear() // a bar that cannot be drawn is no reason to stop
				return
			case <-ticker.C:
				finished := float64(done.Load()) / progressUnits
				_ = bar.Set(min(steps-1, int(steps*finished/float64(runs))))
				bar.Describe(describe(finished, runs, time.Since(start)))
			}
		}
	}()
	return advance, sync.OnceFunc(func() {
		close(stopping)
		<-stopped
	})
}

func describeProgress(finished float64, runs int, elapsed time.Duration) string {
	return fmt.Sprintf("%s of %s runs", number.Count(int(finished)), number.Count(runs)) + TimeLeft(finished, runs, elapsed)
}

func TimeLeft(finished float64, runs int, elapsed time.Duration) string {
	if left := elapsed.Seconds() * (float64(runs) - finished) / finished; left < 1e9 {
		return fmt.Sprintf(", %v left", time.Duration(left+1)*time.Second)
	}
	return ""
}
