package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/table"
	"edem/internal/textfile"
	"edem/internal/version"
)

// Plan says what a study is to do. Written out, it is a scenario file with a [provenance] table: the record
// that stands beside every output. It holds no time, path or number of jobs, so the same work gives the same bytes.
type Plan struct {
	Kind     string
	Scenario core.Scenario
	Fields   []Field
	Format   int // of the text that it was read from; or 0
}

// Field is a key of a plan. Its value is a string, an int, a bool or a []string; "" stands for none.
type Field struct {
	Key   string
	Value any
}

// With returns the plan with another value for a key, which keeps its place.
func (p Plan) With(key string, value any) Plan {
	p.Fields = slices.Clone(p.Fields)
	if i := p.index(key); i >= 0 {
		p.Fields[i].Value = value
	} else {
		p.Fields = append(p.Fields, Field{key, value})
	}
	return p
}

func (p Plan) index(key string) int {
	return slices.IndexFunc(p.Fields, func(f Field) bool { return f.Key == key })
}

// List returns a key's values.
func (p Plan) List(key string) []string {
	i := p.index(key)
	if i < 0 || p.Fields[i].Value == "" {
		return nil
	}
	if list, is := p.Fields[i].Value.([]string); is {
		return list
	}
	return []string{fmt.Sprint(p.Fields[i].Value)}
}

// Text returns a key's value, or "".
func (p Plan) Text(key string) string { return strings.Join(p.List(key), " ") }

// Count returns a key's whole number, or 0.
func (p Plan) Count(key string) int {
	n, _ := strconv.Atoi(p.Text(key))
	return n
}

// Axes returns the varied keys. A range to sample stands as its two ends, or as all its choices or formulas.
func (p Plan) Axes() (axes []experiment.Axis) {
	for _, text := range p.List("vary") {
		axis, err := experiment.ParseAxis(p.Scenario, text)
		if err != nil {
			axis, err = experiment.ParseAxis(p.Scenario, strings.Replace(text, ":", ";", 1))
		}
		if err == nil {
			axes = append(axes, axis)
		}
	}
	return axes
}

// Texts writes axes or ranges as they stand after --vary.
func Texts[T fmt.Stringer](all []T) (texts []string) {
	for _, one := range all {
		texts = append(texts, one.String())
	}
	return texts
}

// WithColumns returns the record of a table.
func (p Plan) WithColumns(columns []table.Column) Plan {
	var types []string
	for _, c := range columns {
		types = append(types, string(c.Type))
	}
	return p.With("columns", table.Names(columns)).With("types", types)
}

// TOML returns the plan as a file. It need not have a scenario.
func (p Plan) TOML() (file []byte) {
	if p.Scenario.Market() != "" {
		file = append(p.Scenario.TOML(), '\n')
	}
	file = append(file, "[provenance]\n"...)
	for _, field := range append([]Field{{"version", version.Version}, {"command", p.Kind}}, p.Fields...) {
		value := field.Value
		switch v := value.(type) {
		case string:
			value = textfile.Quote(v)
		case []string:
			quoted := make([]string, len(v))
			for i, item := range v {
				quoted[i] = textfile.Quote(item)
			}
			value = "[" + strings.Join(quoted, ", ") + "]"
		}
		if value != `""` {
			file = fmt.Appendf(file, "%s = %v\n", field.Key, value)
		}
	}
	return file
}

// Parse reads a plan, unchecked. A scenario file that is no record gives one without a Kind.
// The Kind and the Fields are there even if the error says that the scenario is not.
func Parse(source string, data []byte) (p Plan, err error) {
	p.Scenario, _, err = core.ParseRecord(source, data)
	root, unreadable := textfile.ParseTOML(data)
	if unreadable != nil || root.Get("provenance") == nil {
		return p, err
	}
	if format := root.Get("format"); format != nil {
		p.Format, _ = strconv.Atoi(format.Text)
	}
	for _, v := range root.Get("provenance").Items {
		var list []string
		for _, item := range v.Items {
			list = append(list, p.migrated(v.Key, item.Text))
		}
		switch {
		case v.Key == "command":
			p.Kind = v.Text
		case v.Key == "version":
		case v.Kind == textfile.Scalar:
			p.Fields = append(p.Fields, Field{v.Key, p.migrated(v.Key, v.Text)})
		default:
			p.Fields = append(p.Fields, Field{v.Key, list})
		}
	}
	return p, err
}

// migrated keeps the readings that format 1 gave to the varied values and to a search's goal.
func (p Plan) migrated(key, text string) string {
	switch {
	case p.Format != 1:
		return text
	case key == "vary":
		return experiment.FromFormat1(p.Scenario, text)
	case key == "minimize" || key == "maximize" || key == "such_that":
		return FormulaFromFormat1(text)
	}
	return text
}

// FormulaFromFormat1 leaves alone any formula that is still valid.
var FormulaFromFormat1 = core.Param{Formula: true}.FromFormat1
