package report

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"

	"edem/cmd/edem/internal/store"
	"edem/core/fit"
	"edem/internal/number"
	"edem/internal/series"
	"edem/internal/table"
)

//go:embed fit.html
var fitPage string

var countryNames = map[string]string{"us": "the United States", "uk": "the United Kingdom", "spain": "Spain"}

// Fit is all that a fit computed.
type Fit struct {
	store.FitRecord
	Posterior *fit.Posterior
}

// Verdict is the posterior's, with a caution for a series from a file.
func (f Fit) Verdict() fit.Verdict {
	v := f.Posterior.Verdict()
	if f.Like != "" {
		return v
	}
	caution := "The series' mean growth is taken out, so its trend is neither fitted nor explained."
	if !strings.HasSuffix(f.Data.Name, series.Deflated) {
		caution += " The model has no inflation. Unless these prices are in real terms, changes in inflation count among their swings."
	}
	v.Cautions = slices.Insert(v.Cautions, len(v.Cautions)-1, caution)
	return v
}

// HTML returns a page that needs no other file.
func (f Fit) HTML() ([]byte, error) {
	target, err := f.Target()
	if err != nil {
		return nil, err
	}
	t, err := template.New("").Funcs(template.FuncMap{"count": number.Count, "short": short}).Parse(fitPage)
	if err != nil {
		return nil, err
	}
	verdict, subject := f.Verdict(), cmp.Or(f.Data.Name, "the series")
	if f.Like != "" {
		subject = cmp.Or(countryNames[f.Like], f.Like)
	}
	last := len(verdict.Cautions) - 1
	var file bytes.Buffer
	err = t.Execute(&file, map[string]any{
		"Fit": f, "Subject": subject, "Scenario": series.Printable(cmp.Or(f.Base.Name(), "The "+f.Base.Market()+" market")),
		"Years": number.Short(target.Years()), "Verdict": verdict,
		"Cautions": verdict.Cautions[:last], "NoForecast": verdict.Cautions[last],
		"Paths": f.paths(target), "Keys": f.histograms(verdict), "Moments": f.strips(),
	})
	return file.Bytes(), err
}

func short(text string) string {
	return strings.Replace(number.Short(table.Number(text)), "-", "−", 1)
}

// percent writes a share of a chart's width or height.
func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 2, 64) }

// histogram is what the data allow of a key.
type histogram struct {
	fit.Parameter
	Label, Words, From, To string
	Bars                   []bar
	Before                 string // the height that every bar had beforehand
}

type bar struct {
	Height string
	Likely bool // within the 90% interval
}

func (f Fit) histograms(verdict fit.Verdict) (all []histogram) {
	for key, p := range f.Posterior.Parameters {
		r, bins := f.Ranges[key], 17.0
		if r.Param().Whole {
			bins = min(bins, table.Number(r.At(1))-table.Number(r.At(0))+1)
		}
		weights := make([]float64, int(bins))
		for _, draw := range f.Posterior.Sample {
			weights[int(min(draw.Place[key]*bins, bins-1))] += draw.Weight
		}
		tallest := max(slices.Max(weights), 3/bins) // so that a flat one looks flat
		h := histogram{p, r.Param().Label, verdict.Keys[key], r.At(0), r.At(1), nil, percent(1 / bins / tallest)}
		for i, weight := range weights {
			from, to := table.Number(r.At((float64(i)+0.001)/bins)), table.Number(r.At((float64(i)+0.999)/bins))
			h.Bars = append(h.Bars, bar{percent(weight / tallest), to >= table.Number(p.Low) && from <= table.Number(p.High)})
		}
		all = append(all, h)
	}
	return all
}

// strip sets a moment of the data on a line with the market's.
type strip struct {
	fit.Comparison
	Beyond        bool // no run reached it
	At            string
	Tried, Fitted [2]string // the left end, and the width
}

func (f Fit) strips() (all []strip) {
	for _, c := range f.Posterior.Compare() {
		left := min(c.Least, c.Data)
		width := cmp.Or(max(c.Most, c.Data)-left, 1)
		stretch := func(from, to float64) [2]string {
			if math.IsNaN(from) { // every check was stopped
				return [2]string{"0", "0"}
			}
			return [2]string{percent((from - left) / width), percent((to - from) / width)}
		}
		beyond := c.Data < c.Least || c.Data > c.Most
		all = append(all, strip{c, beyond, percent((c.Data - left) / width), stretch(c.Least, c.Most), stretch(c.Low, c.High)})
	}
	return all
}
