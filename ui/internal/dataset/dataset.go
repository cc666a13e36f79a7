// Package dataset is the real series that a user has chosen, with how it was chosen, as the app
// stores it, links to it and names it to the edem command.
package dataset

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/shell"
	"edem/internal/textfile"
	"edem/ui/internal/record"
)

const (
	recordKind = "edem-data"
	// mostValues keeps a series within what a browser stores, and quick to draw.
	mostValues = 50_000
	// MostTicksPerYear keeps the ticks of any series within an int.
	MostTicksPerYear = 100_000
	// longestLink bounds what a stranger can have the page decode, in bytes.
	longestLink = 200_000
	// ExportName is the file that stands in for that of a series which came in a link.
	ExportName = "edem-series.csv"
)

// Source is one series of a file. That of a link has no File.
type Source struct {
	File   string
	Choice series.Choice
	Series series.Series
	Notes  []string
}

// Empty reports whether nothing has been chosen.
func (s Source) Empty() bool { return len(s.Series.Dates) == 0 }

// Dataset is some prices, and what is to be done to them.
type Dataset struct {
	Prices, Index Source // the second, if any, deflates the first
	From, To      int    // years, both kept; 0 for no limit
	TicksPerYear  int    // for markets without a calendar; 0 until the user says
	WithTrend     bool   // on the main chart. A fit never has it
}

// Series returns the prices, cut and then deflated as by edem data.
func (d Dataset) Series() (series.Series, error) {
	if most := max(len(d.Prices.Series.Dates), len(d.Index.Series.Dates)); most > mostValues {
		return series.Series{}, fmt.Errorf("the series has %s values, and the app takes %s; edem data can cut it shorter",
			number.Count(most), number.Count(mostValues))
	}
	s := d.Prices.Series.Between(series.NewDate(d.From, 1, 1), series.NewDate(d.To, 12, 31))
	switch {
	case d.Prices.Empty():
	case len(s.Dates) == 0:
		return s, errors.New("those years leave none of the " + d.Prices.Series.Summary())
	case !d.Index.Empty():
		return s.Deflate(d.Index.Series)
	}
	return s, nil
}

// Title names the prices. It is a file's text.
func (d Dataset) Title() string {
	return cmp.Or(d.Prices.Series.Name, series.Printable(d.Prices.File), "Real prices")
}

// Adjustments says what is done to the prices, as "deflated, 1990 to 2004", or returns "".
func (d Dataset) Adjustments() string {
	var done []string
	if !d.Index.Empty() {
		done = append(done, "deflated")
	}
	if d.From > 0 || d.To > 0 {
		if kept, _ := d.Series(); len(kept.Dates) > 0 { // the prices or the index may cover fewer years than were asked for
			done = append(done, fmt.Sprint(kept.Dates[0].Year(), " to ", kept.Dates[len(kept.Dates)-1].Year()))
		}
	}
	return strings.Join(done, ", ")
}

// Adjusts reports whether a dataset still has all the series of an earlier one, so that no file is needed to go back.
func (d Dataset) Adjusts(earlier Dataset) bool {
	has := func(now, before Source) bool {
		return before.Empty() || slices.Equal(now.fields(""), before.fields(""))
	}
	return has(d.Prices, earlier.Prices) && has(d.Index, earlier.Index)
}

// Flags returns those that give a command the same series.
func (d Dataset) Flags() string {
	words := d.Prices.words("--data", "")
	if !d.Index.Empty() {
		words = append(words, d.Index.words("--deflate", "deflate-")...)
	}
	if d.From > 0 {
		words = append(words, "--from", fmt.Sprintf("%04d", d.From))
	}
	if d.To > 0 {
		words = append(words, "--to", fmt.Sprintf("%04d", d.To))
	}
	return shell.Command(words...)
}

func (s Source) words(flag, prefix string) []string {
	return append([]string{flag, shell.Path(cmp.Or(s.File, ExportName))}, s.Choice.Words(prefix)...)
}

