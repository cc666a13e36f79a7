package reader

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"edem/internal/series"
	"edem/internal/suggest"
)

var orderNames = map[string]string{"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}

func (r *reading) settleOrder(h *harvest) error {
	triples := h.ofForm(triple)
	if triples == nil {
		return nil
	}
	orders, why := []string{r.get(series.DateOrder)}, ""
	if orders[0] == "" {
		orders, why = possibleOrders(slices.Collect(maps.Keys(h.triples)), triples)
	}
	if orders == nil {
		against := func(order string) string {
			for _, o := range triples {
				if o.ordered(order).form == none {
					return fmt.Sprintf("%s on line %d", suggest.Quote(o.written), o.line)
				}
			}
			return "one in another series"
		}
		return fmt.Errorf("the dates are not in one order: %s cannot have the day first, nor %s the month; "+
			"a spreadsheet may have changed some, so use the file as it was downloaded", against("dmy"), against("mdy"))
	}
	for _, o := range triples {
		if !every(orders, func(order string) bool { return o.ordered(order) == o.ordered(orders[0]) }) {
			var options []series.Option
			for _, order := range orders {
				s := o.ordered(order)
				label := fmt.Sprintf("%s: %d %v %02d", orderNames[order], s.day, time.Month(s.month), s.year)
				options = append(options, r.option(series.DateOrder, order, label))
			}
			return ask(options, "The date %s on line %d has more than one reading. Which is meant?", suggest.Quote(o.written), o.line)
		}
	}
	for _, o := range triples {
		o.stamp = o.ordered(orders[0])
		if o.form == none {
			return fmt.Errorf("line %d: %s is not a date in the order %s", o.line, suggest.Quote(o.written), orderNames[orders[0]])
		}
	}
	if len(orders) == 1 {
		r.note("dates such as %s are read as %s%s", triples[len(triples)-1].written, orderNames[orders[0]], why)
	}
	return nil
}

// possibleOrders weighs the dates of the whole file, and the sequence of the chosen ones.
func possibleOrders(all []stamp, chosen []*observation) (orders []string, why string) {
	for _, o := range chosen {
		all = append(all, o.stamp)
	}
	for _, order := range allowed[series.DateOrder] {
		if every(all, func(s stamp) bool { return s.ordered(order).form != none }) {
			orders = append(orders, order)
		}
	}
	if len(orders) < 2 {
		return orders, ", the only order that fits them all"
	}
	// Read otherwise, monthly dates would be the first twelve days of the same month, year after year.
	if monthly := slices.DeleteFunc(slices.Clone(orders), func(order string) bool { return !keepsItsDay(all, order) }); len(monthly) == 1 {
		return monthly, ", which puts them all on the same day of the month"
	}
	sorted := func(order string) bool {
		return oneWay(chosen, func(o *observation) int { s := o.ordered(order); return (s.year+50)%100*10000 + s.month*100 + s.day })
	}
	if last := len(orders) - 1; orders[last] == "ymd" && !sorted("ymd") && slices.ContainsFunc(orders[:last], sorted) {
		return orders[:last], ", the only order that fits them all in sequence"
	}
	return orders, ""
}

// keepsItsDay tells whether dates fall on one day of the month, in several years and more than once in some.
func keepsItsDay(all []stamp, order string) bool {
	months, several := map[int]int{}, false
	for _, s := range all {
		s = s.ordered(order)
		if s.day != all[0].ordered(order).day {
			return false
		}
		several = several || months[s.year] != 0 && months[s.year] != s.month
		months[s.year] = s.month
	}
	return several && len(months) > 1
}
