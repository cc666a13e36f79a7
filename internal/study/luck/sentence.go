package luck

import (
	"math"

	"edem/internal/number"
	"edem/internal/study"
)

// notLuck does not vouch for the difference on screen, which may be far from the mean.
const notLuck = "Luck plays a part in any one run, but "

// Sentence gives the answer of a study of this Kind in one line, or how far the study is.
// The range is the 95% interval of the mean, rounded outwards, and not that of single towns.
func Sentence(of study.Study) string {
	s := of.(*pairs)
	all, base := s.compared(), s.Sweep.Base()
	d, e := base.Description(), all.Mean()
	towns := number.Count(s.Sweep.Len()) + " towns"
	if !d.Mapped() {
		towns = number.Count(s.Sweep.Len()) + " runs"
	}
	opening := "over " + towns + ", " + s.outcome() + " " + d.When(base.Ticks())
	switch {
	case all.Lost > 0:
		return "There is no telling whether this is luck, as a formula stops some other runs."
	case s.Done < len(s.Numbers):
		return "Is it luck? Trying " + towns + ", " + number.Count(all.Count()) + " so far."
	case all.Higher+all.Lower == 0:
		return study.Capital(opening) + " is the same with the change and without."
	case e.Low > 0:
		return notLuck + opening + " averages " + span(e.Low, e.High) + "."
	case e.High < 0:
		return notLuck + opening + " averages " + span(e.High, e.Low) + "."
	}
	return study.Capital(opening) + " shows no difference that can be told from luck."
}

// span words two logarithms of a ratio that have one sign, the one nearer to 0 first.
func span(near, far float64) string {
	between := func(least, most float64, unit string) string {
		return twoDigits(least, math.Floor) + unit + " to " + twoDigits(most, math.Ceil) + unit
	}
	percent := func(level float64) float64 { return 100 * math.Abs(math.Expm1(level*math.Ln10)) }
	way := " higher"
	if near < 0 {
		way = " lower"
	}
	switch {
	case math.Abs(far) > 6:
		return number.Power(math.Abs(near)) + " to " + number.Power(math.Abs(far)) + " times" + way
	case near > math.Log10(2) || far < -1:
		return between(math.Pow(10, math.Abs(near)), math.Pow(10, math.Abs(far)), "") + " times" + way
	}
	return between(percent(near), percent(far), "%") + way
}

func twoDigits(value float64, round func(float64) float64) string {
	unit := math.Pow(10, math.Floor(math.Log10(value))-1)
	return number.Short(round(value/unit) * unit)
}
