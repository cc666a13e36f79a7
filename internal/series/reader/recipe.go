package reader

import (
	"fmt"
	"slices"

	"edem/internal/series"
)

// recipe is the user's choice, with the means to ask for more of it.
type recipe struct{ series.Choice }

func (r recipe) has(name string) bool { return r.All(name) != nil }

// option answers a question by one setting, in place of any earlier value unless it may be repeated.
func (r recipe) option(name, value, label string) series.Option {
	if !series.Repeats(name) {
		r.Choice = r.Without(name)
	}
	return series.Option{Label: shorten(label, 160), Choice: r.With(name, value)}
}

// either offers a setting's values, each followed by its label.
func (r recipe) either(name string, valuesAndLabels ...string) (options []series.Option) {
	for pair := range slices.Chunk(valuesAndLabels, 2) {
		options = append(options, r.option(name, pair[0], pair[1]))
	}
	return options
}

func ask(options []series.Option, format string, args ...any) *series.Question {
	return &series.Question{Ask: series.Printable(fmt.Sprintf(format, args...)), Options: options}
}

// point is ask for a question about the table's shape.
func point(options []series.Option, format string, args ...any) *series.Question {
	return &series.Question{Ask: ask(nil, format, args...).Ask, Options: options, Point: true}
}

// shorten makes a name fit to show.
func shorten(name string, longest int) string {
	if runes := []rune(series.Printable(name)); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return series.Printable(name)
}

func quote(text string) string { return `"` + shorten(text, 60) + `"` }
