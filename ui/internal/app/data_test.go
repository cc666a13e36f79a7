package app

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
	"edem/internal/address"
	"edem/internal/plot"
	"edem/ui/internal/app/base"
	"edem/ui/internal/dataset"
)

const smallTown = "#market=mortgage&width=8&height=8&warm_up=1&ticks=5400"

// priceFile has a column of yearly prices from 1990 for each name.
func priceFile(years int, names ...string) string {
	text := "date," + strings.Join(names, ",") + "\n"
	for year := range years {
		text += fmt.Sprint(1990+year, "-01-01")
		for i := range names {
			text += fmt.Sprintf(",%.2f", float64(100*(i+1))*math.Exp(0.02*float64(year)+0.1*math.Sin(float64(year))))
		}
		text += "\n"
	}
	return text
}

func (u *user) drop(name, text string) {
	u.Open(memoryFile{name: name, text: text})
	u.arrive()
}

func (u *user) mainLines() []plot.Series {
	return u.watch.Charts.Build(u.watch.Charts.OnShow()[0]).Series
}

func (u *user) realLine() plot.Series {
	u.Helper()
	i := slices.IndexFunc(u.mainLines(), func(s plot.Series) bool { return strings.HasPrefix(s.Label, "Leeds") })
	if i < 0 {
		u.Fatalf("the main chart lacks the series: %s", u.words())
	}
	return u.mainLines()[i]
}

func TestAFileIsToldByWhatItHolds(t *testing.T) {
	prices := priceFile(5, "a")
	for _, c := range []struct {
		name, text string
		want       bool
	}{
		{"download", prices, true}, {"a.txt", "Index, 2015=100\nQ1=first\n" + prices, true}, {"a.CSV", "", true},
		{"a.txt", strings.Join(strings.Split(prices, ""), "\x00"), true}, {"a.txt", strings.ReplaceAll(prices, "\n", "\r"), true},
		{"book", "PK\x03\x04", true}, {"a.tsv.gz", "\x1f\x8b\x08", true}, {"a.docx", "PK\x03\x04", false}, {"a.toml", prices, false},
		{"a.csv", "market = 'speculative'\nsigma = 3\n", false}, {"a.txt", "# 1\n# 2\n# 3\npreset = 'run6'", false},
		{"a.txt", "sigma: 3\nseed: 2\n", false}, {"link.txt", "https://example.org/#v=1&preset=run6&end", false},
		{"a.txt", teachersLesson, false}, {"a.txt", "", false},
	} {
		if got := holdsSeries(c.name, []byte(c.text)); got != c.want {
			t.Errorf("%s with %q holds a series: %v", c.name, c.text, got)
		}
	}
}

func TestOneOfManySeriesIsFoundAndSurvivesAReload(t *testing.T) {
	var names []string
	for i := range 60 {
		names = append(names, fmt.Sprintf("Town %c%c", 'a'+i/26, 'a'+i%26))
	}
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("my towns.csv", priceFile(15, append(names, "Leeds")...))
	u.sees("61 choices", "The first 40")
	u.set("data-search", " LEE ")
	u.sees("1 of 61 match")
	u.press(u.node("data-answers").Children[0].ID)
	for _, u := range []*user{u, u.reload()} {
		u.goTo(base.DataTab)
		u.sees("15 yearly values, from 1990 (6100)", "never leaves")
		flags := u.lab.Data.Set.Flags()
		if !strings.HasPrefix(flags, "--data 'my towns.csv' --column ") || strings.Contains(u.address, "series") {
			t.Errorf("%s at %s", flags, u.address)
		}
	}
	u.drop("notes.csv", "nothing\nto\nread\n")
	u.sees("No table of dates and values", "Point at the series", "Choose one of the series")
	u.press("data-cancel", "data-remove")
	if again := u.reload(); !again.lab.Data.Set.Prices.Empty() {
		t.Error("a removed series came back")
	}
}

