package main

import "testing"

// These are for profiling: go test ./tools/bench -bench Tick/run6$ -cpuprofile cpu.out

func BenchmarkTick(b *testing.B) {
	for _, w := range workloads {
		for _, size := range [][2]string{{"", ""}, {"-large", w.large}} {
			b.Run(w.preset+size[0], func(b *testing.B) {
				sim := start(w.preset, size[1])
				for b.Loop() {
					sim.Step()
				}
			})
		}
	}
}

func BenchmarkFloor(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.preset, func(b *testing.B) { newFloor(w.agents, w.buyers).advance(b.N) })
	}
}

func BenchmarkClone(b *testing.B) {
	for _, w := range workloads {
		for _, size := range [][2]string{{"", ""}, {"-large", w.large}} {
			b.Run(w.preset+size[0], func(b *testing.B) {
				sim := start(w.preset, size[1])
				sim.Advance(50)
				for b.Loop() {
					sim.Clone()
				}
			})
		}
	}
}
