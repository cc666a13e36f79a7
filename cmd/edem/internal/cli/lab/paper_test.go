package lab

import (
	"strings"
	"testing"

	"edem/core/experiment"
	"edem/internal/reference"
)

func TestAMismatchFails(t *testing.T) {
	claims := reference.Claims([]experiment.Claim{
		{Name: "run1.mean_deviation_pct", Value: 5.13486821697},
		{Name: "run1.min_deviation_pct", Value: -2.39511507},
	})
	if err := mismatch(claims[:2]); err == nil || !strings.HasSuffix(err.Error(), ": run1.min_deviation_pct") {
		t.Errorf("got %v", err)
	}
}
