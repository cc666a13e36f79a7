//go:build toy

package app

import (
	"bytes"
	"image/png"
	"slices"
	"strings"
	"testing"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// The tests in tools/layers run this one, with the toy added to the list of markets.
func TestTheToyMarketIsShownInItsOwnWords(t *testing.T) {
	u := newUser(t, "#market=flipping&flip_premium=3&tick=200", Options{})
	u.sees("Flippers' premium")
	u.goTo(base.WatchTab)
	u.sees("A home that costs 100,000 to rebuild goes for", "Flippers have repainted")
	if words := u.words(); strings.Contains(words, "trial") || strings.Contains(words, "fair value") {
		t.Errorf("it borrows words: %s", words)
	}
	if overlay, chart := u.node("overlay"), u.node("choose-chart-1"); overlay.Value != "coats" || chart.Value != "paint" ||
		len(overlay.Options) != 1 || len(chart.Options) != 2 {
		t.Errorf("it offers %v and %v", overlay.Options, chart.Options)
	}
	if c := u.chart(1); c.X.Label != "Week" || c.Series[0].Label != "Repainted" || c.Series[0].Points[200].Y == 0 {
		t.Errorf("its own chart is %+v", c)
	}

	c := paint.NewCanvas(paint.NewAtlas(gofont.New()))
	u.node("map").Picture.Draw(c, c.Begin(900, 1000, 1))
	pixels, theme := c.Image(), plot.Light
	count := func(colour paint.Colour) (n int) {
		near := func(got uint8, want float32) bool { return max(float32(got)-255*want, 255*want-float32(got)) < 2 }
		for p := range slices.Chunk(pixels.Pix[:pixels.PixOffset(0, 800)], 4) { // above the legend
			if near(p[0], colour.R) && near(p[1], colour.G) && near(p[2], colour.B) {
				n++
			}
		}
		return n
	}
	flippers, oneCoat := count(theme.Series[plot.Green]), count(theme.Rising(0.5))
	if flippers < 500 || oneCoat < 500 || count(theme.Home) < 20*500 {
		t.Errorf("%d pixels of flippers, %d of homes with one coat and %d of plain homes", flippers, oneCoat, count(theme.Home))
	}

	u.set("set-flip_premium", "9")
	u.set("tick", "300")
	u.hasNumbersOf(u.address)
	u.goTo(base.InspectTab)
	u.press("next-buyer")
	u.sees("Family", "Owner", "Flips", "going_rate")
	u.goTo(base.ShareTab)
	u.press("export-png")
	if _, err := png.Decode(bytes.NewReader(u.saved["edem.png"])); err != nil {
		t.Error(err)
	}

	u.goTo(base.LabTab)
	u.press("run-band")
	u.until(func() bool { return u.find("band-export") != nil })
	u.sees("At week 500", "times rebuilding cost")
	u.press("run-sweep")
	u.until(func() bool { return u.find("sweep-export") != nil })
	u.press("sweep-as-table")
	if table := u.node("sweep-table"); table.Kind != panel.Table || table.Header[0] != "Flippers' premium, %" {
		t.Errorf("the sweep's table has %q", table.Header)
	}
	u.sees("going rate over rebuilding cost")
}

func TestTheToyStudyHasAForm(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.goTo(base.LabTab)
	u.press("peak-form")
	u.set("peak-seeds", "2-5")
	file := u.experiment("run-peak", "peak")
	u = u.reload()
	u.sees("The highest peak is", "4 of 4 runs")
	u.draw(u.node("peak").Picture)
	u.holds("peak-command", "edem peak '"+u.Player.Scenario().Link(-1)+"' --seeds 2-5")
	u.press("peak-report")
	if strings.Count(string(file), "\n") != 5 || !strings.Contains(string(u.saved["edem-peak.html"]), "<h1>The peaks") {
		t.Errorf("it exports %s, or a report without its title", file)
	}
}
