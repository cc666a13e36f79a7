package app

import (
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/internal/number"
	"edem/internal/study"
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
	*services
	settings *settings
	list     shockList
}

func shockID(row int) string { return shockPrefix + strconv.Itoa(row) }

// owner returns the shock that a control belongs to, if it does to one that is still there.
func (e *shockEditor) owner(control string) (shock core.Shock, listed bool) {
	if !strings.HasPrefix(control, shockPrefix) {
		return shock, false
	}
	e.list.follow(e.player.scenario().Shocks())
	for _, row := range e.list.rows {
		if strings.HasPrefix(control, shockID(row.id)+"-") {
			return row.Shock, true
		}
	}
	return shock, false
}

func (e *shockEditor) fold() node {
	shocks, label := e.player.scenario().Shocks(), "Shocks"
	if len(shocks) > 0 {
		label += " (" + number.Count(len(shocks)) + ")"
	}
	return e.side.fold("shocks", label, func() []node { return e.panel(shocks) })
}

func (e *shockEditor) panel(shocks []core.Shock) []node {
	live := slices.DeleteFunc(allParams(e.player.scenario()), func(p core.Param) bool { return !p.Live })
	nodes := []node{text(panel.Muted, "A shock changes a setting at a tick. "+
		"What you change during a run is kept here, and happens again after a reset.")}
	e.list.follow(shocks)
	page := min(e.list.page, max(0, len(shocks)-1)/shocksPerPage)
	first, end := page*shocksPerPage, min(len(shocks), (page+1)*shocksPerPage)
	for i := first; i < end; i++ {
		nodes = append(nodes, e.card(i, live))
	}
	if len(shocks) > shocksPerPage {
		nodes = append(nodes, row(
			growing(text(panel.Muted, number.Count(first+1)+" to "+number.Count(end))),
			disabledIf(first == 0, button("shocks-earlier", "Earlier", func() { e.list.page = page - 1 })),
			disabledIf(end == len(shocks), button("shocks-later", "Later", func() { e.list.page = page + 1 }))))
	}
	add := button("add-shock", "Add a shock", func() { e.add(live[0].Key) })
	add.Icon = icon.Plus
	tools := row(disabledIf(len(live) == 0, add), disabledIf(e.player.original != nil, button("fork", "Fork here", e.editor.fork)))
	if len(shocks) > 0 {
		tools.Children = append(tools.Children,
			button("clear-shocks", "Remove all", func() { e.editor.replaceShocks("clear-shocks", nil) }),
			button("start-from-here", "Start over with these values", e.settings.startFromHere))
	}
	return append(nodes, tools)
}

func (e *shockEditor) card(i int, live []core.Param) node {
	shock, place := e.list.rows[i], strconv.Itoa(i+1)
	id := shockID(shock.id)
	key := node{Kind: panel.Choice, ID: id + "-key", Label: "Setting of shock " + place, Bare: true, Grow: true, Value: shock.Key}
	key.Do = func(k string) {
		e.discard(id + "-value")
		err := e.edit(shock.id, func(s *core.Shock) { s.Key, s.Value = k, e.player.scenario().GetAt(k, s.Tick) })
		e.refusals.judge(key.ID, k, err)
	}
	var value node
	for _, p := range live {
		key.Options = append(key.Options, panel.Option{Value: p.Key, Label: p.Label})
		p.Slider.Step = 0
		if p.Key == shock.Key {
			value = paramNode(p, shock.Value)
		}
	}
	value.ID, value.Label = id+"-value", "Becomes"
	value.Do = func(v string) {
		p, _ := e.player.scenario().Param(shock.Key)
		_, err := p.Parse(v)
		if err == nil {
			err = e.edit(shock.id, func(s *core.Shock) { s.Value = v })
		}
		e.refusals.judge(value.ID, v, err)
	}
	if isFormula(shock.Key) {
		value = e.formula(value.ID, shock)
	}
	tick := numberField(id+"-tick", "At tick", shock.Tick, func(text string) {
		at, err := number.ParseCount(text)
		if err == nil {
			err = e.edit(shock.id, func(s *core.Shock) { s.Tick = int(max(-1, min(at, mostTicks+1))) })
		}
		e.refusals.judge(id+"-tick", text, err)
	})
	if d := e.player.current.Description(); d.Year > 0 {
		tick.Note = study.Capital(d.When(shock.Tick)) + "."
	}
	remove := tool(id+"-remove", "Remove shock "+place, icon.Close, func() {
		e.messages.complain(shocksUnchanged, e.edit(shock.id, nil))
	})
	card := column(panel.Card, row(key, remove), tick, value)
	card.ID, card.Label = id, "Shock "+place
	return card
}

func (e *shockEditor) formula(id string, shock shockRow) node {
	box := formulaBox{id: id, label: "Becomes", inForce: shock.Value, apply: func(text string) error {
		return e.edit(shock.id, func(s *core.Shock) { s.Value = text })
	}}
	if shock.Value == "" {
		box.note = "Left empty, it ends the formula."
	}
	return column(panel.Plain, e.settings.boxes.describe(box)...)
}

func (e *shockEditor) edit(id int, change func(*core.Shock)) error {
	e.list.follow(e.player.scenario().Shocks())
	return e.list.edit(id, change, func(shocks []core.Shock) ([]core.Shock, error) {
		err := e.editor.change("", shocks)
		return e.player.scenario().Shocks(), err
	})
}

// add schedules a shock that changes nothing yet, and turns to its page.
func (e *shockEditor) add(key string) {
	tick := min(mostTicks, (e.player.tick/100)*100+shockLead)
	shocks := e.player.scenario().Shocks()
	for tick < mostTicks && slices.ContainsFunc(shocks, func(s core.Shock) bool { return s.Tick == tick && s.Key == key }) {
		tick = min(mostTicks, tick+shockLead)
	}
	place, _ := slices.BinarySearchFunc(shocks, tick+1, func(s core.Shock, tick int) int { return s.Tick - tick })
	e.editor.replaceShocks("", append(shocks, core.Shock{Tick: tick, Key: key, Value: e.player.scenario().GetAt(key, tick)}))
	e.list.page = place / shocksPerPage
}
