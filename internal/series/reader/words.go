//nolint:misspell // several languages
package reader

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"edem/internal/series"
)

// vocabulary is a set of words in lower case.
type vocabulary []string

func wordList(words string) vocabulary { return strings.Fields(words) }

func (v vocabulary) has(word string) bool { return slices.Contains(v, word) }

// in reports whether some texts have one of the words.
func (v vocabulary) in(texts ...string) bool { return slices.ContainsFunc(wordsOf(texts...), v.has) }

var aWord = regexp.MustCompile(`\p{Lu}+\p{Ll}*|\pL\p{Ll}+|\pL+`)

// wordsOf splits "RegionID" and "region_id" alike.
func wordsOf(texts ...string) []string {
	return strings.Fields(strings.ToLower(strings.Join(aWord.FindAllString(strings.Join(texts, " "), -1), " ")))
}

// fold leaves out of a name what people write in several ways.
func fold(name string) string {
	return strings.TrimRight(strings.ToLower(width.Fold.String(norm.NFC.String(series.Printable(name)))), ".*")
}

// periodWords name a period in a header or a date.
var periodWords = []vocabulary{
	series.Daily:   wordList("day dd tag jour día dia giorno dag 日 일"),
	series.Weekly:  wordList("week wk woche kalenderwoche semaine semana settimana vecka uke uge tydzień 週"),
	series.Monthly: wordList("month months monthly mm monat monate mois mes mês mese maand månad måned miesiąc měsíc 月 月期 월"),
	series.Quarterly: wordList("quarter quarters quarterly qtr qrt quartal quartale vierteljahr trimestre trim trimestral kwartaal " +
		"kvartal kwartał 四半期 季度 분기"),
	series.HalfYearly: wordList("half semester semestre halbjahr halfjaar"),
	series.Yearly:     wordList("year years yr jahr año ano anno année annee jaar år rok 年 年度 년"),
}

// Words in headers.
var (
	dateWords      = wordList("date dates datum data fecha time zeit period periods periode période periodo período perioden tid yyyymm")
	aboutDateWords = wordList("ref reference obs observation calendar iso survey number no nr of and end ending begin start")
	financialWords = wordList("fy fiscal financial fyear geschäftsjahr haushaltsjahr wirtschaftsjahr exercice boekjaar 年度")
	// A date that says something about a value, and is not its period.
	otherDateWords = wordList("update updated release released published vintage realtime revised revision retrieved created base built")
	totalWords     = wordList("total totals sum summe gesamt average avg ave mean annual year yearly jahr anual annuel media moyenne " +
		"durchschnitt jahresdurchschnitt change growth yoy ytd")
	valueWords = wordList("obs value valor valeur wert valore waarde")
	errorWords = wordList("error errors stderr err moe")
	flagWords  = wordList("flag flags status note notes footnote footnotes comment comments remark remarks symbol quality codes decimals")
	codeWords  = wordList("id code cod fips zip cbsa geoid coordinate código codigo number no nr rank mult")
)

// Words in cells.
var (
	missingWords = wordList("na n/a n.a n.a. #n/a nan null none nd n.d n.d. np n.p n.p. nv n/d withheld suppressed missing")
	currencies   = wordList("kr kr. fr. rs rs. rm rp zł kč ft")
	// A letter or two beside a number, as in 2004T1 and 2004KW01.
	periodMarks = map[string]series.Frequency{
		"w": series.Weekly, "m": series.Monthly, "q": series.Quarterly, "t": series.Quarterly, "k": series.Quarterly,
		"kw": series.Quarterly, "kv": series.Quarterly, "vj": series.Quarterly, "h": series.HalfYearly, "s": series.HalfYearly,
		"hj": series.HalfYearly, "jj": series.Yearly,
	}
	fillers = slices.Concat(periodWords[series.Yearly], periodWords[series.Daily], wordList(
		"de del of the to st nd rd th er ère re e ème º ª o d y cy jd 第 年第 p r est prel prelim preliminary prov provisional rev revised "+
			"ending ended monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun "+
			"montag dienstag mittwoch donnerstag freitag samstag sonntag"))
	romans = wordList("i ii iii iv v vi vii viii ix x xi xii")
)

var monthNames = []string{
	"january januar jänner janvier enero gennaio januari janeiro styczeń stycznia",
	"february februar février fevrier febrero febbraio februari fevereiro luty lutego",
	"march märz maerz mrz mär mars marzo maart mrt março marts marzec marca",
	"april avril abril aprile kwiecień kwietnia",
	"may mai mayo maggio mei maio maj maja",
	"june juni juin junio giugno junho czerwiec czerwca",
	"july juli juillet julio luglio julho lipiec lipca",
	"august août aout agosto augustus augusti sierpień sierpnia",
	"september septembre septiembre setiembre settembre setembro wrzesień września",
	"october oktober octobre octubre ottobre outubro październik października",
	"november novembre noviembre novembro listopad listopada",
	"december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia",
}

// monthNamed returns the month, from 1, that alone has a name which begins with a word of three letters or more; or else 0.
func monthNamed(word string) int {
	begins := func(names string) bool { return len(word) >= 3 && strings.Contains(" "+names, " "+word) }
	if count(monthNames, begins) != 1 {
		return 0
	}
	return slices.IndexFunc(monthNames, begins) + 1
}

// namesDates reports whether a header is about dates and nothing else, as "Year" is and "Rent per month" is not.
func namesDates(header string) bool {
	words, known := slices.DeleteFunc(wordsOf(header), aboutDateWords.has), slices.Concat(append(periodWords, dateWords, financialWords)...)
	return len(words) > 0 && every(words, known.has) && !strings.ContainsAny(header, "$£€")
}
