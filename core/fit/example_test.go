package fit_test

import (
	"context"
	"fmt"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/core/fit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	bubble := must(core.Preset("run6"))
	target := must(fit.Like("uk")) // or fit.NewTarget(4, quarterlyPrices)
	const ticksPerYear, runs = 20, 300
	f := must(fit.New(bubble, target, ticksPerYear, runs, must(experiment.ParseRange(bubble, "sigma=3:60"))))
	posterior, checks, err := f.Run(context.Background(), experiment.Runner{}, nil)
	if err == nil {
		fmt.Println(strings.ReplaceAll(posterior.Verdict(checks).Headline, ". ", ".\n"))
	}
	// Output:
	// The fitted market resembles the data in 1 of 3 statistics, and misses the momentum after a year and worst actual fall.
	// No setting tried reaches the momentum after a year.
}