// Record returns the text that Parse reads.
func (d Dataset) Record() string {
	return record.Write(recordKind, append(append(d.Prices.fields("prices"), d.Index.fields("index")...),
		record.Field{"from", strconv.Itoa(d.From)}, record.Field{"to", strconv.Itoa(d.To)},
		record.Field{"ticks-per-year", strconv.Itoa(d.TicksPerYear)}, record.Field{"trend", strconv.FormatBool(d.WithTrend)})...)
}

func (s Source) fields(name string) []record.Field {
	if s.Empty() {
		return nil
	}
	fields := []record.Field{{name, s.Series.Text()}, {name + "-file", s.File}, {name + "-notes", strings.Join(s.Notes, "\n")}}
	for i, setting := range s.Choice {
		fields = append(fields, record.Field{name + "-choice" + strconv.Itoa(i+1), setting.Name + "=" + setting.Value})
	}
	return fields
}

// Parse returns a dataset whose Series does not fail.
func Parse(text string) (d Dataset, err error) {
	values, err := record.Read(recordKind, text)
	if err != nil {
		return d, err
	}
	for name, s := range map[string]*Source{"prices": &d.Prices, "index": &d.Index} {
		if values[name] == "" {
			continue
		}
		s.Series, err = series.ParseText(values[name])
		if err != nil {
			return Dataset{}, err
		}
		s.File, s.Notes = values[name+"-file"], strings.FieldsFunc(values[name+"-notes"], func(r rune) bool { return r == '\n' })
		for i := 1; values[name+"-choice"+strconv.Itoa(i)] != ""; i++ {
			setting, value, _ := strings.Cut(values[name+"-choice"+strconv.Itoa(i)], "=")
			s.Choice = append(s.Choice, series.Setting{Name: setting, Value: value})
		}
	}
	count := func(key string, most int) int {
		n, _ := strconv.Atoi(values[key])
		return max(0, min(n, most))
	}
	d.From, d.To, d.TicksPerYear = count("from", 9999), count("to", 9999), count("ticks-per-year", MostTicksPerYear)
	d.WithTrend = values["trend"] == "true"
	if _, err := d.Series(); err != nil {
		return Dataset{}, err
	}
	return d, nil
}

// Link returns the series for a link, without its files' names. Days and weeks go as the monthly means that a fit takes.
func (d Dataset) Link() (string, error) {
	s, err := d.Series()
	if !d.Index.Empty() {
		s.Name = cmp.Or(s.Name, "The series") + series.Deflated
	}
	text := base64.RawURLEncoding.EncodeToString([]byte(strconv.Itoa(d.TicksPerYear) + ";" + s.Means(series.Monthly).Text()))
	if len(text) > longestLink {
		return "", errors.New("this series is too long for a link; keep fewer years of it")
	}
	return text, err
}

// ParseLink reads what Link wrote. It takes nothing but a series, so a link cannot put words in a command.
func ParseLink(text string) (d Dataset, err error) {
	if len(text) > longestLink {
		return d, errors.New("the series is too long for a link")
	}
	plain, err := base64.RawURLEncoding.DecodeString(text)
	ticks, values, _ := strings.Cut(string(plain), ";")
	d.TicksPerYear, _ = strconv.Atoi(ticks)
	if err == nil {
		d.Prices.Series, err = series.ParseText(values)
	}
	if err == nil {
		_, err = d.Series()
	}
	if err != nil || d.TicksPerYear < 0 || d.TicksPerYear > MostTicksPerYear {
		return Dataset{}, errors.New("the series in the link is damaged, or is from a later release")
	}
	return d, nil
}

// ParseFitted reports whether edem fit wrote a scenario file, and returns any series that it holds.
func ParseFitted(file []byte) (d Dataset, fitted bool, err error) {
	root, err := textfile.ParseTOML(file)
	if err != nil {
		return d, false, err
	}
	text := func(key string) string {
		if made := root.Get("provenance"); made != nil && made.Get(key) != nil {
			return made.Get(key).Text
		}
		return ""
	}
	fitted = text("command") == "fit"
	if fitted && text("series") != "" {
		ticks, _ := strconv.Atoi(text("ticks_per_year"))
		d.TicksPerYear = max(0, min(ticks, MostTicksPerYear))
		d.Prices.Series, err = series.ParseText(text("series"))
	}
	return d, fitted, err
}
