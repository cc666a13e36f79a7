package plot

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"edem/internal/paint"
)

func labels(ticks []Tick) (texts []string) {
	for _, t := range ticks {
		texts = append(texts, t.Label)
	}
	return texts
}

func TestAxisTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		axis      Axis
		low, high float64
		want      string
	}{
		{Axis{}, 0.07, 0.52, "0.1 0.2 0.3 0.4 0.5"},
		{Axis{}, -0.31, 0.2, "−0.2 0 0.2"},
		{Axis{}, 100.001, 100.0035, "100.001 100.0015 100.002 100.0025 100.003 100.0035"},
		{Axis{Whole: true}, 0, 3, "0 1 2 3"},
		{Axis{Whole: true}, 0, 1.1e6, "0 500,000 1,000,000"},
		{Axis{Log: true, Suffix: "×"}, -0.05, 0.1, "0.9× 1× 1.1× 1.2×"},
		{Axis{Log: true}, 0, 1.4, "1 2 5 10 20"},
		{Axis{Log: true}, -0.1, 2.7, "1 10 100"},
		{Axis{Log: true}, 0, 890, "1 1e200 1e400 1e600 1e800"},
	} {
		if got := strings.Join(labels(c.axis.Ticks(c.low, c.high, 5)), " "); got != c.want {
			t.Errorf("%v to %v: %s, want %s", c.low, c.high, got, c.want)
		}
	}
}

func TestThinningALineKeepsItsPeaksAndGaps(t *testing.T) {
	points := make([]XY, 100_000)
	for i := range points {
		points[i] = XY{float64(i), math.Sin(float64(i))}
	}
	points[31_337].Y, points[77_777].Y, points[50_000].Y = 9, -9, math.Inf(1)
	f := Frame{paint.Rect{W: 300, H: 180}, XY{0, -9}, XY{100_000, 9}}
	var heights []float64
	stretches := 0
	f.strokes(points, func(line []paint.Point) {
		stretches++
		for _, p := range line {
			heights = append(heights, p.Y)
		}
	})
	if stretches != 2 || len(heights) > 450 || slices.Min(heights) != 0 || slices.Max(heights) != 180 {
		t.Errorf("%d stretches of %d points, from %v to %v", stretches, len(heights), slices.Min(heights), slices.Max(heights))
	}
}

func TestAChartsTableHoldsExactValuesAndTheLast(t *testing.T) {
	chart := Chart{X: Axis{Label: "Tick"}, Step: 4, Series: []Series{
		{Label: "A", Points: []XY{{0, 1}, {3, 99}, {4, 2}, {6, 3}}},
		{Label: "B", Points: []XY{{0, 7}, {4, 8}}},
	}}
	if got := fmt.Sprint(chart.Table()); got != "[Tick A B] [[0 1 7] [4 2 8] [6 3 –]]" {
		t.Errorf("table = %s", got)
	}
}

func TestThePageHasTheSameColours(t *testing.T) {
	css, err := os.ReadFile("../../site/app.css")
	if err != nil {
		t.Fatal(err)
	}
	hex := func(c paint.Colour) string {
		return fmt.Sprintf("#%02x%02x%02x", int(c.R*255+0.5), int(c.G*255+0.5), int(c.B*255+0.5))
	}
	named := func(t *Theme) map[string]paint.Colour {
		return map[string]paint.Colour{
			"bg": t.Background, "surface": t.Surface, "line": t.Line, "text": t.Text, "muted": t.Muted,
			"accent": t.Accent, "on-accent": t.OnAccent, "danger": t.Danger, "winner": t.Winner, "guide": t.Guide,
		}
	}
	for name, light := range named(Light) {
		want := fmt.Sprintf("--%s: var(--light, %s) var(--dark, %s);", name, hex(light), hex(named(Dark)[name]))
		if !strings.Contains(string(css), want) {
			t.Errorf("app.css lacks %s", want)
		}
	}
}
