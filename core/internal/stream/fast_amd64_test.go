package stream

import (
	"slices"
	"testing"
)

func TestTheAssemblyIsThePortableCode(t *testing.T) {
	if !hasAssembly() {
		t.Skip("this processor lacks AVX2 or BMI2")
	}
	fast, portable := seeded(11), seeded(11)
	for n := 2; n < 3000; n++ {
		refillAVX2(&fast.state, &fast.block)
		refillPortable(&portable.state, &portable.block)
		if fast.block != portable.block {
			t.Fatalf("block %d differs", n)
		}
		words := fast.block[n*37%blockWords:]
		got, want := make([]uint32, n%700+2), make([]uint32, n%700+2, 1000)
		gotNext, gotUsed := pickBMI2(got, words)
		next, used := pickPortable(want, len(want)-1, words)
		if gotNext != next || gotUsed != used || !slices.Equal(got, want) {
			t.Fatalf("%d picks from %d words differ", len(got), len(words))
		}
	}
}
