package widgets

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func only(t *testing.T, n panel.Node) *bench {
	n.ID, n.Label = "n", "Label"
	return sideBench(t, func(b *bench) []panel.Node { return []panel.Node{b.bound(n), b.button("after")} })
}

func TestButtonsActOnReleaseOverThem(t *testing.T) {
	b := only(t, panel.Node{Kind: panel.Button})
	b.click("n")
	b.keys("Enter", " ")
	b.Key(Key{Name: " ", Repeat: true})
	b.want("n=", "n=", "n=")
	b.swipe(b.rect("n").Centre(), 200, 0)
	b.want()
	b.swipe(b.rect("n").Centre(), 2, 2)
	b.want("n=")

	b = only(t, panel.Node{Kind: panel.Button, Disabled: true})
	b.click("n")
	b.keys("Tab")
	b.want()
	b.wantFocus("after")
}

func TestToggleTabsAndHelp(t *testing.T) {
	b := only(t, panel.Node{Kind: panel.Toggle, Help: "What it does."})
	b.click("n")
	b.keys(" ")
	b.want("n=true", "n=false")
	before := b.rect("after").Y
	b.click("n/help")
	if b.rect("after").Y <= before {
		t.Error("help takes no room")
	}
	b.keys("Enter")
	if b.rect("after").Y != before {
		t.Error("help does not close")
	}
	b.want()

	b = only(t, panel.Node{Kind: panel.Tabs, Value: "a", Options: []panel.Option{
		{Value: "a", Label: "A"}, {Value: "b", Label: "B"}, {Value: "c", Label: "C"},
	}})
	b.click("n/b")
	b.keys("ArrowRight", "ArrowRight", "ArrowLeft", "Home", "Tab")
	b.want("n=b", "n=c", "n=a", "n=c", "n=a")
	b.wantFocus("after")
}

func TestABareButtonIsNamedByATip(t *testing.T) {
	b := only(t, panel.Node{Kind: panel.Button, Icon: tickMark, Bare: true, Help: "More"})
	b.Move(b.rect("n").Centre())
	b.wait(tipDelay / 2)
	if b.tip.id != "" {
		t.Error("the tip came at once")
	}
	b.wait(tipDelay)
	if b.tip.id != "n" || b.find("n").tip != "Label\nMore" {
		t.Errorf("the tip is of %q and reads %q", b.tip.id, b.find("n").tip)
	}
	b.Move(paint.Point{})
	b.keys("Tab")
	b.wait(0)
	if b.tip.id != "n" {
		t.Error("no tip for the keyboard")
	}
	b.keys("Escape")
	b.wait(0)
	if b.tip.id != "" {
		t.Error("Escape leaves the tip")
	}
}

func TestChoiceByKeyboardAndMouse(t *testing.T) {
	options := []panel.Option{
		{Value: "a", Label: "Apple", Group: "Fruit"},
		{Value: "r", Label: "Red apple", Group: "Fruit"},
		{Value: "p", Label: "Red pear", Group: "Fruit"},
	}
	for i := range 60 {
		options = append(options, panel.Option{Value: strconv.Itoa(i), Label: fmt.Sprint("Number ", i), Group: "Numbers"})
	}
	b := only(t, panel.Node{Kind: panel.Choice, Value: "a", Options: options})
	b.keys("Tab", "ArrowDown", "ArrowDown", "Escape")
	b.want()
	b.keys("Enter", "End", "ArrowUp", "Enter")
	b.want("n=58")
	b.write("red p")
	b.keys("Enter")
	b.want("n=p")
	b.wait(2 * time.Second)
	b.write("rr")
	b.keys("Tab")
	b.want()
	b.wantFocus("after")

	row := func(i float64) paint.Point {
		r, _ := b.Bounds("menu/list")
		return paint.Point{X: r.Centre().X, Y: r.Y + (i+0.5)*rowHeight}
	}
	b.click("n")
	b.clickAt(row(0)) // a heading
	b.clickAt(row(2))
	b.want("n=r")
	b.click("n")
	b.Move(row(3))
	b.Wheel(-100, false)
	b.clickAt(row(64))
	b.want("n=59")
	b.click("n")
	if y := row(64).Y; y > b.bounds.H {
		t.Errorf("the chosen option opens out of view, at %v", y)
	}
	b.clickAt(paint.Point{X: 5, Y: 5})
	b.click("after")
	b.want("after=")
}

