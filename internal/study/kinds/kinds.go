// Package kinds lists the kinds of study, for the command line, the app and its workers.
package kinds

import (
	"slices"

	"edem/internal/study"
	"edem/internal/study/band"
	"edem/internal/study/claims"
	"edem/internal/study/fit"
	"edem/internal/study/luck"
	"edem/internal/study/search"
	"edem/internal/study/sensitivity"
	"edem/internal/study/sweep"
	"edem/internal/suggest"
)

// All are in the order in which they are offered.
var All = []*study.Kind{
	band.Kind,
	luck.Kind,
	sensitivity.Kind,
	claims.Kind,
	sweep.Kind,
	search.Kind,
	fit.Kind,
}

// Named returns nil if there is no such kind.
func Named(name string) *study.Kind {
	if i := slices.IndexFunc(All, func(k *study.Kind) bool { return k.Name == name }); i >= 0 {
		return All[i]
	}
	return nil
}

// Open starts a plan of any kind.
func Open(p study.Plan) (study.Study, error) {
	kind := Named(p.Kind)
	if kind == nil {
		return nil, study.Refuse("", "%s is no study", suggest.Quote(p.Kind))
	}
	return kind.Open(p)
}
