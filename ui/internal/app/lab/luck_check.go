package lab

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"edem/core"
	"edem/internal/study"
	"edem/internal/study/luck"
	"edem/ui/internal/app/base"
	"edem/ui/internal/jobs"
)

const (
	// settlingTime is how long a comparison stays as it is before it is checked.
	settlingTime = time.Second
	// A check has as many seeds as it can afford, in tens. There is none of a run too costly for the least.
	leastCheckSeeds, mostCheckSeeds = 10, 100
)

// luckCheck is the study of luck that starts by itself. It is never stored, nor listed among the user's results.
type luckCheck struct {
	original, changed core.Scenario
	parting           int // the last tick that they share
	tick              int // that it is about; 0 if there is nothing to check
	since             time.Time
	jobs              map[int]*jobs.Job // by tick, so that Pause and Play lose no work; nil for one that cannot be done
}

// LuckSentence says in one line whether the difference between the futures is luck, or how far that check is. It is "" without one.
func (l *Room) LuckSentence() string {
	c := &l.luck.check
	if job := c.jobs[c.tick]; job != nil && job.Err() == nil && l.luck.checksWhatIsOnShow() && l.Player.Tick > c.parting {
		return luck.Sentence(job.Study)
	}
	return ""
}

// CheckLuck moves that check on. Call it once a frame.
func (l *Room) CheckLuck() {
	p, c := l.Player, &l.luck.check
	if !l.luck.checksWhatIsOnShow() {
		l.RestLuck()
		if c.jobs == nil || !c.original.Equal(p.Compared()) || !c.changed.Equal(p.Scenario()) {
			c.original, c.changed, c.jobs = p.Compared(), p.Scenario(), map[int]*jobs.Job{}
			c.parting = p.Current.Parting(c.original)
		}
		c.tick = l.luck.tickInQuestion()
	}
	busy := l.Editor.Gripped || !p.Arrived()
	for _, job := range l.Jobs {
		busy = busy || job.Running()
	}
	if busy {
		l.RestLuck()
	}
	if c.tick == 0 || l.Frame.Now.Sub(c.since) < settlingTime {
		return
	}
	job, tried := c.jobs[c.tick]
	if !tried {
		job = l.luck.openCheck(c.tick)
		c.jobs[c.tick], l.Frame.Stale = job, true
	}
	if job == nil || job.Err() != nil {
		return
	}
	job.Resume()
	before := job.Version()
	job.Poll()
	l.Frame.Moved = l.Frame.Moved || job.Version() != before
}

// RestLuck stops the check until frames have been quiet for a while. Call it when the app goes out of sight.
func (l *Room) RestLuck() {
	c := &l.luck.check
	c.since = l.Frame.Now
	if job := c.jobs[c.tick]; job != nil {
		job.Cancel()
	}
}

func (l *luckDesk) checksWhatIsOnShow() bool {
	c := &l.check
	return c.original.Equal(l.Player.Compared()) && c.changed.Equal(l.Player.Scenario()) && c.tick == l.tickInQuestion()
}

// tickInQuestion is the tick on screen while the run waits after its futures have parted, and otherwise the last.
// It is 0 if they do not part before that, in an embed, and while a lesson's question is open.
func (l *luckDesk) tickInQuestion() int {
	p := l.Player
	if p.Original == nil || l.Options.Embed || l.Learning.Lesson != nil && l.Learning.Outcome == nil {
		return 0
	}
	parting, end := l.check.parting, p.Scenario().Ticks()
	switch {
	case parting >= end:
		return 0
	case p.Playing || p.Tick <= max(0, parting):
		return end
	}
	return p.Tick
}

// openCheck returns nil if the check cannot be afforded, or would not be of the futures on show.
func (l *luckDesk) openCheck(tick int) *jobs.Job {
	original, changed, err := l.futures(tick)
	otherLength := func(f *base.Future) bool { return f.Scenario().Ticks() != tick && f.Scenario().Reads("ticks") }
	if err != nil || slices.ContainsFunc(l.Player.Futures(), otherLength) {
		return nil
	}
	seeds := min(mostCheckSeeds, jobs.AffordableRuns(original)/20*10, jobs.AffordableRuns(changed)/20*10)
	plan := luckPlan(original, changed, "1-"+strconv.Itoa(max(1, seeds)))
	price := cmp.Or(changed.Description().Index, study.HeadlineColumn(changed)) // the headline is in money
	job, err := jobs.Open(plan.With("column", price))
	if err != nil || seeds < leastCheckSeeds {
		return nil
	}
	job.Unasked = true
	return job
}
