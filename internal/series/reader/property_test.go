package reader

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"edem/internal/series"
)

// writer lays a series out in a random one of the supported ways, beside others.
type writer struct {
	*rand.Rand
	want      series.Series
	other     []float64
	known     series.Choice // what the writer knows, for answering questions
	comma     bool
	money     string
	separator rune
}

func pick[T any](r *rand.Rand, among ...T) T { return among[r.IntN(len(among))] }

func newWriter(seed uint64) *writer {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, 22))}
	w.want.Frequency = pick(w.Rand, series.Monthly, series.Quarterly, series.Yearly)
	step, level := w.want.Frequency.Months(), pick(w.Rand, 3.0, 95, 1400, 1980, 36_000, 240_000)
	month, decimals := 12*(1950+w.IntN(30))+step*w.IntN(12/step), pick(w.Rand, 0, 1, 2, 3)
	for i := range 5 + w.IntN(40) {
		level *= 1 + 0.04*(w.Float64()-0.35)
		w.want.Dates = append(w.want.Dates, series.FirstOfMonth(month+i*step))
		w.want.Values = append(w.want.Values, must(strconv.ParseFloat(strconv.FormatFloat(level, 'f', decimals, 64), 64)))
		w.other = append(w.other, 7.25+float64(i))
	}
	w.comma, w.money, w.separator = w.IntN(3) == 0, "%s", pick(w.Rand, ',', ';', '\t', '|')
	if decimals < 3 {
		w.money = pick(w.Rand, "%s", "%s", "£%s", "%s €")
	}
	w.known = w.known.With(series.Decimal, map[bool]string{true: "comma", false: "point"}[w.comma]).With(series.Parts, "periods").
		With(series.Periods, w.want.Frequency.String()).With(series.Epoch, "1900").With(series.Century, "1900")
	return w
}

func (w *writer) number(v float64, grouped bool) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
	marks := map[bool][2]string{false: {",", "."}, true: {".", ","}}[w.comma]
	if grouped && len(whole) > 3 {
		whole = whole[:len(whole)-3] + marks[0] + whole[len(whole)-3:]
	}
	return fmt.Sprintf(w.money, strings.TrimSuffix(whole+marks[1]+fraction, marks[1]))
}

// spelling returns one way to write the dates.
func (w *writer) spelling() func(series.Date) string {
	layouts := []string{"2006-01-02", "02/01/2006", "1/2/2006", "02.01.2006", "2 Jan 2006", "20060102", "1/2/06", "serial"}
	layouts = append(layouts, map[series.Frequency][]string{
		series.Monthly:   {"2006-01", "2006M01", "Jan 2006", "January 2006", "Jan-06", "01/2006", "200601", "2006 Jan"},
		series.Quarterly: {"2006Q#", "Q# 2006", "2006-Q#", "2006T#", "#Q06", "2006 Q#", "Jan-2006", "2006-#"},
		series.Yearly:    {"2006", "2006", "2006", "2006*"},
	}[w.want.Frequency]...)
	layout, atEnd := pick(w.Rand, layouts...), w.IntN(3) == 0
	w.known = w.known.With(series.DateOrder, map[byte]string{'0': "dmy", '1': "mdy", '2': "ymd"}[layout[0]])
	return func(d series.Date) string {
		if atEnd {
			d = w.want.Frequency.End(d)
		}
		if layout == "serial" {
			return strconv.Itoa(d.Days() - series.NewDate(1899, 12, 30).Days())
		}
		text := time.Date(d.Year(), time.Month(d.Month()), d.Day(), 0, 0, 0, 0, time.UTC).Format(layout)
		return strings.Replace(text, "#", strconv.Itoa((d.Month()+2)/3), 1)
	}
}

func transposed(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			columns[i] = append(columns[i], cell)
		}
	}
	return columns
}

