package app

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"edem/core/experiment"
	"edem/internal/plot"
	"edem/internal/table"
	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// askWhatMatters opens the form, and sets the runs in it.
func (u *user) askWhatMatters(runs string) {
	u.Helper()
	u.goTo(base.LabTab)
	u.press("sensitivity-form")
	u.set("sensitivity-runs", runs)
}

func TestWhatMattersHasTheLibrarysSharesThoughCancelledAndReloaded(t *testing.T) {
	u := newUser(t, "#preset=one-house&seed=4&ticks=50&tick=0", Options{})
	u.askWhatMatters("2000")
	u.set("sensitivity-range-sigma-from", "40") // above its other end, for now
	u.press("run-sensitivity")
	if u.jobOf(mattersName) != nil {
		t.Fatal("it ran with a range that is not the one shown")
	}
	u.sees("40 is not below 18.")
	u.set("sensitivity-range-sigma-to", "90%")
	if u.find("problem") != nil {
		t.Error("the complaint outlasts its cause")
	}
	u.press("run-sensitivity")
	u.until(func() bool { return runsDone(u.jobOf(mattersName)) > 0 })
	u.jobOf(mattersName).Cancel()
	u = u.reload()
	got := u.experiment("run-sensitivity", mattersName)

	s := u.Player.Scenario()
	ranges, _ := experiment.ParseRanges(s, "sigma=40:90", "bids=4:6")
	sweep, _ := experiment.NewSensitivity(s, 2000, ranges...)
	indices, _ := experiment.Runner{}.Sensitivity(t.Context(), sweep, "log10_outcome")
	shares, _ := indices.Shares()
	for _, share := range shares {
		first, total := share.First, share.Total
		line := table.AppendValues([]byte(share.Key), []float64{first.Value, first.Low, first.High, total.Value, total.Low, total.High})
		if !bytes.Contains(got, append(line, '\n')) {
			t.Errorf("%s is not in\n%s", line, got)
		}
	}
	sigma := plot.Estimate(shares[0].First)
	u.sees("“Disagreement” matters most, with a share of "+sigma.Text(), unbroken(sigma.Text()))
	u.holds("sensitivity-command", "edem sensitivity '"+s.Link(-1)+"' --vary sigma=40:90 --vary bids=4:6 --runs 2000")
	u.draw(u.node(mattersName).Picture)
	u.press("sensitivity-as-table")
	chance := plot.Estimate(shares[2].Total)
	u.sees("90 | "+unbroken(sigma.Text()), "any seed | "+unbroken(plot.Estimate(shares[2].First).Text())+" | "+unbroken(chance.Text()))
	u.sees("reshuffles the luck")
	u.OpenText("run1")
	u.goTo(base.LabTab)
	u.ask("sensitivity")
	u.sees("with other settings than the live run")
}

func unbroken(text string) string { return strings.ReplaceAll(text, " to ", "\u00a0to\u00a0") }

func TestWhatMattersTellsOfNoVarianceOfStoppedRunsAndOfShocks(t *testing.T) {
	for link, want := range map[string]string{
		"#preset=run6&ticks=0&tick=0": "nothing to share out",
		linkWith(shortRun, "knobs.part", "1", "rules.bid", "estimate / (part > 0.84)"):    "the rest are not typical",
		linkWith(shortRun, "knobs.part", "1", "rules.bid", "estimate / (part > 1.19999)"): "33 of 33 groups",
		"#preset=run5a&ticks=3100&tick=0":                                                 " until tick 3,000",
	} {
		u := newUser(t, link, Options{})
		u.askWhatMatters("300")
		u.experiment("run-sensitivity", mattersName)
		u.sees(want)
		u.draw(u.node(mattersName).Picture)
	}
}

func TestWhatMattersTakesOtherKeysAndColumns(t *testing.T) {
	u := newUser(t, shortRun, Options{})
	u.askWhatMatters("300")
	u.press("sensitivity-range-epoch-remove")
	if !slices.ContainsFunc(u.node("sensitivity-add").Options, func(o panel.Option) bool { return o.Value == "sellers" }) {
		t.Error("the sellers are not offered")
	}
	u.set("sensitivity-add", "fair_spread")
	u.set("sensitivity-column", "total_bids")
	lines := strings.Split(string(u.experiment("run-sensitivity", mattersName)), "\n")
	if !strings.HasSuffix(u.node("sensitivity-command").Value, "--vary fair_spread=0:9 --column total_bids --runs 296") ||
		slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "epoch") }) {
		t.Errorf("%s gave %q", u.node("sensitivity-command").Value, lines)
	}
	u.sees("Bids: what matters")
}

func TestWhatMattersGivesNoSharesOfAnOutcomeThatFewRunsMove(t *testing.T) {
	u := newUser(t, linkWith("#preset=run6&ticks=1&tick=0", "knobs.a", "0.5", "measures.k", "a > 0.5995"), Options{})
	u.askWhatMatters("900")
	u.set("sensitivity-column", "k")
	file := u.experiment("run-sensitivity", mattersName)
	answer := u.node("sensitivity-answer").Label
	if strings.Contains(answer, "matters most") || !bytes.HasSuffix(file, []byte("\nseed,,,,,,\n")) {
		t.Errorf("%s\n%s", answer, file)
	}
}
