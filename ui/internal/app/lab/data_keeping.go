package lab

import (
	"slices"
	"strings"

	"edem/internal/series"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
)

// dataName is the store's list of series. The first is the chosen one, or is empty if that was removed,
// and the others stay until their owner deletes them.
const dataName = "data"

// keptSeries is one record of that list.
type keptSeries struct {
	text string
	set  dataset.Dataset
}

func keptOf(set dataset.Dataset) keptSeries { return keptSeries{text: set.Record(), set: set} }

func (k keptSeries) same(other keptSeries) bool { return k.text == other.text }

func (k keptSeries) empty() bool { return k.set.Prices.Empty() }

func (k keptSeries) Record() string { return k.text }

// editStore changes the list as it is now.
func (d *realData) editStore(edit func([]keptSeries) []keptSeries) error {
	if err := d.stored.Read(d.Store); err != nil {
		return err
	}
	return d.stored.Write(d.Store, edit(slices.Clone(d.stored.Items)))
}

func (d *realData) restore() {
	d.stored.Name, d.stored.Parse = dataName, func(text string) (keptSeries, error) {
		set, err := dataset.Parse(text)
		return keptOf(set), err // in today's format, so that it can be compared
	}
	_ = d.stored.Read(d.Store) // a store that refuses is reported when there is something to keep
	if d.stored.Fault != nil {
		d.Messages.Complain("The series stored last time could not be reopened. It is not deleted.", d.stored.Fault)
	} else if len(d.stored.Items) > 0 {
		d.own = d.stored.Items[0].set
		_ = d.use(d.own) // Parse has tried its series
	}
}

// keep makes a dataset the stored choice. The one before it stays in the list, unless this is only an adjustment of it.
func (d *realData) keep(set dataset.Dataset) {
	before, now := keptOf(d.own), keptOf(set)
	adjusted, untouched := set.Adjusts(d.own), now.empty() && before.empty()
	d.own, d.chosenHere = set, !untouched
	write := func() error {
		return d.editStore(func(all []keptSeries) []keptSeries {
			if untouched && len(all) > 0 && !all[0].empty() { // another tab has chosen a series meanwhile
				return all
			}
			all = slices.DeleteFunc(all, func(k keptSeries) bool { return k.empty() || k.same(now) || adjusted && k.same(before) })
			return slices.Insert(all, 0, now)
		})
	}
	d.Messages.Stored("series")
	if err := write(); err != nil {
		d.WarnOfRefusal("series", "The series cannot be stored here, so next time its file must be chosen again.\n"+err.Error(), write)
	}
}

// putFirst lets a reload find the series of this tab, whatever another has chosen since.
func (d *realData) putFirst() {
	if !d.chosenHere && d.Side.Tab != base.DataTab || d.own.Prices.Empty() {
		return
	}
	own := keptOf(d.own)
	_ = d.editStore(func(all []keptSeries) []keptSeries { // at worst the list keeps its order
		if at := slices.IndexFunc(all, own.same); at > 0 {
			return slices.Insert(slices.Delete(all, at, at+1), 0, own)
		}
		return all
	})
}

// earlier lists the series that are not in use: those that this tab has let go of, and those in the store.
func (d *realData) earlier() []node {
	var all []base.EarlierWork
	listed := []keptSeries{d.inUse}
	for _, k := range slices.Concat(d.letGo, d.stored.Items) {
		if k.empty() || slices.ContainsFunc(listed, k.same) {
			continue
		}
		listed = append(listed, k)
		open := func() { _ = d.replace(k.set) } // it has given a series before
		all = append(all, base.EarlierWork{Record: k.text, Describe: k.describe, Open: open, Delete: func() { d.delete(k) }})
	}
	return d.EarlierList("earlier-series", "Earlier series", all)
}

func (k keptSeries) describe() (title, detail string) {
	parts := []string{"From a link or a scenario's file"}
	if k.set.Prices.File != "" {
		parts[0] = "From " + base.Shortened(series.Printable(k.set.Prices.File), 40)
	}
	if adjustments := k.set.Adjustments(); adjustments != "" {
		parts = append(parts, adjustments)
	}
	return base.Shortened(k.set.Title(), 60), strings.Join(parts, " · ")
}

func (d *realData) delete(k keptSeries) {
	d.letGo = slices.DeleteFunc(d.letGo, k.same)
	if k.same(keptOf(d.own)) { // a link's series stands in front of it
		d.own = dataset.Dataset{}
	}
	err := d.editStore(func(all []keptSeries) []keptSeries {
		if len(all) > 0 && k.same(all[0]) { // the next must not become the chosen one
			all[0] = keptOf(dataset.Dataset{})
		}
		return slices.DeleteFunc(all, k.same)
	})
	d.Messages.Complain("That series could not be deleted.", err)
}
