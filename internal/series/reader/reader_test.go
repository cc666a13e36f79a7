package reader

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"edem/internal/grid"
	"edem/internal/number"
	"edem/internal/series"
)

type layoutCase struct {
	title, file    string
	choices, wants []string
}

func layoutCases(t testing.TB) (cases []layoutCase) {
	text, err := os.ReadFile("testdata/layouts.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(string(text), "\n== ")[1:] {
		var c layoutCase
		for c.title, block, _ = strings.Cut(block, "\n"); strings.HasPrefix(block, "?"); {
			lines := strings.SplitN(block, "\n", 3)
			c.choices, c.wants, block = append(c.choices, lines[0][1:]), append(c.wants, lines[1][2:]), lines[2]
		}
		c.file = strings.ReplaceAll(block, "→", "\t")
		cases = append(cases, c)
	}
	return cases
}

// choiceOf reads "where a=b; column c".
func choiceOf(text string) (choice series.Choice) {
	for setting := range strings.SplitSeq(text, ";") {
		if name, value, found := strings.Cut(strings.TrimSpace(setting), " "); found {
			choice = choice.With(name, value)
		}
	}
	return choice
}

func readBytes(file []byte, choice series.Choice) (series.Reading, error) {
	return Read(context.Background(), bytes.NewReader(file), int64(len(file)), choice)
}

// outcome returns what came of reading, and the words that went with it.
func outcome(file []byte, choice string) (text, said string) {
	result, err := readBytes(file, choiceOf(choice))
	if q, asked := errors.AsType[*series.Question](err); asked {
		var options []string
		for _, option := range q.Options {
			options = append(options, option.Choice.Flags(""))
		}
		return strings.TrimSpace("asks " + strings.Join(options, " | ")), q.Ask
	} else if err != nil {
		return "fails " + err.Error(), ""
	}
	s := result.Series
	text = s.Frequency.String()
	for i, d := range s.Dates {
		text += " " + s.Frequency.Period(d) + "=" + number.Exact(number.Round(s.Values[i], 14))
	}
	return text, strings.Join(result.Notes, "; ")
}

func check(t *testing.T, title string, file []byte, choice, want string) {
	t.Helper()
	got, said := outcome(file, choice)
	want, phrase, _ := strings.Cut(want, " ~ ")
	if !strings.Contains(said, phrase) {
		t.Errorf("%s, with %q:\nsaid %s\nwant %s", title, choice, said, phrase)
	}
	part, fails := strings.CutPrefix(want, "fails ")
	if got != want && (!fails || !strings.HasPrefix(got, "fails ") || !strings.Contains(got, part)) {
		t.Errorf("%s, with %q:\n got %.600s\nwant %s", title, choice, got, want)
	}
}

func TestLayouts(t *testing.T) {
	for _, c := range layoutCases(t) {
		for i, choice := range c.choices {
			check(t, c.title, []byte(c.file), choice, c.wants[i])
		}
	}
}

func TestEncodingsAndLineEndingsChangeNothing(t *testing.T) {
	for name, code := range map[string]encoding.Encoding{
		"marked UTF-8": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	} {
		for _, c := range layoutCases(t) {
			for _, ending := range []string{"\r\n", "\r"} {
				file, err := code.NewEncoder().String(strings.ReplaceAll(c.file, "\n", ending))
				if err == nil && !strings.Contains(c.wants[0], "this is") {
					check(t, c.title+" in "+name, []byte(file), c.choices[0], c.wants[0])
				}
			}
		}
	}
}

func TestAnotherEncodingIsAskedAboutAndThenGivesTheNames(t *testing.T) {
	for name, code := range map[string]encoding.Encoding{
		"shift_jis": japanese.ShiftJIS, "utf-16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		file := must(code.NewEncoder().Bytes([]byte("日付,価格\n2004,1\n2005,2\n")))
		_, err := readBytes(file, nil)
		q, asked := errors.AsType[*series.Question](err)
		if !asked {
			t.Fatalf("%s: %v", name, err)
		}
		at := slices.IndexFunc(q.Options, func(o series.Option) bool { return strings.HasSuffix(o.Label, "日付 価格") })
		if got, err := readBytes(file, q.Options[at].Choice); got.Series.Name != "価格" || q.Options[at].Choice.Get(series.Encoding) != name {
			t.Errorf("%s: %v, %v", name, got.Series, err)
		}
	}
	check(t, "unknown", []byte("2004,1\n"), "encoding runes", "fails not a known encoding")
}

