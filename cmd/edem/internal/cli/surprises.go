package cli

import "edem/core/experiment"

// noteSurprises tells of a sweep's flags that are valid but may not do what was meant.
func (a *app) noteSurprises(f *sweepFlags, p plan) {
	if f.every.given {
		a.note("--every has no effect on a sweep, which writes one row a run, or one at each tick of --at")
	}
	if f.shard.given && p.out == "" {
		a.note("edem merge takes only shards that were written with --out")
	}
	base := p.sweep.Base()
	if p.linkTick > 0 && p.linkTick != base.Ticks() && !f.at.given {
		a.note("the link's tick has no effect on a sweep; --ticks %d ends the runs there", p.linkTick)
	}
	for _, axis := range p.sweep.Axes() {
		a.noteStartingValue(base, axis.Param().Key)
	}
	for _, text := range f.vary {
		if note := experiment.AxisNote(base, text); note != "" {
			a.note("%s", note)
		}
	}
}
