package reader

import (
	"math"
	"strings"
	"testing"
)

func TestWaysToWriteAPeriod(t *testing.T) {
	for want, texts := range map[string]string{
		"2004-01-01 2004-12-31": "2004|2004.0|2004*|FY2004|2004/2005|2004JJ00|2004年|2004年度|2004 [YR2004]",
		"2004-07-01 2004-12-31": "2004-S2|2004H2|H2 2004|2. Halbjahr 2004",
		"2004-04-01 2004-06-30": "2004Q2|2004-Q2|2004:Q2|2004 q2|Q2 2004|Q2-2004|2Q2004|2004T2|T2 2004|2004K2|2004KW02|2004 2e kwartaal|" +
			"2. Quartal 2004|2nd quarter 2004|2e trimestre 2004|2º trimestre de 2004|Apr-Jun 2004|June quarter 2004|" +
			"2004 Q2 (Apr to Jun)|2004 Qtr 2|2004年第2四半期",
		"2004-03-01 2004-03-31": "2004-03|200403|2004M03|2004m3|2004MM03|03/2004|03.2004|Mar 2004|2004 MAR|March, 2004|" +
			"März 2004|Mrz. 2004|mars 2004|marzo de 2004|2004 maart*|março 2004|2004年3月|2004년 3월|2004Mar|2004-M03",
		"2004-03-15 2004-03-15": "2004-03-15|2004/3/15|20040315|15 Mar 2004|15-mar-2004|March 15th, 2004|15. März 2004|15MAR2004|" +
			"2004-W12|Monday, March 15, 2004|2004-03-15T23:00:00Z|2004-03-15 1:00 PM|2004年3月15日|2004M03D15|20040315T000000|2004.03.15|" +
			"Montag, 15. März 2004",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			if first, last, err := ParsePeriod(text); first.String()+" "+last.String() != want {
				t.Errorf("%s is %v to %v (%v), want %s", text, first, last, err, want)
			}
		}
	}
	const refused = "|Q1|2004Q5|2004-13|2003-02-29|01/02/2004|Jan-04|37987|100.5|Total 2004|2004-2010|Feb-Apr 2004|jui 2004"
	for text := range strings.SplitSeq(refused, "|") {
		if first, _, err := ParsePeriod(text); err == nil {
			t.Errorf("%q is taken for %v", text, first)
		}
	}
}

func TestWaysToWriteANumber(t *testing.T) {
	for text := range strings.SplitSeq("1234.5|1234,5|1,234.5|1.234,5|1 234,5|1\u202f234,5|1'234.5|$1,234.50|1234,5 €|EUR 1234.5|"+
		"R$ 1.234,5|1234.5 kr|1234.5%|+1234.5|1.2345E+03|1234.5 p|1234.5p|"+
		"RM1234.5|1.234,50 kr.|Fr. 1'234.50|Rs.1,234.5|1234,5 €/m²|$1234.5 per sq ft|"+
		"1234.5 bep|1234.5*|1234.5 (1)|1234.5[2]|1234.5¹|r 1234.5|1234.5 3)", "|") {
		if f, ok := parseFigure(text); !ok || f.value(".") != 1234.5 && f.value(",") != 1234.5 {
			t.Errorf("%s is %v, %v", text, f, ok)
		}
	}
	for text := range strings.SplitSeq("-1.5|−1.5|-$1.5|$-1.5|▲1.5|- 1,5", "|") {
		if f, ok := parseFigure(text); !ok || f.value(".") != -1.5 && f.value(",") != -1.5 {
			t.Errorf("%s is %v, %v", text, f, ok)
		}
	}
	for text := range strings.SplitSeq("1234.5 1|12 34|E92000001|FR10|2004-01|1.2.3|0x10|1_000|<5|1e999|1/2", "|") {
		if f, ok := parseFigure(text); ok {
			t.Errorf("%s is taken for %v", text, f)
		}
	}
}

func FuzzCell(f *testing.F) {
	for _, text := range []string{
		"2004-03-15T23:00", "Q2 '04", "1871.1", "07.", "$1,234.5 (p)", "(1.5)", "平成16年1～3月期", "01/02/03", "2004-W53",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s := onlyStamp(text); s.form == period && s.whole() && !s.short && s.date() != 0 && s.frequency.Start(s.date()) != s.date() {
			t.Errorf("%q is %+v", text, s)
		}
		if f, ok := parseFigure(text); ok && (math.IsInf(f.value("."), 0) || math.IsInf(f.value(","), 0) || isMissing(text)) {
			t.Errorf("%q is %+v", text, f)
		}
	})
}
