package widgets

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

func TestTabVisitsEveryControlInViewAndComesRound(t *testing.T) {
	want := []string{
		"preset", "Copy link", "theme", "overlay", "follow", "map", "price", "tabs",
		"sigma/help", "sigma", "sigma/knob", "buyers", "buyers/knob", "seed", "trails", "trails/help", "more", "name", "link", "Restart",
		"Dismiss", "play", "Step", "timeline", "speed/knob", "speed", "preset",
	}
	for _, size := range [][2]int{{1280, 760}, {360, 740}} {
		b := newBench(t, sample)
		b.Resize(size[0], size[1], 1)
		before := b.image("")
		for _, id := range want {
			b.keys("Tab")
			b.wantFocus(id)
			b.rect(id)
			after := b.image("")
			if bytes.Equal(before.Pix, after.Pix) {
				t.Errorf("%v: the focus on %s does not show", size, id)
			}
			before = after
		}
		for _, id := range slices.Backward(want[:len(want)-1]) {
			b.Key(Key{Name: "Tab", Shift: true})
			b.wantFocus(id)
			b.rect(id)
		}
		b.want()
	}
}

func TestFocusOutlivesItsControl(t *testing.T) {
	b := sideBench(t, func(b *bench) []panel.Node {
		nodes := []panel.Node{b.button("first"), b.button("next"), b.button("remove"), b.button("last")}
		if _, pressed := b.values["next"]; pressed {
			nodes[1] = panel.Node{Kind: panel.Button, ID: "step", Label: "Step 2", Focus: true}
		}
		if _, pressed := b.values["remove"]; pressed {
			nodes = []panel.Node{nodes[0], {Label: "Step 2"}, nodes[3]}
		}
		return nodes
	})
	b.keys("Tab", "Tab", "Enter")
	b.wantFocus("step")
	b.keys("Tab", "Enter", "Tab")
	b.want("next=", "remove=")
	b.wantFocus("last")
}

func TestUnusedKeysReachTheApp(t *testing.T) {
	b := newBench(t, sample)
	b.keys(" ", "ArrowRight")
	b.Resize(1280, 1600, 1)
	b.click("name")
	b.Key(Key{Name: "s", Control: true})
	b.keys("s", " ")
	b.want("key  ", "key ArrowRight", "key s")
}

func longColumn(b *bench) (nodes []panel.Node) {
	for i := range 60 {
		n := b.button(fmt.Sprint(i))
		n.Spotlit = b.values["spotlit"] == n.ID
		nodes = append(nodes, n)
	}
	return nodes
}

func TestAColumnScrollsEveryWay(t *testing.T) {
	for name, scroll := range map[string]func(b *bench){
		"wheel":     func(b *bench) { b.Move(b.rect("3").Centre()); b.Wheel(-50, false) },
		"drag":      func(b *bench) { b.swipe(b.rect("9").Centre(), 0, -3000) },
		"thumb":     func(b *bench) { b.swipe(b.rect("scroll/side").Centre(), 0, 400) },
		"End":       func(b *bench) { b.keys("Tab", "End") },
		"PageDown":  func(b *bench) { b.keys("Tab", "PageDown", "PageDown", "PageDown") },
		"focus":     func(b *bench) { b.Key(Key{Name: "Tab", Shift: true}) },
		"spotlight": func(b *bench) { b.set("spotlit", "59") },
	} {
		b := sideBench(t, longColumn)
		if _, visible := b.Bounds("59"); visible {
			t.Fatal("the column is too short to test")
		}
		scroll(b)
		if _, visible := b.Bounds("59"); !visible || len(b.sent) > 0 {
			t.Errorf("%s: the end is in view: %v; sent %q", name, visible, b.sent)
		}
	}
}

func TestASpotlightDoesNotScrollItsLessonAway(t *testing.T) {
	b := newBench(t, func(b *bench) panel.Screen {
		return panel.Screen{Guide: []panel.Node{b.button("answer")}, Side: longColumn(b)}
	})
	b.set("spotlit", "59")
	b.rect("answer")
}

func TestAColumnOfTextScrollsByKeyboard(t *testing.T) {
	b := sideBench(t, func(*bench) []panel.Node {
		return []panel.Node{{Kind: panel.Table, Rows: slices.Repeat([][]string{{"a", "1"}}, 100)}}
	})
	b.keys("Tab", "ArrowDown")
	if b.offsets["side"] != 40 {
		t.Errorf("scrolled by %v", b.offsets["side"])
	}
}

