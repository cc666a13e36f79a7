package drawer

import (
	"cmp"
	"errors"
	"slices"

	"edem/core"
)

// shockList is the shocks as they are listed. A row keeps its ID and its place while it is edited,
// so that the focus, a click and an error all stay with the shock that they were meant for.
type shockList struct {
	rows   []shockRow
	of     []core.Shock // the same shocks in the scenario's order
	nextID int
	page   int
}

type shockRow struct {
	id int
	core.Shock
}

// follow lists the shocks afresh, in the order they apply, if something else has changed them.
func (e *shockEditor) follow() {
	shocks := e.Player.Scenario().Shocks()
	if slices.Equal(shocks, e.of) {
		return
	}
	ids := map[core.Shock]int{}
	for _, row := range e.rows {
		ids[row.Shock] = row.id
	}
	e.rows, e.of = make([]shockRow, len(shocks)), shocks
	for i, shock := range shocks {
		id, listed := ids[shock]
		delete(ids, shock)
		if !listed {
			id = e.nextID
			e.nextID++
		}
		e.rows[i] = shockRow{id, shock}
	}
}

// edit changes one row, or removes it if change is nil, provided that the scenario takes the new shocks.
func (e *shockEditor) edit(id int, change func(*core.Shock)) error {
	e.follow()
	rows := slices.Clone(e.rows)
	switch at := slices.IndexFunc(rows, func(row shockRow) bool { return row.id == id }); {
	case at < 0:
		return nil
	case change == nil:
		rows = slices.Delete(rows, at, at+1)
	default:
		change(&rows[at].Shock)
		clashes := func(row shockRow) bool { return row.id != id && row.Tick == rows[at].Tick && row.Key == rows[at].Key }
		if slices.ContainsFunc(rows, clashes) {
			return errors.New("another change sets that setting at that tick; move or remove one of them")
		}
	}
	shocks, byTick := make([]core.Shock, len(rows)), make([]*shockRow, len(rows))
	for i := range rows {
		shocks[i], byTick[i] = rows[i].Shock, &rows[i]
	}
	if err := e.Editor.Change("", shocks); err != nil {
		return err
	}
	held := e.Player.Scenario().Shocks()
	slices.SortStableFunc(byTick, func(a, b *shockRow) int { return cmp.Compare(a.Tick, b.Tick) })
	for i, row := range byTick {
		row.Shock = held[i]
	}
	e.rows, e.of = rows, held
	return nil
}