func TestFieldEditing(t *testing.T) {
	b := only(t, panel.Node{Kind: panel.Field, Value: "old"})
	b.keys("Tab")
	b.write("0,5 σ")
	b.set("n", "from the app")
	b.keys("ArrowLeft", "Backspace", "Home", "Delete", "End", "Enter")
	b.want("n=,5σ")

	b.write("lost")
	b.keys("Escape", "Tab")
	b.want()

	b.Key(Key{Name: "Tab", Shift: true})
	b.write("one two")
	b.Key(Key{Name: "ArrowLeft", Control: true, Shift: true})
	b.Key(Key{Name: "x", Control: true})
	b.keys("Home")
	b.copied += "\nand\n"
	b.Key(Key{Name: "v", Control: true})
	b.click("after")
	b.want("n=two andone ", "after=")

	r := b.rect("n")
	b.swipe(paint.Point{X: r.X + fieldMargin, Y: r.Centre().Y}, b.canvas.Width("two", b.font(panel.Plain)), 0)
	b.write("2")
	b.Blur()
	b.want("n=2 andone ")

	b.click("n")
	b.Press(r.Centre())
	b.Release(r.Centre())
	b.write("all")
	b.keys("Enter", "Escape", "s")
	b.want("n=all", "key Escape", "key s")
}

func TestAReadOnlyFieldCanBeCopied(t *testing.T) {
	b := sideBench(t, func(*bench) []panel.Node { return []panel.Node{{Kind: panel.Field, ID: "n", Value: "#link"}} })
	b.keys("Tab", "Backspace", "x")
	b.Key(Key{Name: "c", Control: true})
	if b.copied != "#link" {
		t.Errorf("copied %q", b.copied)
	}
}

func TestAClickSurvivesTheMessageThatLeavingAFieldBrings(t *testing.T) {
	b := sideBench(t, func(b *bench) []panel.Node {
		return []panel.Node{b.bound(panel.Node{Kind: panel.Field, ID: "n", Error: b.values["n"]}), b.button("after")}
	})
	b.keys("Tab", "x")
	b.click("after")
	b.want("n=x", "after=")
}

func TestSliderKeys(t *testing.T) {
	for _, c := range []struct{ from, key, want string }{
		{"0.2", "ArrowRight", "0.3"}, {"0.7", "ArrowDown", "0.6"}, {"0.1", "ArrowLeft", "0"},
		{"1.5875", "ArrowRight", "1.6"}, {"1.5875", "ArrowLeft", "1.5"}, {"0,5", "ArrowUp", "0.6"},
		{"1", "PageUp", "1.3"}, {"1", "Home", "-1"}, {"1", "End", "2.05"}, {"2.05", "ArrowLeft", "2"},
		{"50", "ArrowLeft", "2.05"}, {"50", "ArrowRight", ""}, {"-7", "ArrowRight", "-1"}, {"junk", "ArrowRight", "0.1"},
	} {
		b := only(t, panel.Node{Kind: panel.Slider, Value: c.from, Min: -1, Max: 2.05, Step: 0.1})
		b.keys("Tab", "Tab", c.key)
		if b.values["n"] != c.want {
			t.Errorf("%s from %s gives %q, want %q", c.key, c.from, b.values["n"], c.want)
		}
	}
}

func TestKnobsFollowThePointer(t *testing.T) {
	b := only(t, panel.Node{Kind: panel.Slider, Value: "2.5", Max: 10, Step: 1})
	track := trimmed(b.rect("n/knob"), knobSize/2, knobSize/2)
	at := func(share float64) paint.Point { return paint.Point{X: track.X + share*track.W, Y: track.Centre().Y} }
	b.clickAt(at(0.26))
	b.want()
	b.clickAt(at(0.8))
	b.want("n=8")
	b.swipe(at(0.8), track.W, 300)
	b.want("n=9", "n=10")

	b = only(t, panel.Node{Kind: panel.Timeline, Value: "0", Max: 1e6, Step: 1})
	b.click("n")
	b.keys("ArrowLeft", "End")
	b.want("n=500000", "n=499999", "n=1000000")
}

func TestWhereAKnobLies(t *testing.T) {
	for value, want := range map[string][2]float64{"0.125": {0.25, 1}, "15%": {0.3, 1}, "9": {1, 0}, "-1": {0, 0}, "": {0, 0}} {
		if share, within := shareOf(&panel.Node{Value: value, Max: 0.5, Step: 0.1}); share != want[0] || within != (want[1] == 1) {
			t.Errorf("%q lies at %v, within: %v", value, share, within)
		}
	}
}

func TestARefusedEntryLeavesTheKnobAndEscapeTakesItBack(t *testing.T) {
	b := sideBench(t, func(b *bench) []panel.Node {
		n := b.bound(panel.Node{Kind: panel.Slider, ID: "s", Label: "S", Value: "15", Max: 50, Step: 1})
		if n.Value == "abc" {
			n.Error, n.Accepted, n.Revert = "No.", "15", func() { b.set("s", "15") }
		}
		return []panel.Node{n}
	})
	b.set("s", "abc")
	b.click("s")
	b.keys("Escape")
	if b.Focus() != "s" || string(b.editor.text) != "15" {
		t.Errorf("after Escape the field holds %q", string(b.editor.text))
	}
	b.set("s", "abc")
	b.keys("ArrowUp")
	b.want("s=16")
}