func TestTheSeriesMeetsTheRunWhereItStarts(t *testing.T) {
	for link, want := range map[string][2]float64{ // the ticks of its ends
		smallTown + "&tick=800":               {0, 14 * 360},
		smallTown + "&tick=800&start=1988-01": {2 * 360, 16 * 360},
		smallTown + "&tick=800&start=2000-01": {0, 4 * 360},
		smallTown + "&tick=800&start=2020-01": {0, 14 * 360},
	} {
		u := newUser(t, link, Options{})
		u.drop("a.csv", priceFile(15, "Leeds"))
		points, own := u.realLine().Points, u.mainLines()[0].Points
		meets := own[slices.IndexFunc(own, func(p plot.XY) bool { return p.X >= want[0] })]
		if points[0] != meets || points[len(points)-1].X != want[1] {
			t.Errorf("%s: from %v to %v, and the run has %v", link, points[0], points[len(points)-1], meets)
		}
	}
	u := newUser(t, "#preset=run6&tick=0", Options{})
	u.drop("a.csv", priceFile(15, "Leeds"))
	u.sees("no calendar")
	u.set("data-ticks", "100")
	if line := u.realLine(); math.Abs(line.Points[14].Y/100_000-1) > 1e-9 || !strings.Contains(line.Label, "less its trend") {
		t.Errorf("at first it is %+v", line)
	}
	u.set("data-trend", "true")
	u = u.reload()
	u.goTo(base.DataTab)
	if last := u.realLine().Points[14]; last.X != 1400 || math.Abs(math.Log(last.Y/100_000)-(0.28+0.1*math.Sin(14))) > 1e-4 {
		t.Errorf("with its trend it ends at %v", last)
	}
	u.set("data-ticks", "")
	u.press("data-calendar")
	u.realLine()
}

func TestARunOpenedForASeriesSpansItAndIsNoForecast(t *testing.T) {
	for _, start := range []string{"", "&start=1980-01", "&start=1990-01"} {
		u := newUser(t, smallTown+start+"&tick=0", Options{})
		u.drop("a.csv", priceFile(15, "Leeds"))
		u.sees("Run the model from 1990 to 2004")
		u.press("data-align")
		if s := u.Player.Scenario(); s.Get("start") != "1990-01" || s.Ticks() != 14*360 || u.find("data-align") != nil {
			t.Errorf("the run is %s", s.Link(-1))
		}
		u.press("data-remove")
		if !strings.Contains(u.mainLines()[0].Note, "not a forecast") {
			t.Errorf("on real dates the price is called %q", u.mainLines()[0].Note)
		}
	}
}

func TestADroppedFileReplacesNoSeriesUnasked(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	older := u.visitor(t, "", Options{})
	u.drop("a.csv", priceFile(15, "Leeds"))
	for _, tab := range []*user{older, u} {
		tab.drop("cpi.csv", priceFile(15, "CPI"))
		tab.sees("What is it for?")
		if tab.reload().lab.Data.Set.Title() != "Leeds" {
			t.Fatal("the index has replaced the city")
		}
	}
	u.press("data-as-index")
	if u.reload().lab.Data.Set.Flags() != "--data a.csv --deflate cpi.csv" {
		t.Error(u.lab.Data.Set.Flags())
	}
	u.set("data-link", "true")
	u.press("copy-link")
	newUser(t, u.clipboard, Options{}).sees("Leeds, deflated")
}

// choose gives a file to one of the Data tab's buttons.
func (u *user) choose(button, name, text string) {
	u.Helper()
	u.picks, u.saved[name] = name, []byte(text)
	u.press(button)
}

// deflatedLeeds has chosen one of two cities, deflated it and cut it.
func deflatedLeeds(t *testing.T) *user {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("towns.csv", priceFile(20, "Leeds", "York"))
	u.press("data-answer-0", adjustFold)
	u.set(fromID, "1992")
	u.set(toID, "2007")
	u.choose("data-deflate", "cpi.csv", priceFile(20, "CPI"))
	return u
}

