package shown

import (
	"slices"
	"strings"
)

// Need is what must hold for a key to have any effect. The zero Need is always met.
type Need struct {
	Words string   // to follow "unless": "there are realtors"
	Any   []string // conditions, of which one is enough: "update=quantile", "realtors≠0"
}

// Unless returns a need in words, and as conditions.
func Unless(words string, conditions ...string) Need { return Need{words, conditions} }

// Met reports whether the values of a scenario's keys meet the need.
func (n Need) Met(get func(key string) string) bool {
	return n.Any == nil || slices.ContainsFunc(n.Any, func(condition string) bool {
		key, value, equal := split(condition)
		return (get(key) == value) == equal
	})
}

// Keys returns those on which the need depends.
func (n Need) Keys() (keys []string) {
	for _, condition := range n.Any {
		key, _, _ := split(condition)
		keys = append(keys, key)
	}
	return keys
}

// Warning is what to tell of a key whose need is not met.
func (n Need) Warning() string { return "No effect unless " + n.Words + "." }

func split(condition string) (key, value string, equal bool) {
	key, value, equal = strings.Cut(condition, "=")
	if !equal {
		key, value, _ = strings.Cut(condition, "≠")
	}
	return key, value, equal
}
