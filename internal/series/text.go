package series

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"

	"edem/internal/number"
)

const textFormat = "1"

// Text writes a series for storing or for a link, on one line, with every bit of its values:
//
//	1;quarterly;20040101:100,101.5,20050101:104;the name
//
// A date is written only where it is not that of the next period.
func (s Series) Text() string {
	text := []byte(textFormat + ";" + s.Frequency.String() + ";")
	for i, d := range s.Dates {
		if i > 0 {
			text = append(text, ',')
		}
		if i == 0 || d != s.Frequency.next(s.Dates[i-1]) {
			text = append(strconv.AppendInt(text, int64(d), 10), ':')
		}
		text = number.AppendExact(text, s.Values[i])
	}
	return string(text) + ";" + Printable(s.Name)
}

func (f Frequency) next(d Date) Date {
	if f >= Monthly {
		return FirstOfMonth(d.Months() + f.Months())
	}
	day := d.Day() + [...]int{Daily: 1, Weekly: 7}[f]
	if over := day - daysIn(d.Year(), d.Month()); over > 0 {
		return NewDate((d.Months()+1)/12, d.Month()%12+1, over)
	}
	return NewDate(d.Year(), d.Month(), day)
}

// ParseText is the inverse of Text. It refuses whatever is not a valid series of at least one value.
func ParseText(text string) (Series, error) {
	damaged := errors.New("the stored series is damaged, or is from a later version")
	parts := strings.SplitN(text, ";", 4)
	if len(parts) < 4 || parts[0] != textFormat {
		return Series{}, damaged
	}
	frequency, known := ParseFrequency(parts[1])
	if !known {
		return Series{}, damaged
	}
	s := Series{Name: Printable(parts[3]), Frequency: frequency}
	var last, d Date
	for item := range strings.SplitSeq(parts[2], ",") {
		if date, value, dated := strings.Cut(item, ":"); dated {
			n, _ := strconv.Atoi(date)
			d, item = NewDate(n/10000, n/100%100, n%100), value
		}
		v, err := strconv.ParseFloat(item, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) || d <= last || frequency.Start(d) != d {
			return Series{}, damaged
		}
		s.Dates, s.Values = append(s.Dates, d), append(s.Values, v)
		last, d = d, frequency.next(d)
	}
	return s, nil
}

// Printable makes a name one line of plain text, which can neither steer a terminal nor reverse what follows it.
func Printable(name string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, name)), " ")
}

// CSV writes the series as date,value.
func (s Series) CSV() []byte {
	text := []byte("date,value\n")
	for i, d := range s.Dates {
		text = append(number.AppendExact(append(text, d.String()+","...), s.Values[i]), '\n')
	}
	return text
}