func TestRemovingOrReplacingASeriesCanBeUndone(t *testing.T) {
	for name, lose := range map[string]func(*user){
		"removed":  func(u *user) { u.press("data-remove") },
		"replaced": func(u *user) { u.choose("data-choose", "b.csv", priceFile(15, "Hull")) },
		"inflated": func(u *user) { u.press("data-inflate") },
	} {
		u := deflatedLeeds(t)
		want := u.lab.Data.Set.Record()
		lose(u)
		u = u.reload()
		u.goTo(base.DataTab)
		u.press(u.earlier("deflated, 1992 to 2007"))
		if u.reload().lab.Data.Set.Record() != want {
			t.Errorf("%s, it came back as %s", name, u.lab.Data.Set.Record())
		}
	}
	u := deflatedLeeds(t)
	u.press("data-remove", "earlier-series-1-delete", "earlier-series-1-for-good")
	u.Flush()
	if strings.Contains(u.texts[dataName], "Leeds") || u.find("earlier-series-1") != nil {
		t.Errorf("a deleted series stays: %s", u.texts[dataName])
	}
}

func TestEachTabKeepsItsOwnSeries(t *testing.T) {
	a := newUser(t, smallTown+"&tick=0", Options{})
	a.drop("a.csv", priceFile(15, "Leeds"))
	b := a.visitor(t, smallTown+"&tick=0", Options{})
	a.press(adjustFold)
	a.choose("data-deflate", "cpi.csv", priceFile(15, "CPI"))
	b.goTo(base.DataTab)
	b.set("data-trend", "true")
	b.choose("data-choose", "b.csv", priceFile(15, "Hull"))
	b.earlier("deflated")
	if ours, theirs := a.reload().lab.Data.Set.Flags(), b.reload().lab.Data.Set.Flags(); ours != "--data a.csv --deflate cpi.csv" ||
		theirs != "--data b.csv" {
		t.Errorf("the tabs have %s and %s", ours, theirs)
	}
}

func TestAnotherSeriesIsDeflatedAndCutAsTheLastWas(t *testing.T) {
	const alike = " --deflate cpi.csv --from 1992 --to 2007"
	u := deflatedLeeds(t)
	u.press("data-rechoose", "data-answer-1")
	if u.lab.Data.Set.Flags() != "--data towns.csv --column York"+alike {
		t.Error(u.lab.Data.Set.Flags())
	}
	u.choose("data-choose", "hull.csv", priceFile(20, "Hull"))
	u.sees("as its file has it, unlike “York” (deflated, 1992 to 2007)")
	u.press("data-alike")
	if u.lab.Data.Set.Flags() != "--data hull.csv"+alike {
		t.Error(u.lab.Data.Set.Flags())
	}
}

func TestAnotherRegionKeepsTheRestOfTheRecipe(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("a.csv", "Town;Year;Flats;Houses\nA;2004;1,234;5,678\nA;2005;1,345;5,789\nB;2004;2,234;6,678\nB;2005;2,345;6,789\n")
	u.press("data-answer-1", "data-answer-0", "data-answer-0", "data-rechoose", "data-answer-1")
	for _, u := range []*user{u, u.reload()} {
		if flags := u.lab.Data.Set.Flags(); flags != "--data a.csv --column Houses --decimal point --where Town=B" {
			t.Error(flags)
		}
	}
}

// keys presses some in a picture.
func (u *user) keys(id string, names ...string) {
	u.Helper()
	for _, name := range names {
		if !u.node(id).Picture.Key(name) {
			u.Fatalf("%s is not used", name)
		}
		u.until(func() bool { return !u.isReading() })
	}
}

