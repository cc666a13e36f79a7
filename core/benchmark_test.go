package core_test

import "testing"

func BenchmarkTick(b *testing.B) {
	for _, run := range [][2]string{
		{"run1", "run1"},
		{"run6", "run6"},
		{"run1x1000", "run1 width=1012 height=1012 demand_intercept=100000 demand_slope=-500 supply_slope=500"},
		{"run6x2500", "run6 width=1600 height=1600 buyers=50000 sellers=50000"},
	} {
		b.Run(run[0], func(b *testing.B) {
			sim := startRun(b, run[1])
			sim.Advance(100)
			for b.Loop() {
				sim.Step()
			}
		})
	}
}

func BenchmarkClone(b *testing.B) {
	sim := finishRun(b, "run1")
	for b.Loop() {
		sim.Clone()
	}
}