func TestChoicesShowNamesBesideCodes(t *testing.T) {
	_, err := readBytes([]byte("id,town,kind,2004,2005\nA.1,Aville,Flats,1,2\nA.2,Aville,Houses,3,4\nB.1,Bville,Flats,5,6\n"), nil)
	q, _ := errors.AsType[*series.Question](err)
	if q == nil || q.Options[1].Label != "Aville · Houses" || q.Options[1].Choice.Flags("") != "--where id=A.2" {
		t.Errorf("%v, %v", q, err)
	}
}

func TestTheCornerMarksTheCellsThatAreUsed(t *testing.T) {
	got, err := readBytes([]byte("Title\n\nYear,a,b\n2004,1,2\n2005,3,4\n"), choiceOf("column b"))
	want := []series.Cell{{Use: series.ForDate, Text: "2004"}, {Text: "1"}, {Use: series.ForValue, Text: "2"}}
	if err != nil || !reflect.DeepEqual(got.Corner.Rows[2], series.CornerRow{Number: 4, Cells: want}) {
		t.Errorf("%v, %v", got.Corner, err)
	}
}

func TestAReadingPassesFromTheReaderToThePageWhole(t *testing.T) {
	for _, c := range layoutCases(t) {
		choice := choiceOf(c.choices[0])
		sent, fault := readBytes([]byte(c.file), series.ParseChoice(choice.Text()))
		got, err := series.ParseReading(series.ReadingText(sent, fault))
		if fault != nil {
			sent.Series, sent.Notes = series.Series{}, nil
		}
		if !reflect.DeepEqual(got, sent) || fmt.Sprintf("%+v", err) != fmt.Sprintf("%+v", fault) {
			t.Errorf("%s:\n got %v, %v\nsent %v, %v", c.title, got, err, sent, fault)
		}
		if q, asked := errors.AsType[*series.Question](fault); asked && !reflect.DeepEqual(err, q) {
			t.Errorf("%s:\n got %#v\nsent %#v", c.title, err, q)
		}
	}
}

// answer follows one option of each question, and fails if the questions never end.
func answer(t *testing.T, file []byte, choice series.Choice, pick int) (series.Reading, error) {
	for range 60 {
		result, err := readBytes(file, choice)
		q, asked := errors.AsType[*series.Question](err)
		if !asked || q.Options == nil {
			return result, err
		}
		option := q.Options[pick%len(q.Options)]
		if shown := q.Ask + option.Label + option.Choice.Flags(""); strings.ContainsFunc(shown, func(r rune) bool { return r < ' ' }) {
			t.Fatalf("%q has control characters", shown)
		}
		choice = option.Choice
	}
	t.Fatalf("the questions go on after %s", choice.Flags(""))
	return series.Reading{}, nil
}

