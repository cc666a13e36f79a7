package widgets

import (
	"strings"
	"testing"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func TestAFormulaWrapsAndIsSentOnlyByEnter(t *testing.T) {
	request := 0
	b := sideBench(t, func(b *bench) []panel.Node {
		n := b.bound(panel.Node{
			Kind: panel.Formula, ID: "rule", Label: "Rule", FocusRequest: request, Caret: 2, Mistake: panel.Span{To: 999},
		})
		n.Edit = func(text string, _ panel.Span) { b.set("rule", text) }
		return []panel.Node{n, b.button("other")}
	})
	b.Resize(340, 760, 1)
	low := b.rect("rule").H
	long := strings.Repeat("estimate + ", 9) + strings.Repeat("w", 50)
	b.click("rule")
	b.write(long)
	b.keys("Tab")
	b.want()
	if b.values["rule"] != long || b.rect("rule").H < low+3*textLine {
		t.Fatalf("it holds %q, and is %v high", b.values["rule"], b.rect("rule").H)
	}
	b.image("formula")

	r := b.rect("rule")
	b.clickAt(paint.Point{X: r.X + 2, Y: r.Y + low/2 + textLine})
	b.write("2")
	b.keys("ArrowLeft", "ArrowUp")
	b.write("1")
	got := b.values["rule"]
	if !strings.HasPrefix(got, "1estimate") || !strings.Contains(got, "+ 2estimate") {
		t.Errorf("after typing at the start of two lines it holds %q", got)
	}

	b.keys("Tab")
	request++
	b.set("rule", "σ()")
	b.wantFocus("rule")
	b.write("x")
	b.keys("Enter")
	b.want("rule=σ(x)")
}
