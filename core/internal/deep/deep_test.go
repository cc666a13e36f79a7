package deep

import (
	"reflect"
	"testing"
)

type town struct {
	homes       []home
	cheapest    [1]*home
	mayor, heir any
	byStreet    map[string][]int
	spare       []int
	unset       []int

	plan    []int `copy:"shared"`
	scratch []int `copy:"-"`
}

type home struct{ bids []int }

func newTown() *town {
	hall := &home{[]int{3}}
	return &town{
		homes: []home{{}, {[]int{1}}}, cheapest: [1]*home{hall}, mayor: hall, heir: home{[]int{4}},
		byStreet: map[string][]int{"high": {5}}, spare: make([]int, 0, 1), unset: nil, plan: []int{6},
	}
}

func TestACopySharesOnlyWhatIsTaggedSo(t *testing.T) {
	original := newTown()
	original.scratch = []int{7}
	copied, _ := Copy(original)
	copied.spare = append(copied.spare, 8)

	original.homes[1].bids[0]++
	original.cheapest[0].bids[0]++
	original.heir.(home).bids[0]++
	original.byStreet["high"][0]++
	original.spare = append(original.spare, 9)
	original.plan[0] = 10

	want := newTown()
	want.spare, want.plan = []int{8}, []int{10}
	if !reflect.DeepEqual(copied, want) {
		t.Errorf("got %+v, want %+v", copied, want)
	}
	if copied.mayor != any(copied.cheapest[0]) {
		t.Error("two pointers to one home now point to two")
	}
}

func TestACopiedMapIsKeyedByTheCopies(t *testing.T) {
	type register struct {
		hall  *home
		taxes map[*home]int
	}
	hall := &home{}
	copied, _ := Copy(&register{hall, map[*home]int{hall: 7}})
	if len(copied.taxes) != 1 || copied.taxes[copied.hall] != 7 {
		t.Errorf("got %+v", copied)
	}
}

func TestACopyCountsItsBytes(t *testing.T) {
	if _, bytes := Copy(&[2][]int64{make([]int64, 100, 1000)}); bytes != 2*24+800 {
		t.Errorf("got %d bytes", bytes)
	}
}
