package fit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	inference "edem/core/fit"
	"edem/internal/plot"
	"edem/internal/series"
	"edem/internal/study"
	"edem/internal/table"
)

// Credit says where the countries' statistics come from.
const Credit = "statistics are of the Bank for International Settlements' real residential property prices, from about 1970 to 2023."

// Country returns the name of one of fit.Countries in a sentence.
func Country(code string) string {
	if len(code) == 2 {
		return "the " + strings.ToUpper(code)
	}
	return study.Capital(code)
}

// Subject names what a plan is to resemble. A file's text is in quotation marks, which no spreadsheet takes for a formula.
func (s *Study) Subject() string {
	if like := s.plan.Text("like"); like != "" {
		return Country(like)
	}
	return cmp.Or(s.plan.Text("title"), "“"+cmp.Or(s.data.Name, "the series")+"”")
}

// Report is that of a study.
func (s *Study) Report() study.Report {
	r := study.Report{Title: "Which settings resemble " + s.Subject() + "?"}
	posterior, err := s.fit.Posterior()
	if err != nil {
		r.Tables, r.Lacking = tablesOf(&inference.Posterior{}, nil, "", ""), err
		r.Figures = []plot.Figure{KeysFigure(s.ranges, nil, nil, true)}
		return r
	}
	v, moments := posterior.Verdict(), posterior.Compare()
	told, _, total := s.fit.Runs()
	r.Answer, r.Figures = v.Headline, []plot.Figure{KeysFigure(s.ranges, posterior.Parameters, posterior.Sample, told < total)}
	if told == total {
		r.Figures = append(r.Figures, StatisticsFigure(moments))
	}
	if paths := posterior.Paths(); paths != nil {
		r.Figures = append(r.Figures, PathsFigure(paths, s.Target.PerYear(), s.data))
	}
	r.Sections = []study.Section{
		{Sentences: v.Keys}, {Heading: "What the model does not reproduce", Sentences: v.Misses}, {Heading: "What fits", Sentences: v.Fits},
	}
	r.Notes = slices.Insert(v.Cautions, len(v.Cautions)-1, s.caution())
	r.Tables = tablesOf(posterior, moments, s.Subject(), strings.Join(append([]string{v.Headline}, v.Misses...), " "))
	r.Best = s.plan
	r.Best.Scenario, r.Lacking = posterior.Best()
	return r
}

func (s *Study) caution() string {
	if s.plan.Text("series") == "" && s.plan.Text("start") == "" { // which the app gives a series in either format
		return "The country's " + Credit
	}
	caution := "The series' mean growth is taken out, so its trend is neither fitted nor explained."
	if !strings.HasSuffix(s.data.Name, series.Deflated) && !strings.Contains(s.plan.Text("flags"), " --deflate ") {
		caution += " The model has no inflation. Unless these prices are in real terms, changes in inflation count among their swings."
	}
	return caution
}

func tablesOf(posterior *inference.Posterior, moments []inference.Comparison, subject, verdict string) []study.Table {
	keys := study.Table{Name: "parameters", Remarks: 3}
	keys.Columns = table.Named(table.Text, "key median low high identified doubt series verdict")
	sample := study.Table{Name: "posterior"}
	for _, p := range posterior.Parameters {
		cells := []string{p.Key, p.Median, p.Low, p.High, strconv.FormatBool(p.Identified)}
		keys.Rows = append(keys.Rows, append(cells, string(p.Doubt), subject, verdict))
		sample.Columns = append(sample.Columns, table.Column{Name: p.Key})
	}
	sample.Columns = append(sample.Columns, table.Column{Name: "weight"})
	for _, draw := range posterior.Sample {
		var row []string
		for _, setting := range draw.Point {
			row = append(row, setting.Value)
		}
		sample.Rows = append(sample.Rows, append(row, table.NumberCell(draw.Weight)))
	}
	compared := study.Table{Name: "moments", Columns: table.Named(table.Text, "moment data low high inside")}
	for _, c := range moments {
		cells := append([]string{c.Name}, table.NumberCells(c.Data, c.Low, c.High)...)
		compared.Rows = append(compared.Rows, append(cells, strconv.FormatBool(c.Inside)))
	}
	return []study.Table{keys, compared, sample}
}