// table returns the rows, and the choice of the series.
func (w *writer) table() (rows [][]string, choice series.Choice) {
	date, perYear := w.spelling(), 12/w.want.Frequency.Months()
	grouped := w.IntN(2) == 0 && (!w.comma || w.separator != ',') // between commas, 1.234 has a decimal point
	value := func(i int) string { return w.number(w.want.Values[i], grouped) }
	shape := w.IntN(6)
	if perYear == 1 {
		shape %= 4
	}
	parts := strings.Fields(map[int]string{4: "Q1 Q2 Q3 Q4", 12: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"}[perYear])
	place := func(d series.Date) int { return (d.Month() - 1) * perYear / 12 }
	rows = [][]string{{pick(w.Rand, "Date", "Period", "", "Aika"), "Aville", "Bville"}}
	switch shape {
	case 0, 1, 2: // down or across, alone or beside another
		for i, d := range w.want.Dates {
			rows = append(rows, []string{date(d), value(i), w.number(w.other[i], grouped)})
		}
		if w.IntN(3) == 0 {
			slices.Reverse(rows[1:])
		}
		switch shape {
		case 0:
			return transposed(transposed(rows)[:2]), nil
		case 1:
			return rows, choice.With(series.Column, "Aville")
		}
		return transposed(rows), choice.With(series.Where, "1=Aville")
	case 3: // long
		rows = [][]string{{"Town", rows[0][0], "Price"}}
		for i, d := range w.want.Dates {
			rows = append(rows, []string{"Bville", date(d), w.number(w.other[i], grouped)}, []string{"Aville", date(d), value(i)})
		}
		return rows, choice.With(series.Where, "Town=Aville")
	case 4: // the year and its part in two columns, the year perhaps only once
		rows = [][]string{{"Year", pick(w.Rand, "Period", ""), "Price"}}
		once := w.IntN(2) == 0
		for i, d := range w.want.Dates {
			year := map[bool]string{true: strconv.Itoa(d.Year())}[!once || i == 0 || place(d) == 0]
			rows = append(rows, []string{year, parts[place(d)], value(i)})
		}
		return rows, nil
	}
	rows = [][]string{append([]string{"Year"}, parts...)}
	for i, d := range w.want.Dates {
		if i == 0 || place(d) == 0 {
			rows = append(rows, append([]string{strconv.Itoa(d.Year())}, make([]string, perYear)...))
		}
		rows[len(rows)-1][1+place(d)] = value(i)
	}
	return pick(w.Rand, rows, transposed(rows)), nil
}

func (w *writer) file() ([]byte, series.Choice) {
	rows, choice := w.table()
	titles := [][]string{{"House prices, 1950 to 2020"}, {"Published", "3 May 2024"}, {}}
	notes := [][]string{{}, {"1) Provisional from 2019."}, {"Source: an office, 2024"}}
	var text strings.Builder
	out := csv.NewWriter(&text)
	out.Comma, out.UseCRLF = w.separator, w.IntN(2) == 0
	_ = out.WriteAll(slices.Concat(pick(w.Rand, nil, titles[:1], titles), rows, pick(w.Rand, nil, notes, notes[1:])))
	return []byte(text.String()), choice
}

func TestAWrittenSeriesComesBackOrIsAskedAbout(t *testing.T) {
	const files = 2000
	unasked, answered := 0, 0
	for seed := range uint64(files) {
		w := newWriter(seed)
		file, choice := w.file()
		got, err := readBytes(file, choice)
		questions := 0
		for q, asked := errors.AsType[*series.Question](err); asked && questions < 5; q, asked = errors.AsType[*series.Question](err) {
			at := slices.IndexFunc(q.Options, func(o series.Option) bool { return slices.Contains(w.known, o.Choice[len(o.Choice)-1]) })
			if at < 0 {
				break
			}
			got, err = readBytes(file, q.Options[at].Choice)
			questions++
		}
		got.Series.Name = ""
		switch _, asked := errors.AsType[*series.Question](err); {
		case asked:
			t.Logf("seed %d: %v\n%.300s", seed, err, file)
		case err != nil || got.Series.Text() != w.want.Text():
			t.Errorf("seed %d: %v\n got %.150s\nwant %.150s\n%.300s", seed, err, got.Series.Text(), w.want.Text(), file)
		case questions == 0:
			unasked++
		default:
			answered++
		}
	}
	// Asking about everything would pass otherwise.
	if unasked < files*3/4 || unasked+answered < files*98/100 {
		t.Errorf("of %d files, %d are read with no question, and %d after the right answers", files, unasked, answered)
	}
}
