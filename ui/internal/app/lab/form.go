package lab

import (
	"errors"
	"slices"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/study"
	"edem/internal/study/words"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/jobs"
	"edem/ui/internal/panel"
)

// The form of any kind of study, made from its inputs.

const cannotRun = "That experiment cannot run"

// follow makes the form that of the live scenario. Ranges lie around its values, so they do not outlast those.
func (d *desk) follow() {
	s := d.Player.Scenario()
	if of := d.form.Scenario; of.Market() != s.Market() || !d.Player.Runs(of) {
		d.Refusals.Forget(d.prefix())
		d.form = d.usualForm(s)
		if d.job != nil && d.job.Scenario().Market() != "" && d.isOfLive(d.job.Plan) {
			d.form = d.job.Plan
		}
		if d.form.Text("column") == study.LevelColumn { // which stored results may have without anyone's having chosen it
			d.form = d.form.With("column", study.HeadlineColumn(s))
		}
	}
	d.form.Scenario = s
}

// varying returns the scenario that a plan's runs would have: the user's own changes to the keys that it varies give way.
func (d *desk) varying(s core.Scenario, plan study.Plan) core.Scenario {
	free, _ := d.Editor.Varying(s, keysOf(plan)...)
	return free
}

// isOfLive reports whether a plan is of the live scenario, whatever its name, seed and length.
func (d *desk) isOfLive(plan study.Plan) bool {
	return d.Player.Runs(plan.Scenario) || base.Alike(d.varying(d.Player.Scenario(), plan), plan.Scenario)
}

// leftOut names the live run's changes that give way to a plan, in a sentence that lacks its subject; or is "".
func (d *desk) leftOut(plan study.Plan) string {
	_, left := d.Editor.Varying(d.Player.Scenario(), keysOf(plan)...)
	if left == nil {
		return ""
	}
	p, _ := d.Player.Scenario().Param(left[0].Key)
	words := "leaves out the change to “" + p.Label + "” at tick " + number.Count(left[0].Tick)
	if len(left) > 1 {
		words += " and " + number.Count(len(left)-1) + " more"
	}
	return words + ", which would overrule what it varies."
}

// leftOutNote is leftOut for the form.
func (d *desk) leftOutNote() []node {
	if words := d.leftOut(d.form); words != "" {
		return []node{panel.Muted.Text("If you run this, it " + words).Named(d.prefix() + "left-out")}
	}
	return nil
}

func (d *desk) usualForm(s core.Scenario) study.Plan {
	form := study.Plan{Kind: d.kind.Name}
	for _, in := range d.kind.Inputs {
		switch {
		case in.Type == study.Ranges:
			form = form.With(in.Key, usualRanges(s))
		case in.Type == study.Column: // and the store has room for no other
			form = form.With(in.Key, study.HeadlineColumn(s)).With("alone", true)
		case in.Key == "runs":
			form = form.With(in.Key, jobs.UsualRuns(s))
		default:
			form = form.With(in.Key, in.Default)
		}
	}
	return form
}

// fields edits the inputs that have a label, and the ranges. A key that is added has the range that first gives it.
func (d *desk) fields(first func(core.Scenario, core.Param) string, aboutRanges string) (nodes []node) {
	for _, in := range d.kind.Inputs {
		field := node{Kind: panel.Field, ID: d.prefix() + in.Key, Label: in.Label, Value: d.form.Text(in.Key)}
		field.Do = func(value string) { d.form = d.form.With(in.Key, value) }
		switch {
		case in.Type == study.Ranges:
			nodes = append(append(nodes, panel.Muted.Text(aboutRanges)), d.rangeCards(first)...)
			continue
		case in.Label == "":
			continue
		case in.Type == study.Count:
			field = d.countField(in.Key, in.Label, jobs.MaxRuns)
		case in.Type == study.Column:
			field.Kind = panel.Choice
			for _, c := range append(experiment.Statistics(), d.form.Scenario.Columns()...) {
				field.Options = append(field.Options, panel.Option{Value: c.Name, Label: words.Column(d.form.Scenario, c.Name)})
			}
		}
		nodes = append(nodes, field)
	}
	return nodes
}

func (d *desk) countField(key, label string, most int) node {
	box := base.CountBox{ID: d.prefix() + key, Label: label, Value: d.form.Count(key), Least: 1, Most: most}
	return d.CountField(box, func(n int) { d.form = d.form.With(key, n) })
}

