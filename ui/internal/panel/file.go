package panel

import (
	"context"

	"edem/internal/series"
)

// MaxFileSize is the most that is read of a file at once: one byte more than a scenario may have,
// so that the parser refuses it by name.
const MaxFileSize = 16<<20 + 1

// File is one that the user has chosen or dropped. It stays where it is, as it may be large.
type File interface {
	Name() string
	// Head reads at most so many bytes from the start, and calls done as a Host does.
	Head(most int, done func([]byte, error))
	// Series finds a series, or fails with a *series.Question or with what to do about the file. It blocks,
	// so it is for another goroutine than the app's. It may tell progress how far into the file it is, from 0 to 1.
	Series(ctx context.Context, choice series.Choice, progress func(float64)) (series.Reading, error)
}
