package jobs

import (
	"testing"

	"edem/core"
	"edem/internal/study"
)

func TestFewHugeWorldsRunAtOnceWhateverMakesThemHuge(t *testing.T) {
	boom, err := scenario(t, "preset=run1").WithShocks([]core.Shock{
		{Tick: 5, Key: "demand_intercept", Value: "900000"}, {Tick: 9, Key: "demand_intercept", Value: "100"},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		base core.Scenario
		vary []string
		want int
	}{
		{scenario(t, "preset=run6"), []string{"buyers=20,40", "sigma=5:30:5"}, 5},
		{scenario(t, "preset=run5a"), nil, 5},
		{scenario(t, "preset=construction"), nil, 5},
		{scenario(t, "preset=construction&contractors=999000"), nil, 2},
		{scenario(t, "preset=run6&buyers=300000"), nil, 2},
		{scenario(t, "preset=run6&width=400&height=400&sellers=100000"), nil, 2},
		{scenario(t, "preset=run1&width=400&height=400&demand_intercept=200000"), nil, 2},
		{scenario(t, "preset=run6"), []string{"buyers=20,300000,40"}, 2},
		{scenario(t, "preset=run6"), []string{"width=32,600", "height=600,32"}, 2},
		{boom, nil, 2},
		{scenario(t, "preset=run7-trend"), nil, 5},
		{scenario(t, "preset=run6&balancer_demand=-1000000"), nil, 2},
		{scenario(t, "preset=run6"), []string{"balancer=-5000,0,1"}, 2},
	} {
		if got := workersFor(study.Plan{Scenario: c.base}.With("vary", c.vary), 6); got != c.want {
			t.Errorf("%s %v: %d workers, want %d", c.base.Link(-1), c.vary, got, c.want)
		}
	}
}