func TestAFileThatCannotBeProposedIsReadByPointing(t *testing.T) {
	const down, right = "ArrowDown", "ArrowRight"
	for text, c := range map[string]struct {
		keys  []string
		flags string
	}{
		"Survey\nKey,When,Sales,Price\n7,1975,3,9.5\n2,1961,1,2.5\n5,1999,4,56.5\n": {
			[]string{down, down, right, "Enter", right, "Enter", right, "Enter"},
			"--column '#4' --row 3 --date-column '#2'",
		},
		"Survey\n,1975,1961,1999\nNorth,1,2,3\nSouth,9.5,2.5,56.5\n": {
			[]string{down, right, "Enter", down, down, "Enter"}, "--column '#2' --row 4 --date-row 2",
		},
	} {
		u := newUser(t, smallTown+"&tick=0", Options{})
		u.drop("odd.csv", text)
		u.sees("No table of dates and values")
		u.keys("data-grid", c.keys...)
		const summary = "3 yearly values, from 1961 (2.5) to 1999 (56.5)"
		u.sees(summary)
		u.draw(u.node("data-grid").Picture)
		if !u.lab.Data.Set.Prices.Empty() {
			t.Error("the series is in use before it was taken")
		}
		u.press("data-use")
		if set := u.reload().lab.Data.Set; set.Flags() != "--data odd.csv "+c.flags || set.Prices.Series.Summary() != summary {
			t.Errorf("%s gives %s", set.Flags(), set.Prices.Series.Summary())
		}
	}
}

func TestTheEncodingIsChosenBesideTheGrid(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("a.csv", "Rok;Cena w z\xb3\n2004;1\n2005;2\n")
	u.press("data-table")
	u.set("data-encoding", "windows-1250")
	u.press("data-use")
	if set := u.lab.Data.Set; set.Title() != "Cena w zł" || set.Flags() != "--data a.csv --encoding windows-1250" {
		t.Errorf("%s gives %s", set.Flags(), set.Title())
	}
}

func TestARefusedYearStopsWhatWouldUseTheOldOne(t *testing.T) {
	u := deflatedLeeds(t)
	u.press("data-inflate")
	u.set(toID, "2O19")
	clear(u.saved)
	link := u.Player.Link()
	u.press("data-export", "data-align", "data-deflate", "data-rechoose", adjustFold, "run-fit")
	u.set("data-link", "true")
	u.hasErrorsAt(toID)
	if u.jobOf(fitName) != nil || len(u.saved) > 0 || u.Player.Link() != link || u.find("data-cancel") != nil ||
		u.node("data-link").On {
		t.Errorf("something went ahead: %s", u.words())
	}
	for _, years := range [][4]string{{toID, "1995", fromID, "1991"}, {fromID, "2000", toID, "2005"}, {toID, "1995", fromID, "1991"}} {
		u.set(years[0], years[1])
		u.set(years[2], years[3])
		u.hasErrorsAt()
		if !strings.Contains(u.lab.Data.Set.Flags(), years[1]) || !strings.Contains(u.lab.Data.Set.Flags(), years[3]) {
			t.Errorf("%v gives %s", years, u.lab.Data.Set.Flags())
		}
	}

	u = newUser(t, "#preset=run6&tick=0", Options{})
	u.goTo(base.DataTab)
	u.set(ticksID, "l00")
	u.press("fit-like-uk")
	if u.jobOf(fitName) != nil {
		t.Error("a fit ran with another length of year than the one shown")
	}
}

func TestAFilesNameIsOneWordOfTheFitsCommand(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("it's; echo HI\n.csv", priceFile(15, "Leeds"))
	u.press("run-fit", "fit-cancel")
	if command := u.node("fit-command").Value; !strings.Contains(command, ` --data $'it\047s\073\040echo\040HI\012.csv' --out `) {
		t.Error(command)
	}
}

