package portable

// Quantile returns the value below which a share of the sorted values lie, interpolating
// linearly between neighbours. There must be at least one value.
func Quantile(sorted []float64, share float64) float64 {
	at := float64(share * float64(len(sorted)-1))
	i := int(at)
	if i+1 >= len(sorted) {
		return sorted[i]
	}
	return sorted[i] + float64((at-float64(i))*(sorted[i+1]-sorted[i]))
}
