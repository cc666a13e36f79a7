package cli

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"edem/internal/table"
)

// mixed has keys of every type, negative numbers, counts in thousands and empty cells.
const mixed = "sweep run6 --vary ticks=0,3000 --vary balancer_demand=same,-0.5 " +
	"--vary ask_filter=true,false --vary errors=normal --seeds 1-2"

func eachLine(csv string, change func(i int, cells []string) string) string {
	var out strings.Builder
	for i, line := range strings.Fields(csv) {
		out.WriteString(change(i, strings.Split(line, ",")) + "\n")
	}
	return out.String()
}

func eachCell(csv, separator string, change func(string) string) string {
	return eachLine(csv, func(_ int, cells []string) string {
		for i := range cells {
			cells[i] = change(cells[i])
		}
		return strings.Join(cells, separator)
	})
}

func inUTF16(text string) string {
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	return string(wide)
}

// sweepAndRecord writes mixed in a new folder, leaves its record beside a.csv and returns its rows.
func sweepAndRecord(t *testing.T) string {
	t.Chdir(t.TempDir())
	edem(t, mixed+" --out a.csv")
	return read(t, "a.csv")
}

func TestASweepThatWasSavedAgainIsRead(t *testing.T) {
	whole := sweepAndRecord(t)
	lines := slices.Collect(strings.Lines(whole))
	sorted := slices.Clone(lines)
	slices.Reverse(sorted[3:])
	german := func(cell string) string {
		if cell == "3000" {
			return "3.000"
		}
		return strings.Replace(cell, ".", ",", 1)
	}
	for name, text := range map[string]string{
		"as it was":       whole,
		"semicolons":      strings.ReplaceAll(whole, ",", ";"),
		"German":          "sep=;\r\n" + eachCell(whole, ";", german),
		"German, quoted":  eachCell(whole, ",", func(cell string) string { return `"` + strings.Replace(cell, ".", ",", 1) + `"` }),
		"Unicode text":    inUTF16(strings.NewReplacer(",", "\t", "\n", "\r\n").Replace(whole)),
		"capitals":        strings.ToUpper(whole),
		"sorted":          strings.Join(sorted, ""),
		"sorted, unended": strings.TrimSpace(strings.Join(sorted, "")),
		"unended":         strings.TrimSpace(whole),
		"old Mac":         strings.ReplaceAll(whole, "\n", "\r"),
		"title and gaps":  "My sweep\n,,,\n" + strings.ReplaceAll(whole, "\n", ",\n\n"),
		"exponents":       strings.ReplaceAll(whole, ",-0.5,", ",-5e-01,"),
		"pandas":          strings.ReplaceAll(whole, ",3000,", ",3000.0,"),
		"R": eachLine(eachCell(whole, ",", func(cell string) string { return cmp.Or(cell, "NA") }), func(i int, cells []string) string {
			return `"` + strings.TrimPrefix(strconv.Itoa(i), "0") + `",` + strings.Join(cells, ",")
		}),
		"columns moved": eachLine(whole, func(_ int, cells []string) string {
			slices.Reverse(cells)
			return strings.Join(cells, ",")
		}),
	} {
		write(t, "a.csv", text)
		if wantNote(t, "merge a.csv", "") != whole {
			t.Errorf("%s: merge gives other rows", name)
		}
		wantNote(t, mixed+" --resume --out a.csv", "after 16 of 16")
		if read(t, "a.csv") != whole {
			t.Errorf("%s: --resume gives other rows", name)
		}
	}
	edem(t, mixed+" --out a.parquet")
	if edem(t, "merge a.parquet") != whole {
		t.Error("from Parquet, merge gives other rows")
	}
}

func TestWhatWasDoneToASweepIsNamed(t *testing.T) {
	whole := sweepAndRecord(t)
	semicolons := strings.ReplaceAll(whole, ",", ";")
	lines := slices.Collect(strings.Lines(whole))
	short := lines[0] + lines[1] + strings.Join(lines[3:], "")
	for want, text := range map[string]string{
		"the row for ticks=0 balancer_demand=same ask_filter=true errors=normal seed=2 is missing": short,

		"a.csv:18: this file has more rows than runs":            whole + lines[4],
		`a.csv:1: the column "notes" would be lost`:              strings.Replace(whole, "regime", "regime,notes", 1),
		"a.csv:1: the column outcome is missing":                 strings.Replace(whole, ",outcome", ",result", 1),
		`a.csv:2: this row is damaged: its mean_value cannot be`: strings.Replace(semicolons, ";100;", ";10-Jan;", 1),
		"this workbook": "PK\x03\x04",
	} {
		write(t, "a.csv", text)
		wantFailure(t, "merge a.csv", 2, want)
		wantFailure(t, mixed+" --resume --out a.csv", 2, want)
		if read(t, "a.csv") != text {
			t.Errorf("%s: the file was changed", want)
		}
	}
	write(t, "a.csv", semicolons[:len(semicolons)-4])
	wantFailure(t, "merge a.csv", 2, "cut short, after 15 of 16 rows")
	write(t, "b.csv.partial", semicolons)
	write(t, "b.csv.partial.toml", read(t, "a.csv.toml"))
	wantFailure(t, mixed+" --resume --out b.csv", 2, "another program saved this file again; rename it to b.csv")
}

func TestRoundedNumbersNeverPassForExactOnes(t *testing.T) {
	whole := sweepAndRecord(t)
	summary := edem(t, "merge a.csv --summary")
	for _, digits := range []int{2, 9, 15} {
		write(t, "a.csv", regexp.MustCompile(`\d+\.\d+`).ReplaceAllStringFunc(whole, func(cell string) string {
			return strconv.FormatFloat(table.Number(cell), 'G', digits, 64)
		}))
		for _, line := range []string{"merge a.csv", "merge a.csv --summary --out b.csv", mixed + " --resume --out a.csv"} {
			wantFailure(t, line, 2, "its numbers were rounded")
		}
		if digits < 15 {
			wantFailure(t, "merge a.csv --summary", 2, "make it again with edem sweep a.csv.toml")
		} else if got := edem(t, "merge a.csv --summary"); got != summary {
			t.Errorf("fifteen digits give another summary:\n%s", got)
		}
	}
}

func TestNumbersWhoseLastDigitsChangedAreToldOf(t *testing.T) {
	write(t, "a.csv", regexp.MustCompile(`\d+\.\d{12,}`).ReplaceAllStringFunc(sweepAndRecord(t), func(cell string) string {
		return strconv.FormatFloat(math.Nextafter(table.Number(cell), 0), 'f', -1, 64)
	}))
	wantFailure(t, mixed+" --resume --out a.csv", 2, "round_trip")
}
