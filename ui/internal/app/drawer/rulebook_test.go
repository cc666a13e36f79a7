package drawer

import "testing"

func TestANewKnobStartsWhereItChangesNothing(t *testing.T) {
	for formula, want := range map[string]float64{
		"estimate * (1 - k)": 0, "estimate + trend*K": 0, "estimate * k": 1, "(1 + trend) * k": 1, "1 + trend / k": 1, "min(1 - ask, k)": 1,
	} {
		if got := harmless("k", formula); got != want {
			t.Errorf("in %s it starts at %v", formula, got)
		}
	}
}
