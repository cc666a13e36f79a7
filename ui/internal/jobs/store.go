package jobs

import (
	"cmp"
	"slices"
	"time"

	"edem/ui/internal/panel"
	"edem/ui/internal/record"
)

const (
	// mostStored is the most bytes stored of all experiments. A browser gives a site about five million.
	mostStored = 4_000_000
	// storeEvery is how much of a running experiment a crash may cost.
	storeEvery = 10 * time.Second
	// listEvery is how far the list on show may lag behind another tab's work.
	listEvery = 2 * time.Second
)

// Store keeps every experiment until its owner deletes it: a list for each kind, the latest first.
// One plan always gives the same results, so of two records of a plan it keeps the fuller.
type Store struct {
	store panel.Store
	kinds map[string]*list
}

// list is the experiments of one kind.
type list struct {
	record.List[Kept]

	readAt   time.Time
	unstored []Kept // found no room, and last as long as the tab

	// This tab's latest, as last written.
	job       *Job
	version   int
	writtenAt time.Time
	own       bool // the tab has run or opened it, and not just found it
	partial   bool // some of its results found no room
}

// NewStore returns a store of which each kind must be Read before anything else.
func NewStore(store panel.Store) *Store { return &Store{store: store, kinds: map[string]*list{}} }

// Read returns the latest job of a kind, if there is one.
func (s *Store) Read(name string, now time.Time) (*Job, error) {
	l := &list{readAt: now, writtenAt: now}
	l.Name, l.Parse = "lab-"+name, func(text string) (Kept, error) { return parse(name, text) }
	s.kinds[name] = l
	if l.Read(s.store) != nil || len(l.Items) == 0 {
		return nil, l.Fault
	}
	job, err := l.Items[0].Open()
	if err == nil {
		l.job, l.version = job, job.Version()
	}
	return job, cmp.Or(err, l.Fault)
}

// Earlier lists the experiments of a kind, less the one that the tab has at hand, which may be nil.
func (s *Store) Earlier(name string, atHand *Job, now time.Time) (earlier []Kept) {
	l := s.kinds[name]
	if now.Sub(l.readAt) >= listEvery {
		_, l.readAt = l.Read(s.store), now // what cannot be read is not listed
	}
	for _, k := range slices.Concat(l.unstored, l.Items) {
		known := atHand != nil && k.id == atHand.id && k.Done() <= atHand.done
		if !known && !slices.ContainsFunc(earlier, k.samePlan) && !k.empty() {
			earlier = append(earlier, k)
		}
	}
	return earlier
}

// Write stores a job that has changed, and reports whether it has just come to lack room.
// A tab that may be closing puts its own first again, for a reload to find.
func (s *Store) Write(name string, job *Job, now time.Time, closing bool) (overflowed bool) {
	l := s.kinds[name]
	canWait := !closing && job.Running() && now.Sub(l.writtenAt) < storeEvery
	current := l.job == job && (l.version == job.Version() || l.partial || canWait)
	if current && (!closing || !l.own) {
		return false
	}
	s.PutFirst(name, job, now)
	return l.partial && !current
}

// PutFirst makes a job the latest of its kind, with as many of its results as there is room for.
func (s *Store) PutFirst(name string, job *Job, now time.Time) {
	l := s.kinds[name]
	l.job, l.version, l.writtenAt, l.own = job, job.Version(), now, true
	l.partial = l.Read(s.store) != nil || !s.putFirst(l, job, now)
}

func (s *Store) putFirst(l *list, job *Job, now time.Time) (whole bool) {
	var before Kept
	others := slices.DeleteFunc(slices.Clone(l.Items), func(k Kept) bool {
		if k.id == job.id {
			before = k
		}
		return k.id == job.id || k.empty()
	})
	// Of two as full, one that was done afresh may have more columns than one of format 1.
	if before.Text != "" && (before.Done() > job.done || before.Done() == job.done && !before.migrated) {
		_ = l.Write(s.store, slices.Insert(others, 0, before)) // at worst it keeps its place
		return true
	}
	room := mostStored + len(before.Text)
	for _, kind := range s.kinds {
		for _, k := range kind.Items {
			room -= len(k.Text)
		}
	}
	for {
		k := job.Kept(room, now)
		if k.Done() < before.Done() {
			return false
		}
		if l.Write(s.store, append([]Kept{k}, others...)) == nil {
			return k.Done() == job.done
		}
		if k.empty() {
			return false
		}
		room = min(room, len(k.Text)) / 2
	}
}

// SetAside keeps a job that the tab is about to let go of.
func (s *Store) SetAside(name string, job *Job, now time.Time) {
	l := s.kinds[name]
	s.PutFirst(name, job, now)
	if l.partial {
		l.unstored = slices.Insert(l.unstored, 0, job.Kept(1<<30, now))
	}
}

// Delete removes an experiment for good, which may make room for those that lacked it.
func (s *Store) Delete(name string, k Kept) error {
	l := s.kinds[name]
	l.unstored = slices.DeleteFunc(l.unstored, k.samePlan)
	if err := l.Read(s.store); err != nil {
		return err
	}
	for _, kind := range s.kinds {
		if kind.partial {
			kind.job = nil
		}
	}
	return l.Write(s.store, slices.DeleteFunc(slices.Clone(l.Items), k.samePlan))
}

// Partial reports whether some of a job's results found no room.
func (s *Store) Partial(name string, job *Job) bool {
	return s.kinds[name].job == job && s.kinds[name].partial
}

// GiveWay tries again a write that was refused, each time with half the results of the largest experiment.
// Unlike a user's run, those can be computed anew. If that is no help they are put back.
func (s *Store) GiveWay(write func() error) error {
	before := map[*list][]Kept{}
	for _, l := range s.kinds {
		if l.Read(s.store) == nil && len(l.Items) > 0 {
			before[l] = l.Items
		}
	}
	refusal := write()
	for refusal != nil && s.halveLargest() {
		refusal = write()
	}
	for l, all := range before {
		switch {
		case slices.EqualFunc(l.Items, all, func(a, b Kept) bool { return a.Text == b.Text }):
		case refusal != nil && l.Write(s.store, all) == nil:
		default:
			l.job = nil // so that what still fits of the tab's own is written
		}
	}
	return refusal
}

// CanGiveWay reports whether there are stored results to give up.
func (s *Store) CanGiveWay() bool {
	_, in := s.largest()
	return in != nil
}

func (s *Store) largest() (largest Kept, in *list) {
	for _, l := range s.kinds {
		for _, k := range l.Items {
			if k.Done() > 1 && len(k.Text) > len(largest.Text) {
				largest, in = k, l
			}
		}
	}
	return largest, in
}

func (s *Store) halveLargest() bool {
	largest, in := s.largest()
	if in == nil {
		return false
	}
	all := slices.Clone(in.Items)
	all[slices.IndexFunc(all, largest.samePlan)] = largest.with(largest.results[:largest.Done()/2])
	return in.Write(s.store, all) == nil
}
