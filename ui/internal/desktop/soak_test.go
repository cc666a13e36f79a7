//go:build linux

package desktop

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"edem/core"
	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/ui/internal/app"
	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// jobless starts no experiments, which would run on through the other tests.
type jobless struct{ *app.App }

func (j jobless) Screen() (*panel.Screen, int) {
	screen, version := j.App.Screen()
	screen.Walk(func(n *panel.Node) {
		if strings.HasPrefix(n.ID, "run-") {
			n.Do = func(string) {}
		}
	})
	return screen, version
}

// windowless is the app and its view, with a host that changes nothing outside them.
func windowless(t testing.TB, argument string) (*app.App, *widgets.View) {
	typeface, h := gofont.New(), twinHost{&host{store: &store{window: window{Folder: t.TempDir()}}}, new([]byte), map[string]string{}}
	a := newApp(h, request{}, false, typeface)
	a.OpenText(argument)
	blank := &panel.Picture{Draw: func(*paint.Canvas, paint.Rect) {}}
	view := widgets.New(jobless{a}, h, typeface, func(string) *panel.Picture { return blank })
	h.show = func(*widgets.Dialog) {}
	view.Resize(usualWidth, usualHeight, 1)
	return a, view
}

func TestRandomInputLeavesEveryControlReachable(t *testing.T) {
	keys := []string{
		"Tab", "Tab", "Tab", "Enter", " ", "Escape", "ArrowLeft", "ArrowDown", "ArrowRight", "Home", "Backspace", "1", "b", "z",
	}
	for seed, preset := range core.Presets() {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		link := "#preset=" + preset.Name + "&tick=50"
		if s, _ := core.Preset(preset.Name); s.Get("warm_up") != "" {
			link += "&warm_up=1"
		}
		a, view := windowless(t, link)
		width, now := usualWidth, time.Now()
		for range 250 {
			at := paint.Point{X: random.Float64() * float64(width), Y: random.Float64() * usualHeight}
			switch choice := random.IntN(20); {
			case choice == 0:
				width = leastWidth + random.IntN(1500)
				view.Resize(width, usualHeight, 1)
			case choice == 1:
				view.Wheel(random.NormFloat64()*3, false)
			case choice == 2:
				view.Move(at)
			case choice == 3:
				view.Press(at)
			case choice == 4:
				view.Release(at)
			case choice < 10:
				view.Press(at)
				view.Release(at)
			default:
				view.Key(widgets.Key{Name: keys[random.IntN(len(keys))], Shift: random.IntN(6) == 0, Control: random.IntN(12) == 0})
			}
			now = now.Add(time.Second / 30)
			a.Update(now)
			if view.Update(now) {
				view.Draw()
			}
		}
		view.Blur()
		reached := map[string]bool{}
		for !reached[view.Focus()] {
			reached[view.Focus()] = true
			view.Key(widgets.Key{Name: "Tab"})
		}
		screen, _ := a.Screen()
		screen.Walk(func(n *panel.Node) {
			if n.Do != nil && !n.Disabled && !reached[n.ID] {
				t.Errorf("%s: Tab does not reach %s", preset.Name, n.ID)
			}
		})
	}
}

// BenchmarkFrame is all our own work in a frame of a playing run: simulating, describing,
// laying out and making triangles.
func BenchmarkFrame(b *testing.B) {
	a, view := windowless(b, "#preset=run1&ticks=1000000")
	for now := time.Now(); b.Loop(); now = now.Add(time.Second / 60) {
		a.Update(now)
		view.Update(now)
		view.Draw()
	}
}
