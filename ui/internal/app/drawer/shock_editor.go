package drawer

import (
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/panel"
)

const (
	shocksPerPage = 8
	// shockLead is how many ticks ahead a new shock is put.
	shockLead = 200

	shockPrefix = "shock-"
)

// shockEditor owns the list in which shocks are scheduled and changed.
type shockEditor struct {
	*base.Services
	settings *Settings
	shockList
}

func shockID(row int) string { return shockPrefix + strconv.Itoa(row) }

// owner returns the shock that a control belongs to, if it does to one that is still there.
func (e *shockEditor) owner(control string) (shock core.Shock, listed bool) {
	if !strings.HasPrefix(control, shockPrefix) {
		return shock, false
	}
	e.follow()
	for _, row := range e.rows {
		if strings.HasPrefix(control, shockID(row.id)+"-") {
			return row.Shock, true
		}
	}
	return shock, false
}

func (e *shockEditor) fold() node {
	shocks, label := e.Player.Scenario().Shocks(), "Changes"
	if len(shocks) > 0 {
		label += " (" + number.Count(len(shocks)) + ")"
	}
	return e.Side.Fold("shocks", label, func() []node { return e.panel(shocks) })
}

func (e *shockEditor) panel(shocks []core.Shock) []node {
	live := slices.DeleteFunc(base.AllParams(e.Player.Scenario()), func(p core.Param) bool { return !p.Live })
	nodes := []node{panel.Muted.Text("A change gives a setting a new value at a tick. " +
		"What you change during a run is kept here, and happens again after a reset.")}
	e.follow()
	page := min(e.page, max(0, len(shocks)-1)/shocksPerPage)
	first, end := page*shocksPerPage, min(len(shocks), (page+1)*shocksPerPage)
	for i := first; i < end; i++ {
		nodes = append(nodes, e.card(i, live))
	}
	if len(shocks) > shocksPerPage {
		nodes = append(nodes, panel.NewRow(
			panel.Muted.Text(number.Count(first+1)+" to "+number.Count(end)).Growing(),
			panel.NewButton("shocks-earlier", "Earlier", func() { e.page = page - 1 }).DisabledIf(first == 0),
			panel.NewButton("shocks-later", "Later", func() { e.page = page + 1 }).DisabledIf(end == len(shocks))))
	}
	add := panel.NewButton("add-shock", "Add a change", func() { e.add(live[0].Key) })
	add.Icon = icon.Plus
	tools := panel.NewRow(add.DisabledIf(len(live) == 0),
		panel.NewButton("fork", "Fork here", e.Editor.Fork).DisabledIf(e.Player.Original != nil))
	if len(shocks) > 0 {
		tools.Children = append(tools.Children,
			panel.NewButton("clear-shocks", "Remove all", func() { e.Editor.ReplaceShocks("clear-shocks", nil) }),
			panel.NewButton("start-from-here", "Start over with these values", e.settings.startFromHere))
	}
	return append(nodes, tools)
}

func (e *shockEditor) card(i int, live []core.Param) node {
	shock, place := e.rows[i], strconv.Itoa(i+1)
	id := shockID(shock.id)
	key := node{Kind: panel.Choice, ID: id + "-key", Label: "Setting of change " + place, Bare: true, Grow: true, Value: shock.Key}
	key.Do = func(k string) {
		e.Discard(id + "-value")
		err := e.edit(shock.id, func(s *core.Shock) { s.Key, s.Value = k, e.Player.Scenario().GetAt(k, s.Tick) })
		e.Refusals.Judge(key.ID, k, err)
	}
	key.Options = base.ParamOptions(live)
	p, _ := e.Player.Scenario().Param(shock.Key)
	p.Slider.Step = 0
	value := paramNode(p, shock.Value)
	value.ID, value.Label = id+"-value", "Becomes"
	value.Do = func(v string) {
		_, err := p.Parse(v)
		if err == nil {
			err = e.edit(shock.id, func(s *core.Shock) { s.Value = v })
		}
		e.Refusals.Judge(value.ID, v, err)
	}
	if base.IsFormula(shock.Key) {
		value = e.formula(value.ID, shock)
	}
	tick := panel.NewCount(id+"-tick", "At tick", shock.Tick, func(text string) {
		at, err := number.ParseCount(text)
		if err == nil {
			err = e.edit(shock.id, func(s *core.Shock) { s.Tick = int(max(-1, min(at, base.MostTicks+1))) })
		}
		e.Refusals.Judge(id+"-tick", text, err)
	})
	if d := e.Player.Current.Description(); d.Year > 0 {
		tick.Note = study.Capital(d.When(shock.Tick)) + "."
	}
	remove := panel.NewTool(id+"-remove", "Remove change "+place, icon.Close, func() {
		e.Messages.Complain(base.ShocksUnchanged, e.edit(shock.id, nil))
	})
	card := panel.Card.Column(panel.NewRow(key, remove), tick, value)
	card.ID, card.Label = id, "Change "+place
	return card
}

func (e *shockEditor) formula(id string, shock shockRow) node {
	box := formulaBox{id: id, label: "Becomes", inForce: shock.Value, apply: func(text string) error {
		return e.edit(shock.id, func(s *core.Shock) { s.Value = text })
	}}
	if shock.Value == "" {
		box.note = "Left empty, it ends the formula."
	}
	return panel.Plain.Column(e.settings.boxes.describe(box)...)
}

// add schedules a shock that changes nothing yet, and turns to its page.
func (e *shockEditor) add(key string) {
	tick := min(base.MostTicks, (e.Player.Tick/100)*100+shockLead)
	shocks := e.Player.Scenario().Shocks()
	for tick < base.MostTicks && slices.ContainsFunc(shocks, func(s core.Shock) bool { return s.Tick == tick && s.Key == key }) {
		tick = min(base.MostTicks, tick+shockLead)
	}
	place, _ := slices.BinarySearchFunc(shocks, tick+1, func(s core.Shock, tick int) int { return s.Tick - tick })
	e.Editor.ReplaceShocks("", append(shocks, core.Shock{Tick: tick, Key: key, Value: e.Player.Scenario().GetAt(key, tick)}))
	e.page = place / shocksPerPage
}
