package market

import (
	"math"

	"edem/core/internal/rule"
	"edem/core/internal/stream"
	"edem/internal/number"
)

// Limits on a scenario.
const (
	MaxAgents = 1_000_000 // buyers and sellers together
	MaxTicks  = 1_000_000_000
	maxSide   = 2048
)

// Param declares one scenario key. Validation, controls, links and the reference all derive from it.
type Param struct {
	Key     string
	Label   string // plain words, then the paper's symbol
	Unit    string // "%" for percent, "share" for 0 to 1, a plural noun, or ""
	Help    string
	Group   string // a heading for related keys; "" for the few that show first
	Default string
	Live    bool // can change during a run, as a shock

	Choices  []string // the values of a choice or switch; nil for a number
	Min, Max float64  // of a number, inclusive
	Whole    bool     // the number is a count
	Word     string   // what a number's key takes instead of a number, to leave it unset; or ""
	Slider   Slider   // the part of the range worth a slider; zero for none
	Sweep    string   // the values that a first sweep gives it, as FROM:TO:STEP; "" to go by its slider
	Scale    bool     // it only sizes a run, so a preset that changes it is not about it
	Month    bool     // its value is a month, as 2004-01, or its Word
	Formula  bool     // its value is a user's formula, or "" for none
}

// Slider is a range for a control.
type Slider struct{ Min, Max, Step float64 }

// Slide returns a Slider.
func Slide(from, to, step float64) Slider { return Slider{from, to, step} }

// Switch is the Choices of every key that is on or off.
var Switch = []string{"true", "false"}

// Run holds the keys of every market. It also stands in for the methods of Settings that a market
// may have no use for.
type Run struct{ Seed, Ticks int }

// Length returns Ticks.
func (r Run) Length() int { return r.Ticks }

// Check refuses nothing.
func (Run) Check() *Refusal { return nil }

// CheckStart refuses nothing.
func (Run) CheckStart() *Refusal { return nil }

// Decisions offers none to formulas.
func (Run) Decisions() []rule.Decision { return nil }

// Benchmark is 1, as it is where the main chart shows a ratio.
func (Run) Benchmark() float64 { return 1 }

// RunKeys declares the keys of Run.
func RunKeys(defaultTicks string) []Param {
	return []Param{{
		Key: "seed", Label: "Seed", Default: "1", Whole: true, Max: math.MaxUint32,
		Help: "Picks the random draws. The same seed always gives the same run.",
	}, {
		Key: "ticks", Label: "Length of the run", Unit: "ticks", Group: "The run", Default: defaultTicks,
		Whole: true, Max: MaxTicks, Scale: true,
		Help: "How long the run lasts. In one tick every agent acts once.",
	}}
}

// Map holds the keys of every market that has a neighbourhood.
type Map struct{ Width, Height int } // homes

// MapKeys declares them.
var MapKeys = []Param{{
	Key: "width", Label: "Width", Unit: "homes", Group: "The run", Default: "32",
	Whole: true, Min: 1, Max: maxSide, Slider: Slide(8, 128, 1), Scale: true,
	Help: "Homes from west to east. The map wraps round at its edges.",
}, {
	Key: "height", Label: "Height", Unit: "homes", Group: "The run", Default: "32",
	Whole: true, Min: 1, Max: maxSide, Slider: Slide(8, 128, 1), Scale: true,
	Help: "Homes from south to north. The map wraps round at its edges.",
}}

// CheckRoom refuses, in a key's name, a starting population that the map or the agent limit cannot hold.
func (m Map) CheckRoom(key string, sellers, buyers float64) *Refusal {
	if homes := m.Width * m.Height; sellers > float64(homes) {
		return Refuse(key, "the market would start with %s sellers, but %d × %d is only %d homes "+
			"and each holds one seller", number.Exact(sellers), m.Width, m.Height, homes)
	}
	if sellers+buyers > MaxAgents {
		return Refuse(key, "the market would start with %s agents; the limit is %d", number.Exact(sellers+buyers), MaxAgents)
	}
	return nil
}

// SigmaKey declares sigma, in percent.
func SigmaKey(byDefault string) []Param {
	return []Param{{
		Key: "sigma", Label: "Disagreement", Unit: "%", Default: byDefault, Live: true,
		Max: 99, Slider: Slide(0, 50, 0.5), Sweep: "5:30:5",
		Help: "The most by which an estimate can miss, up or down. On average estimates are right.",
	}}
}

// ErrorsKey declares errors, which stream.ShapeNamed reads.
func ErrorsKey(group string) []Param {
	return []Param{{
		Key: "errors", Label: "Shape of errors", Group: group, Default: "uniform", Live: true, Choices: stream.ShapeNames,
		Help: "How estimates scatter within ±σ: evenly, in a triangle, or in a bell with a standard deviation of σ/3.",
	}}
}