func TestEveryOptionLeadsToASeries(t *testing.T) {
	for _, c := range layoutCases(t) {
		for pick := range 6 {
			_, err := answer(t, []byte(c.file), nil, pick)
			foreseen := func(want string) bool {
				return strings.Contains(err.Error(), strings.TrimPrefix(strings.TrimPrefix(want, "fails "), "asks ~ "))
			}
			if err != nil && !slices.ContainsFunc(c.wants, foreseen) {
				t.Errorf("%s, option %d: %v", c.title, pick, err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for i, c := range layoutCases(f) {
		f.Add([]byte(c.file), uint8(i))
	}
	f.Fuzz(func(t *testing.T, file []byte, pick uint8) {
		result, err := answer(t, file, nil, int(pick))
		if err != nil {
			return
		}
		// ParseText accepts only a valid series.
		if stored, err := series.ParseText(result.Series.Text()); err != nil || stored.Name != result.Series.Name {
			t.Fatalf("%s: %v", result.Series.Text(), err)
		}
	})
}

func TestOtherFormatsAreNamed(t *testing.T) {
	archive := zipOf(t, map[string]string{"prices.csv": "2004,1\n2005,2\n", "a.txt": "a"})
	for file, want := range map[string]string{
		"": "empty", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": "old binary Excel", "\x1f\x8b\x08": "unpack it", "%PDF-1.7": "PDF",
		"PK\x03\x04cut":                       "cut short",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "neither text nor", strings.Repeat("1", 3<<20): "longer than 2 MB",
		string(archive): `zip archive; unpack it, and use the file inside, which is probably "prices.csv"`,
	} {
		check(t, want, []byte(file), "", "fails "+want)
	}
	if _, err := Read(t.Context(), nil, grid.MaxBytes+1, nil); err == nil || !strings.Contains(err.Error(), "the limit is 200 MB") {
		t.Errorf("a file over the limit: %v", err)
	}
}

func TestNamesStayText(t *testing.T) {
	file := []byte("date,\"\x1b[2Jit's $(here)\u202e\",b\n2004,1.5,2.5\n2005,2.5,3.5\n")
	check(t, "a header with escapes", file, "", `asks --column '[2Jit'\''s $(here)' | --column b`)
	if result, _ := answer(t, file, nil, 0); result.Series.Name != "[2Jit's $(here)" {
		t.Errorf("the name is %q", result.Series.Name)
	}
}

// manyPlaces has a year of months for each of many places, one month after another.
func manyPlaces(places int) []byte {
	file := []byte("date,place,price\n")
	for month := range 12 {
		for place := range places {
			file = fmt.Appendf(file, "2004-%02d-01,place %d,%d.5\n", month+1, place, place+month)
		}
	}
	return file
}

func TestALongListIsCutAndCanBeSearched(t *testing.T) {
	file := manyPlaces(2500)
	_, err := readBytes(file, nil)
	q, asked := errors.AsType[*series.Question](err)
	if !asked || len(q.Options) != maxListed || q.More != "place" {
		t.Fatalf("got %v", err)
	}
	check(t, "part of a name", file, "where place=ace 2499", "asks --where 'place=place 2499'")
	check(t, "other accents", file, "where place=plâce 2499", "asks --where 'place=place 2499'")
	check(t, "the last place", file, "where place=place 2499; frequency yearly", "yearly 2004=2505")
}

// watched measures the live heap at each read.
type watched struct {
	*bytes.Reader
	reads int
	most  uint64
}

func (w *watched) ReadAt(data []byte, at int64) (int, error) {
	w.reads++
	if w.reads%4 == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		w.most = max(w.most, stats.HeapAlloc)
	}
	return w.Reader.ReadAt(data, at)
}

func TestMemoryDoesNotGrowWithTheRowsPassedOver(t *testing.T) {
	file := manyPlaces(20_000)
	for _, choice := range []string{"", "where place=place 7"} {
		var before runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		w := &watched{Reader: bytes.NewReader(file)}
		_, err := Read(t.Context(), w, w.Size(), choiceOf(choice))
		if grown := int(w.most) - int(before.HeapAlloc); w.most == 0 || grown > len(file)/2 || (err == nil) == (choice == "") {
			t.Errorf("with %q, %d bytes are held for a file of %d: %v", choice, grown, len(file), err)
		}
	}
}

// cancelling cancels at its second read.
type cancelling struct {
	*bytes.Reader
	reads  int
	cancel func()
}

func (c *cancelling) ReadAt(data []byte, at int64) (int, error) {
	c.reads++
	if c.reads == 2 {
		c.cancel()
	}
	return c.Reader.ReadAt(data, at)
}

func TestAColumnThatIsEmptyAtFirstStillTellsSeriesApart(t *testing.T) {
	file := []byte("Day,Price,Rent,Region\n")
	for i := range sampleRows + 200 {
		file = fmt.Appendf(file, "%d,1.5%s\n", 37987+i, map[bool]string{true: fmt.Sprintf(",%d,South", i)}[i > sampleRows+100])
	}
	check(t, "late names", file, "", "asks --where Region= | --where Region=South | --where 'Region=*'")
}

func BenchmarkDatesAcross(b *testing.B) {
	var dates, values strings.Builder
	for i := range 20_000 {
		fmt.Fprint(&dates, ",", dayOf(1960, 1, i).date())
		fmt.Fprint(&values, ",", i, ".5")
	}
	file := []byte("Region" + dates.String() + "\nNorth" + values.String() + "\nSouth" + values.String())
	for b.Loop() {
		must(readBytes(file, choiceOf("where Region=North")))
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	file := &cancelling{Reader: bytes.NewReader(manyPlaces(2000)), cancel: cancel}
	if _, err := Read(ctx, file, file.Size(), nil); !errors.Is(err, context.Canceled) || file.reads != 2 {
		t.Errorf("after %d reads: %v", file.reads, err)
	}
}

func BenchmarkRead(b *testing.B) {
	file := manyPlaces(50_000)
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		if _, err := readBytes(file, choiceOf("where place=place 7")); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAReleaseDateIsNoName(t *testing.T) {
	result, err := readBytes([]byte("Title,HPI\nCDID,ABC\nRelease date,01-02-2020\n2004,1.5\n2005,2.5\n"), nil)
	if result.Series.Name != "HPI ABC" {
		t.Errorf("the name is %q: %v", result.Series.Name, err)
	}
}