func TestAFittedScenarioBringsItsSeries(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("mine.csv", priceFile(13, "York"))
	best := "preset = 'run6'\n[provenance]\ncommand = 'fit'\nticks_per_year = '20'\nseries = '1;yearly;20000101:1,2,3;Leeds'\n"
	u.drop("best.toml", best)
	if u.realLine().Points[2].X != 40 {
		t.Errorf("the series is %+v", u.realLine())
	}
	u.drop("uk.toml", "preset = 'run6'\n[provenance]\ncommand = 'fit'\nlike = 'uk'\n")
	u.sees("York")
	u.drop("best.toml", strings.Replace(best, "yearly", "oops", 1))
	u.sees("The run is open, but not its series", "York")
}

func TestTheRunsStatisticsAreThoseThatAFitWouldTake(t *testing.T) {
	u := newUser(t, smallTown+"&tick=5400", Options{})
	u.drop("a.csv", priceFile(15, "Leeds"))
	f, _ := fit.New(u.Player.Scenario(), u.lab.Data.Target, 0, 100, fit.UsualRanges(u.Player.Scenario())...)
	run, _ := f.Simulate(t.Context(), experiment.Runner{}, 80, nil) // the first check, whose prices follow its moments
	logs := u.lab.Data.RunLogs()
	for i, want := range run[len(fit.Moments()):] {
		if math.Abs(logs[i]-logs[0]-want) > 0.01 { // the history keeps every sixteenth day
			t.Errorf("year %d: %v, and exactly %v", i, logs[i]-logs[0], want)
		}
	}
	if swing := u.node("data-statistics").Rows[0]; swing[2] != fit.Moments()[0].Format(u.lab.Data.Target.Measure(logs)[0]) {
		t.Errorf("the table has %v", swing)
	}
}

func TestASeriesIsCutAndDeflated(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("-a.csv", priceFile(20, "Leeds"))
	u.press("data-adjust")
	u.set("data-from", "2030")
	u.sees("leave none", "20 yearly")
	u.set("data-from", "2000")
	u.sees("10 yearly", "too short to fit")
	u.picks, u.saved["cpi.csv"] = "cpi.csv", []byte(priceFile(20, "CPI"))
	u.press("data-deflate")
	again := u.reload()
	s, _ := again.lab.Data.Set.Series()
	if slices.Max(s.Values)-slices.Min(s.Values) > 1e-9 || len(s.Values) != 10 {
		t.Errorf("prices over themselves are %v", s.Values)
	}
	if flags := again.lab.Data.Set.Flags(); flags != "--data ./-a.csv --deflate cpi.csv --from 2000" {
		t.Error(flags)
	}
	u.picks, u.saved["short.csv"] = "short.csv", []byte(priceFile(17, "CPI"))
	u.press("data-inflate", "data-deflate")
	u.sees("7 yearly", "Another 3 are left out")
}

func TestASeriesIsInALinkOnlyOnRequest(t *testing.T) {
	u := newUser(t, smallTown+"&tick=30", Options{})
	u.drop("secret.csv", priceFile(15, "Leeds"))
	u.press("copy-link")
	plain := u.clipboard
	u.set("data-link", "true")
	u.press("copy-link")
	if address.Series(plain) != "" || !slices.Equal(rowOf(t, u.clipboard), rowOf(t, plain)) {
		t.Errorf("%s and then %s", plain, u.clipboard)
	}
	if again := u.reload(); strings.Contains(again.words(), "came in a link") || !again.node("data-link").On {
		t.Errorf("a reload gives %s", again.words())
	}

	friend := newUser(t, "", Options{})
	friend.drop("mine.csv", priceFile(13, "York"))
	friend.OpenText(u.clipboard)
	friend.sees("came in a link", "15 yearly")
	friend.realLine()
	if strings.Contains(friend.words(), "secret") || friend.jobOf(fitName) != nil {
		t.Errorf("the friend sees %s", friend.words())
	}
	friend.press("data-remove")
	friend.sees("York")

	for _, bad := range []string{"x", strings.Repeat("A", 1<<20), address.Series(u.clipboard)[:40]} {
		friend.OpenText(address.WithSeries(plain, bad))
		friend.sees("The run is open, but not its series", "York")
	}
	u.choose("data-choose", "other.csv", priceFile(15, "Hull"))
	if u.lab.WithSeries(plain) != plain {
		t.Error("another series went into the link unasked")
	}
}

