package series

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"
)

func parsed(t *testing.T, text string) Series {
	t.Helper()
	s, err := ParseText("1;" + text + ";")
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func want(t *testing.T, got Series, text string) {
	t.Helper()
	if got.Text() != "1;"+text+";" {
		t.Errorf("got %s, want %s", got.Text(), text)
	}
}

func TestDatesFollowTheCalendar(t *testing.T) {
	start := NewDate(1899, 12, 1)
	for n, d := 0, start; d.Year() < 2101; n, d = n+1, Daily.next(d) {
		if day := time.Date(1899, 12, 1+n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly); d.String() != day || d.Days()-start.Days() != n {
			t.Fatalf("day %d is %v, counted as %d; want %s", n, d, d.Days()-start.Days(), day)
		}
	}
	if d := NewDate(2004, 7, 1); d.Years() != 2004.5 || HalfYearly.End(d) != 20041231 || Quarterly.Period(d) != "2004-Q3" {
		t.Errorf("%v: %v, %v, %s", d, d.Years(), HalfYearly.End(d), Quarterly.Period(d))
	}
}

func TestMeansAndGrid(t *testing.T) {
	weekly := parsed(t, "weekly;20040122:1,2,6,20040401:7")
	want(t, weekly.Means(Monthly), "monthly;20040101:1.5,6,20040401:7")
	want(t, parsed(t, "monthly;20040101:1,2,6,7,20040601:8").Means(Quarterly).Means(Monthly), "quarterly;20040101:3")
	if values, perYear := weekly.Grid(); fmt.Sprint(values, perYear) != "[1.5 6 NaN 7] 12" {
		t.Errorf("the grid is %v, %d a year", values, perYear)
	}
}

func TestBetweenKeepsThePeriodsItTouches(t *testing.T) {
	s := parsed(t, "quarterly;20040101:1,2,3,4")
	want(t, s.Between(20040515, 20040701), "quarterly;20040401:2,3")
	want(t, s.Between(0, 20040630), "quarterly;20040101:1,2")
	want(t, s.Between(20050101, 20030101), "quarterly;")
}

func TestDeflate(t *testing.T) {
	for _, c := range [][3]string{
		{"quarterly;20031001:9,10,30,50", "monthly;20040101:1,2,3,4,4,4,8", "quarterly;20040101:20,30"},
		{"quarterly;20040101:1,1,1", "monthly;20040101:1,1,1,9,20040701:2,2,2", "quarterly;20040101:2,20040701:1"},
		{"monthly;20040301:10,10,10", "quarterly;20040101:1,2", "monthly;20040301:20,10,10"},
		{"weekly;20040122:1,2,6", "monthly;20040101:1,3", "weekly;20040122:3,6,6"},
		{"yearly;20040101:1", "yearly;20050101:1", "spans none"},
		{"yearly;20040101:1", "yearly;20040101:2,-1", "at or below zero in 2005"},
	} {
		if got, err := parsed(t, c[0]).Deflate(parsed(t, c[1])); err == nil {
			want(t, got, c[2])
		} else if !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: %v, want %s", c[0], err, c[2])
		}
	}
}

func TestStoredText(t *testing.T) {
	const text = "1;quarterly;20040101:100,0.30000000000000004,20050101:-1e-07;North; new"
	s := Series{"North; new", Quarterly, []Date{20040101, 20040401, 20050101}, []float64{100, 0.30000000000000004, -1e-7}}
	if got, err := ParseText(text); err != nil || !reflect.DeepEqual(got, s) || s.Text() != text {
		t.Errorf("read %v (%v), and wrote %s", got, err, s.Text())
	}
	for _, bad := range []string{"", "2;yearly;20040101:1;", "1;yearly;20040101:1", "1;yearly;1;", "1;yearly;20040201:1;",
		"1;yearly;20040101:NaN;", "1;yearly;20040101:1,20040101:2;", "1;hourly;20040101:1;"} {
		if _, err := ParseText(bad); err == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}

func FuzzParseText(f *testing.F) {
	f.Add("1;weekly;20041230:1,2.5,20050301:3;a;b")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := ParseText(text); err == nil {
			if again, err := ParseText(s.Text()); err != nil || !reflect.DeepEqual(again, s) {
				t.Errorf("%v becomes %v: %v", s, again, err)
			}
		}
	})
}

func TestASummaryShortensOnlyWhatWasWorkedOut(t *testing.T) {
	s := Series{Frequency: Yearly, Dates: []Date{20000101, 20010101}, Values: []float64{1000. / 3, 56.43911757}}
	if got := s.Summary(); got != "2 yearly values, from 2000 (333.333) to 2001 (56.43911757)" {
		t.Error(got)
	}
}
