package lab

import (
	"testing"

	"edem/internal/series"
)

func TestASearchIgnoresAccentsOnEitherSide(t *testing.T) {
	r := &reading{question: &series.Question{Options: []series.Option{
		{Label: "São Paulo"}, {Label: "Zu\u0308rich"}, {Label: "Montreal"}, {Label: "Hà Nội"}, {Label: "Αθήνα"},
	}}}
	for typed, want := range map[string]int{"sao": 0, "SÃO": 0, "zürich": 1, "zurich": 1, "Montréal": 2, "noi ha": 3, "αθηνα": 4} {
		r.search = typed
		list := r.ask()[1].Children
		if len(list) != 1 || list[0].Label != r.question.Options[want].Label {
			t.Errorf("%q finds %d choices, want only %s", typed, len(list), r.question.Options[want].Label)
		}
	}
}
