package app

// What the rooms call things on the screen and in the store, and the sizes that they keep to.
const (
	bandName, fitName, luckName, sweepName = "band", "fit", "luck", "sweep"
	fromID, toID, ticksID                  = "data-from", "data-to", "data-ticks"
	dataName, adjustFold                   = "data", "data-adjust"
	filmFold, filmPrefix                   = "film", "film-"

	filmWidth, filmFPS        = 960, 15
	usualSeeds, shocksPerPage = 5, 8
)

// spotlit gives the ID of each thing that a lesson can point at.
var spotlit = map[string]string{"map": "map", "number": "number", "chart": "chart-0", "second-chart": "chart-1"}
