package must

import (
	"errors"
	"io/fs"
	"testing"
)

func TestAFailureStopsTheWorkAndNamesItsPlaces(t *testing.T) {
	err := Try(func() {
		defer Within("page")
		defer Within("line 3")
		Get(0, fs.ErrNotExist)
		t.Error("the work went on")
	})
	if !errors.Is(err, fs.ErrNotExist) || err.Error() != "page: line 3: file does not exist" {
		t.Errorf("got %v", err)
	}
}

func TestABugIsNotTakenForAFailure(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("got %v", cause)
		}
	}()
	t.Error("it gave", Try(func() { panic("bug") }))
}
