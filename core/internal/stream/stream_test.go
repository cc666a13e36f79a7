package stream

import (
	"math"
	"slices"
	"testing"
)

func seeded(seed uint32) *Stream {
	s := new(Stream)
	s.Seed(seed)
	return s
}

func TestFirstWordsAreCPythons(t *testing.T) {
	for seed, want := range map[uint32][3]uint32{
		0:              {3626764237, 1654615998, 3255389356},
		1:              {577090037, 2444712010, 3639700191},
		math.MaxUint32: {2728839433, 2661025012, 872737089},
	} {
		s := seeded(seed)
		if got := [3]uint32{s.Word(), s.Word(), s.Word()}; got != want {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestDrawsAreCPythons(t *testing.T) {
	s := seeded(1)
	if a, b := s.Unit(), s.Unit(); a != 0.13436424411240122 || b != 0.8474337369372327 {
		t.Errorf("units %v, %v", a, b)
	}
	if got := []int{s.Below(1), s.Below(32), s.Below(50), s.Below(1000)}; !slices.Equal(got, []int{0, 16, 7, 507}) {
		t.Errorf("below: %v", got)
	}
	items, picks := []int32{0, 1, 2, 3, 4, 5, 6, 7}, make([]uint32, 8, few)
	s.Picks(picks)
	for i := 7; i > 0; i-- {
		items[i], items[picks[i]] = items[picks[i]], items[i]
	}
	if !slices.Equal(items, []int32{2, 4, 0, 1, 6, 5, 3, 7}) {
		t.Errorf("shuffle: %v", items)
	}
}

func TestPicksAreTheirDefinitionAtEveryLength(t *testing.T) {
	fast, plain := seeded(7), seeded(7)
	lengths := []int{1023, 1024, 1025, 70_000}
	for length := range 600 {
		lengths = append(lengths, length)
	}
	for _, length := range lengths {
		got, want := make([]uint32, length, length+few), make([]uint32, length)
		fast.Picks(got)
		for i := length - 1; i > 0; i-- {
			want[i] = uint32(plain.Below(i + 1))
		}
		if !slices.Equal(got, want) || fast.Word() != plain.Word() {
			t.Fatalf("length %d: the order or the stream differs", length)
		}
	}
}

func TestErrorsAreUnbiasedAndBounded(t *testing.T) {
	const draws, sigma = 200_000, 20
	// A normal cut off at three standard deviations keeps 0.98658 of its spread.
	for shape, spread := range map[Shape]float64{Uniform: 1 / math.Sqrt(3), Triangular: 1 / math.Sqrt(6), Normal: 0.98658 / 3} {
		s, sum, squares := seeded(3), 0.0, 0.0
		for range draws {
			e := s.Error(shape, sigma) * 100 / sigma
			if math.Abs(e) > 1 {
				t.Fatalf("%s: an error of %v σ", ShapeNames[shape], e)
			}
			sum, squares = sum+e, squares+e*e
		}
		within := 4 * spread / math.Sqrt(draws)
		if mean, rms := sum/draws, math.Sqrt(squares/draws); math.Abs(mean) > within || math.Abs(rms-spread) > within {
			t.Errorf("%s: mean %v and spread %v, want 0 and %v", ShapeNames[shape], mean, rms, spread)
		}
	}
}