// setRange puts a range, or none, in the place of one of the form's. Where there is no such place, it goes last.
func (d *desk) setRange(at int, with ...string) {
	all := d.form.List("vary")
	if at >= 0 && at < len(all) {
		all, with = all[:at], append(with, all[at+1:]...)
	}
	d.form = d.form.With("vary", slices.Concat(all, with))
}

func keyOfRange(text string) string {
	key, _, _ := strings.Cut(text, "=")
	return key
}

func keysOf(plan study.Plan) (keys []string) {
	for _, text := range plan.List("vary") {
		keys = append(keys, keyOfRange(text))
	}
	return keys
}

// rangeCards edits the ranges to sample, and offers the other keys.
func (d *desk) rangeCards(first func(core.Scenario, core.Param) string) (nodes []node) {
	s, ranges := d.form.Scenario, d.form.List("vary")
	place := func(key string) int {
		return slices.IndexFunc(d.form.List("vary"), func(r string) bool { return keyOfRange(r) == key })
	}
	for _, r := range ranges {
		key, values, _ := strings.Cut(r, "=")
		p, _ := s.Param(key)
		id := d.prefix() + "range-" + key
		remove := panel.NewTool(id+"-remove", "Leave out "+p.Label, icon.Close, func() {
			delete(d.Refusals, id)
			d.setRange(place(key))
		})
		boxes := d.rangeBoxes(id, p.Label, values, []string{"From", "To"}, func(text string) error {
			parsed, err := experiment.ParseRange(s, key+"="+text)
			if err == nil {
				d.setRange(place(key), parsed.String())
			}
			return err
		})
		nodes = append(nodes, panel.Card.Column(append([]node{panel.NewRow(panel.Plain.Text(p.Label).Growing(), remove)}, boxes...)...))
	}
	add := node{Kind: panel.Choice, ID: d.prefix() + "add", Label: "Add a setting", Options: []panel.Option{{Label: "Choose…"}}}
	add.Do = func(key string) {
		if p, err := s.Param(key); err == nil {
			d.setRange(place(key), first(s, p))
		}
	}
	others := slices.DeleteFunc(slices.Concat(numbersInUse(s)), func(p core.Param) bool { return place(p.Key) >= 0 })
	add.Options = append(add.Options, base.ParamOptions(others)...)
	return append(append(nodes, add), d.leftOutNote()...)
}

// rangeBoxes has a box for each part of "A:B…". They are one entry, as the way from one range to another
// may lead through a wrong one, so a refusal keeps what is in all of them.
func (b *bench) rangeBoxes(id, label, values string, names []string, take func(text string) error) []node {
	held := strings.Split(values, ":")
	refused, isRefused := b.Refusals[id]
	if isRefused {
		values = refused.Entry
	}
	boxes, parts := node{Kind: panel.Row, ID: id, Label: label}, strings.Split(values, ":")
	for i, name := range names {
		box := node{Kind: panel.Field, ID: id + "-" + base.Slug(name), Label: name, Value: parts[i], Numeric: true, Do: func(text string) {
			entry := strings.Split(text, ":") // a whole range may be pasted into any box
			if len(entry) != len(parts) {
				entry = slices.Clone(parts)
				entry[i] = strings.ReplaceAll(text, ":", "∶")
			}
			text = strings.Join(entry, ":")
			b.Refusals.Judge(id, text, inBoxes(take(text)))
		}}
		if isRefused {
			box.Accepted, box.Revert = held[i], func() { delete(b.Refusals, id) }
		}
		boxes.Children = append(boxes.Children, panel.Plain.Column(box).Growing())
	}
	if isRefused {
		return []node{boxes, panel.Problem.Column(panel.Plain.Text(refused.Cause))}
	}
	return []node{boxes}
}

// inBoxes drops from an error its key and its advice on notation, neither of which is typed here.
func inBoxes(err error) error {
	if fault, ok := errors.AsType[*core.InputError](err); ok {
		return errors.New(withoutNotation(fault.Cause))
	}
	return err
}

func withoutNotation(message string) string {
	message, _, _ = strings.Cut(message, "; a range is FROM")
	return strings.TrimSuffix(message, "; write LOW:HIGH")
}