func TestNoSeriesInALinkUpsetsTheCharts(t *testing.T) {
	for _, text := range []string{
		"100000;1;monthly;10101:1e-300,99991201:1e308;", "1;1;yearly;20000101:-1.7e308,1.7e308;", "0;1;daily;20000101:0;",
		"1;1;yearly;20000101:5e-324,1e-323;", "1;1;yearly;20000101:1,3e307;", "1;1;monthly;10000101:" + strings.Repeat("1,2,", 5999) + "3;",
	} {
		for _, run := range []string{"#v=1&preset=run6&tick=40&end", "#v=1&preset=run1&tick=40&end", smallTown + "&tick=40&end"} {
			u := newUser(t, address.WithSeries(run, base64.RawURLEncoding.EncodeToString([]byte(text))), Options{})
			u.draw(u.node("data-preview").Picture)
			u.draw(u.node("chart-0").Picture)
			u.sees("came in a link")
			u.press("data-preview-as-table", "chart-0-as-table")
		}
	}
}

func TestAStoredSeriesThatCannotBeReadIsSetAside(t *testing.T) {
	store := storing("")
	store.texts[dataName] = "edem-data 1\nprices 1;yearly;oops\nend\n"
	u := store.visitor(t, "", Options{})
	u.sees("could not be reopened")
	u.drop("a.csv", priceFile(15, "Leeds"))
	if set, err := dataset.Parse(store.texts[dataName]); err != nil || set.Title() != "Leeds" || store.texts["data.unreadable-1"] == "" {
		t.Errorf("%v: %v", err, store.texts)
	}
}

