package experiment

import (
	"math"

	"edem/core/internal/portable"
)

// The standard library's logarithms and powers differ between processors; these do not.

func pow10(level float64) float64 { return portable.Exp(float64(level * math.Ln10)) }

func log10(ratio float64) float64 { return portable.Log10(ratio) }
