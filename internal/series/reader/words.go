//nolint:misspell // several languages
package reader

import (
	"slices"
	"strings"
	"unicode"
)

// vocabulary is a set of words in lower case.
type vocabulary map[string]bool

func vocabularyOf(words string) vocabulary {
	v := vocabulary{}
	for _, word := range strings.Fields(words) {
		v[word] = true
	}
	return v
}

// in tells whether a header has one of the words.
func (v vocabulary) in(header string) bool {
	return slices.ContainsFunc(wordsOf(header), func(word string) bool { return v[word] })
}

// is tells whether a text is one of the words, however it is spaced.
func (v vocabulary) is(text string) bool { return v[strings.Join(wordsOf(text), "")] }

// wordsOf splits "RegionID" and "region_id" alike.
func wordsOf(header string) []string {
	var b strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(b.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

const (
	yearNames    = "year years yr jahr año ano anno année annee jaar år rok 年 年度 년 "
	halfNames    = "half semester semestre halbjahr halfjaar "
	quarterNames = "quarter quarters qtr qrt quart quartal quartale vierteljahr trimestre trim kwartaal kvartal kwartał 四半期 季度 분기 "
	monthNames   = "month months mon mo monat monate mois mes mês mese maand månad måned miesiąc měsíc 月 월 "
	weekNames    = "week wk woche kalenderwoche semaine semana settimana vecka uke uge tydzień 週 "
	dayNames     = "day tag jour día dia giorno dag 日 일 "
	placeNames   = "region area geo state county msa district municipality "
)

// Words in headers.
var (
	yearWords    = vocabularyOf(yearNames)
	quarterWords = vocabularyOf(quarterNames + "q")
	monthWords   = vocabularyOf(monthNames + "m mm")
	halfWords    = vocabularyOf(halfNames)
	weekWords    = vocabularyOf(weekNames)
	dayWords     = vocabularyOf(dayNames + "dd")
	dateWords    = vocabularyOf(yearNames + halfNames + quarterNames + monthNames + weekNames + dayNames +
		"date dates datum data fecha time zeit fy period periods periode période periodo período perioden tid " +
		"yyyymm yyyyq ym 年月 時点 時間軸")
	countWords = vocabularyOf("iso calendar number no nr of and")
	// A date that says something about a value, and is not its period.
	otherDateWords = vocabularyOf("update updated release released published publication vintage realtime revised revision " +
		"retrieved downloaded modified created extracted base built stand")
	financialWords = vocabularyOf("fy fiscal financial fyear geschäftsjahr haushaltsjahr wirtschaftsjahr exercice boekjaar 年度")
	valueWords     = vocabularyOf("value obsvalue observationvalue valor valeur wert valore waarde")
	summaryWords   = vocabularyOf("change growth yoy ytd sum summe durchschnitt moyenne media")
	errorWords     = vocabularyOf("error errors stderr stderror err moe")
	flagWords      = vocabularyOf("flag flags status note notes footnote footnotes comment comments remark remarks symbol obs " +
		"quality provisional break breaks terminated decimals annotation qualité")
	idWords    = vocabularyOf("id code codes fips zip zipcode cbsa geoid coordinate código codigo コード")
	codeWords  = vocabularyOf(placeNames + "number no nr rank key unit mult")
	placeWords = vocabularyOf(placeNames + "country province city zone")
	areaWords  = vocabularyOf("m qm mq sqm sqft")
	// Not "par" or "por", which also mean "by".
	perWords = vocabularyOf("per pro je")
	// What is paid or earned by the month, and in what.
	amountWords = vocabularyOf("rent rents payment payments income miete loyer alquiler affitto huur euro euros dollars pounds")
	saleWords   = vocabularyOf("address street postcode transaction parcel paon bedrooms bathrooms beds baths sqft buyer seller adresse")
)

// Words in cells.
var (
	flagValues = vocabularyOf("p e r b f u d s c ep bp be provisional preliminary revised final estimate estimated actual")
	wholeYear  = vocabularyOf("annual annualaverage annualavg year yearly average avg ave mean total jahr jahresdurchschnitt anual annuel")
	halfMarks  = vocabularyOf(halfNames + "h s hj sem")
	// A mark before or after a number, as in 2004T1 and 2004KW01.
	quarterMarks = vocabularyOf(quarterNames + "q t k kw kv vj qu")
	weekMarks    = vocabularyOf("w wk")
	fillers      = vocabularyOf(yearNames + dayNames + "de del of the to st nd rd th er ère re e ème eme º ª o te y fy cy 期 月期 第 " +
		"p r est estimate estimated prel prelim preliminary rev provisional prov revised " +
		"week ending ended end monday tuesday wednesday thursday friday saturday sunday " +
		"tue wed thu fri sat sun montag dienstag mittwoch donnerstag freitag samstag sonntag")
	ordinals = map[string]int{"first": 1, "second": 2, "third": 3, "fourth": 4}
	romans   = map[string]int{
		"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "vii": 7, "viii": 8, "ix": 9, "x": 10, "xi": 11, "xii": 12,
	}
	eras = map[string]int{"昭和": 1925, "平成": 1988, "令和": 2018}
	// Any beginning of three letters or more that can be only one month.
	months = func() map[string]int {
		byName := map[string]int{}
		for i, names := range []string{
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
		} {
			for _, name := range strings.Fields(names) {
				for runes := []rune(name); len(runes) >= 3; runes = runes[:len(runes)-1] {
					if month, known := byName[string(runes)]; !known || month == i+1 {
						byName[string(runes)] = i + 1
					} else {
						byName[string(runes)] = 0
					}
				}
			}
		}
		return byName
	}()
)
