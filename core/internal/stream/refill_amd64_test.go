package stream

import (
	"testing"

	"golang.org/x/sys/cpu"
)

func TestTheVectorRefillIsThePortableOne(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("this processor has no AVX2")
	}
	vector, portable := seeded(11), seeded(11)
	for i := range 1000 {
		refillAVX2(&vector.state, &vector.block)
		refillPortable(&portable.state, &portable.block)
		if vector.block != portable.block {
			t.Fatalf("block %d differs", i)
		}
	}
}