func TestAFitThatIsCarriedOnGivesTheLibrarysNumbers(t *testing.T) {
	u := newUser(t, smallTown+"&tick=0", Options{})
	u.drop("a.csv", priceFile(15, "Leeds"))
	u.press("fit-form")
	u.set("fit-runs", "100")
	u.press("run-fit", "fit-cancel")
	u = u.reload()
	u.press("fit-resume")
	u.until(u.jobOf(fitName).Done)

	run := u.Player.Scenario()
	f, _ := fit.New(run, u.lab.Data.Target, 0, 100, fit.UsualRanges(run)...)
	posterior, checks, err := f.Run(t.Context(), experiment.Runner{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	verdict := posterior.Verdict(checks)
	u = u.reload()
	u.sees(slices.Concat([]string{verdict.Headline, "not a forecast"}, verdict.Keys, verdict.Fits, verdict.Misses)...)
	u.draw(u.node(fitName).Picture)

	u.press("watch-fit")
	best, _ := posterior.Best()
	best, _ = best.With(core.Setting{Key: "name", Value: "The fitted market"}, core.Setting{Key: "start", Value: "1990-01"})
	u.realLine()
	if !u.Player.Scenario().Equal(best) || !u.Player.Playing || u.find("map") == nil {
		t.Errorf("watching %s", u.Player.Link())
	}
	if line := u.realLine(); math.Abs(line.Points[14].Y/line.Points[0].Y-1) > 1e-9 || !strings.Contains(line.Label, "less its trend") {
		t.Errorf("beside the fitted market the series is %+v", line)
	}
	if u.find("data-align") != nil {
		t.Error("the fitted market is not taken to span its series")
	}
	finished := u.jobOf(fitName)
	u.goTo(base.DataTab)
	u.press("run-fit")
	if u.jobOf(fitName) != finished || u.find("fit-answer") == nil {
		t.Error("fitting the fitted market again gave the fit up")
	}
	u.press("watch-fit")
	const warning = "is not the one fitted"
	if strings.Contains(u.words(), warning) {
		t.Error("the fitted series is taken for another")
	}
	u.goTo(base.DataTab)
	u.choose("data-choose", "b.csv", priceFile(18, "Hull"))
	u.press("show-fit", "watch-fit")
	u.sees(warning)
}

func TestOneClickFitsACountryInAMarketWithACalendar(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=0", Options{})
	u.goTo(base.DataTab)
	u.press("fit-like-uk")
	u.sees("resemble the UK", "Bank for International Settlements")
	if command := u.node("fit-command").Value; u.jobOf(fitName).Scenario().Preset() != "boom-and-bust" ||
		!strings.Contains(command, "--like uk") {
		t.Error(command)
	}
	u.until(func() bool { return !u.node("watch-fit").Disabled })
	u.press("fit-cancel", "watch-fit")
	u.sees("Fitted to the UK, so far")
}

func TestASeriesIsNeitherLostNorMisplacedNorPassedOn(t *testing.T) {
	other := newUser(t, "#preset=run6&tick=0", Options{})
	u := other.visitor(t, smallTown+"&start=1995-01&tick=0", Options{})
	u.drop("a.csv", priceFile(15, "Leeds"))
	other.goTo(base.DataTab)
	other.set(ticksID, "12")
	if u.reload().lab.Data.Set.Prices.Empty() {
		t.Error("another tab has erased the series")
	}

	_ = u.Editor.Change("", []core.Shock{core.Set("rate", 9).At(720)})
	u.press("run-fit")
	if u.jobOf(fitName) != nil || !strings.Contains(u.words(), "dated from another month") {
		t.Errorf("with dated shocks: %s", u.words())
	}

	u.set("data-link", "true")
	u.press("copy-link")
	for _, lesson := range []string{"", "?lesson=bubble"} {
		recipient := newUser(t, lesson+u.clipboard, Options{})
		recipient.OpenText("run1")
		recipient.press("copy-link")
		if recipient.lab.Data.Set.Prices.Empty() || strings.Contains(recipient.clipboard, "series") {
			t.Errorf("%s: the recipient's link is %s", lesson, recipient.clipboard)
		}
	}
}

func TestAFitsExportHasItsVerdictAndSeriesAndClaimsNoMoreThanItsRuns(t *testing.T) {
	u := newUser(t, "#preset=run6&tick=0", Options{})
	u.drop("a.csv", priceFile(15, `"=Leeds, UK"`))
	u.set(ticksID, "20")
	u.press("fit-form")
	u.set("fit-runs", "300")
	u.set("fit-range-sigma-from", "0:0.5") // far too calm
	u.press("run-fit")
	u.until(u.jobOf(fitName).Done)
	export := func(u *user) map[string]string {
		rows, err := csv.NewReader(bytes.NewReader(u.exported(fitName))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		cells := map[string]string{}
		for i, name := range rows[0] {
			cells[name] = rows[1][i]
		}
		return cells
	}
	got := export(u)
	if got["identified"] != "false" || got["doubt"] != string(fit.OutOfReach) || got["series"] != "“=Leeds, UK”" ||
		!strings.Contains(got["verdict"], "No setting tried reaches the swing") || got["cut_short"] != "" {
		t.Errorf("%q", got)
	}
	u.press("fit-as-table")
	if key := u.node("fit-table").Rows[0]; key[2] != "–" {
		t.Errorf("the end of a range passes for an estimate: %q", key)
	}

	u.set("fit-range-sigma-to", "60")
	u.press("run-fit")
	u.until(u.jobOf(fitName).Done)
	u.texts["lab-fit"] = u.jobOf(fitName).Kept(240*64, u.Frame.Now).Text // an exploring run takes 64 bytes
	u = u.visitor(t, "#preset=run6&tick=0", Options{})
	if got := export(u); got["identified"] != "false" || got["cut_short"] != "after 240 of 360 runs" ||
		!strings.Contains(got["verdict"], "not yet been checked") {
		t.Errorf("%q", got)
	}
}
