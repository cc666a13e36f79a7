package textfile

import (
	"fmt"

	"edem/internal/number"
)

// Format is that of the scenarios, links and lessons that this release writes. Text that names no format is taken to be of this one.
const Format = 2

// ParseFormat reads the format that a file or a link names.
func ParseFormat(text string) (int, error) {
	format, err := number.ParseCount(text)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%w; it must be from 1 to %d", err, Format)
	case format > Format:
		return 0, fmt.Errorf("format %s is newer than this release of EDEM, which reads up to format %d; update EDEM",
			number.Exact(format), Format)
	case format < 1:
		return 0, fmt.Errorf("there is no format %s; it must be from 1 to %d", number.Exact(format), Format)
	}
	return int(format), nil
}