func TestPicturesReceiveGesturesAndKeys(t *testing.T) {
	var got []panel.Pointer
	picture := &panel.Picture{
		Height: 300, Pans: true, Key: func(name string) bool { return name == "+" },
		Draw:  func(*paint.Canvas, paint.Rect) {},
		Point: func(p panel.Pointer) { got = append(got, p) },
	}
	b := sideBench(t, func(b *bench) []panel.Node {
		return append([]panel.Node{{Kind: panel.Drawing, ID: "map", Picture: picture}}, longColumn(b)...)
	})
	at := b.rect("map").Centre()
	expect := func(want panel.Pointer) {
		t.Helper()
		if !slices.Contains(got, want) {
			t.Errorf("%v lacks %v", got, want)
		}
		got = nil
	}
	b.clickAt(at)
	expect(panel.Pointer{Gesture: panel.Tap, At: at})
	b.Wheel(1, false)
	expect(panel.Pointer{Gesture: panel.Zoom, At: at, Factor: 1.2})
	b.swipe(at, 0, -100)
	expect(panel.Pointer{Gesture: panel.Drag, At: paint.Point{X: at.X, Y: at.Y - 100}, By: paint.Point{Y: -10}})
	b.Move(paint.Point{})
	expect(panel.Pointer{Gesture: panel.Leave})
	b.keys("+", "x")
	b.want("key x")

	picture.Pans = false
	acts := func(p panel.Pointer) bool { return p.Gesture > panel.Leave }
	b.swipe(at, 0, -100)
	if b.offsets["side"] != 100 || slices.ContainsFunc(got, acts) {
		t.Errorf("a picture that does not pan got %v, and its column scrolled by %v", got, b.offsets["side"])
	}
}

func TestADialogTakesAllInputAndGivesTheFocusBack(t *testing.T) {
	b := newBench(t, sample)
	b.click("Step")
	b.want("Step=")
	list := b.bound(panel.Node{Kind: panel.Choice, ID: "list", Value: "b",
		Options: []panel.Option{{Value: "a", Label: "A"}, {Value: "b", Label: "B"}}})
	b.Show(&Dialog{
		List: &list, Below: []panel.Node{b.bound(panel.Node{Kind: panel.Field, ID: "path", Focus: true})},
		Accept: func() { b.sent = append(b.sent, "accept") }, Cancel: func() { b.Show(nil) },
	})
	b.wantFocus("path")
	b.keys("x", "Enter", "Tab", "Enter", "ArrowDown", "Enter", "ArrowRight", "Tab")
	b.want("path=x", "accept", "list=a", "list=b", "accept")
	b.wantFocus("path")
	b.click("play")
	b.keys("Escape")
	b.want()
	b.wantFocus("Step")
}

func TestANewProblemComesIntoViewOnAStackedScreen(t *testing.T) {
	b := newBench(t, func(b *bench) panel.Screen {
		screen := panel.Screen{Side: longColumn(b)}
		if _, failed := b.values["59"]; failed {
			screen.Banner = []panel.Node{{Kind: panel.Row, Style: panel.Problem, Children: []panel.Node{b.button("Dismiss")}}}
		}
		return screen
	})
	b.Resize(400, 600, 1)
	b.keys("End")
	b.click("59")
	b.rect("Dismiss")
	b.keys("End")
	b.click("58")
	b.rect("58")
}

func TestALessonOrADrawerOpensInViewOnAStackedScreen(t *testing.T) {
	b := newBench(t, func(b *bench) panel.Screen {
		screen := panel.Screen{Stage: longColumn(b)}
		switch b.values["open"] {
		case "tabs":
			screen.Side = []panel.Node{{Kind: panel.Tabs, ID: "tabs", Value: "a", Options: []panel.Option{{Value: "a", Label: "A"}}}}
		case "answer":
			screen.Guide = []panel.Node{b.button("answer")}
		}
		return screen
	})
	b.Resize(400, 600, 1)
	for _, id := range []string{"tabs", "answer"} {
		b.set("open", id)
		b.rect(id)
	}
}

func TestAFoldAtTheFootOfAColumnShowsWhatItOpens(t *testing.T) {
	b := sideBench(t, func(b *bench) []panel.Node {
		fold := b.bound(panel.Node{Kind: panel.Fold, ID: "more", Label: "More"})
		_, fold.On = b.values["more"]
		if fold.On {
			fold.Children = []panel.Node{b.button("inside")}
		}
		return append(longColumn(b), fold)
	})
	b.keys("Tab", "End")
	b.click("more")
	b.rect("inside")
}

func TestANewStepOrTabIsReadFromTheTop(t *testing.T) {
	b := newBench(t, func(b *bench) panel.Screen {
		next := b.button("next" + b.values["step"])
		next.Focus = true
		return panel.Screen{
			Guide: []panel.Node{{Label: strings.Repeat("A long explanation. ", 200)}, next},
			Side:  []panel.Node{b.bound(panel.Node{Kind: panel.Tabs, ID: "tabs", Children: longColumn(b)})},
		}
	})
	b.keys("Tab")
	b.click("next")
	for _, topic := range []string{"step", "tabs"} {
		b.Move(b.rect("scroll/side").Centre())
		b.Wheel(-100, false)
		b.rect("59")
		b.set(topic, "2")
		b.wantFocus("next2")
		if b.offsets["side"] != 0 {
			t.Errorf("still scrolled after new %s: %v", topic, b.offsets)
		}
	}
}
