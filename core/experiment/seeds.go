package experiment

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"edem/internal/suggest"
)

// Seeds is a rising list of distinct seeds. The zero value stands for a scenario's own seed.
type Seeds struct{ spans []span }

type span struct{ first, last, before int } // before counts the seeds of earlier spans

// ParseSeeds reads a list of seeds and inclusive ranges, such as "1-10" or "1,5,9-12".
func ParseSeeds(text string) (Seeds, error) {
	var spans []span
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "–", "-"), ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstOK := parseSeed(from)
		last, lastOK := parseSeed(to)
		if !firstOK || !lastOK {
			return Seeds{}, refuse("seeds", "%s is not a seed or a range of seeds; write 1-10 or 1,5,9, with whole numbers from 0 to %d",
				suggest.Quote(part), math.MaxUint32)
		}
		if last < first {
			return Seeds{}, refuse("seeds", "the range %d-%d runs backwards; write %d-%d", first, last, last, first)
		}
		spans = append(spans, span{first: first, last: last})
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	s := Seeds{spans[:1]}
	for _, next := range spans[1:] {
		switch previous := &s.spans[len(s.spans)-1]; {
		case next.first <= previous.last:
			return Seeds{}, refuse("seeds", "seed %d is given twice; keep one", next.first)
		case next.first == previous.last+1:
			previous.last = next.last
		default:
			next.before = s.Len()
			s.spans = append(s.spans, next)
		}
	}
	return s, nil
}

// parseSeed refuses a leading zero, so that "1-1,000" is not read as seeds 1 and 0.
func parseSeed(text string) (seed int, ok bool) {
	text = strings.TrimSpace(text)
	n, err := strconv.ParseUint(text, 10, 32)
	return int(n), err == nil && (text[0] != '0' || len(text) == 1)
}

func seedRange(first, last int) Seeds { return Seeds{[]span{{first: first, last: last}}} }

// Len returns the number of seeds.
func (s Seeds) Len() int {
	if len(s.spans) == 0 {
		return 0
	}
	end := s.spans[len(s.spans)-1]
	return end.before + end.last - end.first + 1
}

// At returns seed number i, counted from 0.
func (s Seeds) At(i int) int {
	in := s.spans[sort.Search(len(s.spans), func(k int) bool { return s.spans[k].before > i })-1]
	return in.first + i - in.before
}

// String returns the shortest text that ParseSeeds reads as the same seeds.
func (s Seeds) String() string {
	parts := make([]string, len(s.spans))
	for i, in := range s.spans {
		parts[i] = strconv.Itoa(in.first)
		if in.last > in.first {
			parts[i] += "-" + strconv.Itoa(in.last)
		}
	}
	return strings.Join(parts, ",")
}
