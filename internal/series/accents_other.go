//go:build !js

package series

import "golang.org/x/text/unicode/norm"

// decomposed parts letters from their accents.
func decomposed(text string) string { return norm.NFD.String(text) }
