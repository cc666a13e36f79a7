package console

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"edem/core"
	"edem/core/experiment"
	"edem/internal/number"
	"edem/internal/shell"
)

// Typed text that has two readings is refused here. What a record holds has only the one that it was written with.

var seedsInGroups = regexp.MustCompile(`([-–]\d{1,3}),(\d{3})\b`)

// typedFlag is a flag whose text is checked as it is given.
type typedFlag struct {
	*Flag
	check func(text string) error
}

func (f typedFlag) Set(text string) error { return cmp.Or(f.check(text), f.Flag.Set(text)) }

func checkCount(text string) error {
	if _, err := number.ParseCount(text); err == nil && number.NotAList(text) != nil {
		return fmt.Errorf("%w; this flag takes no list", number.NotAList(text))
	}
	return nil // any other fault is told when it is read
}

func checkSeeds(text string) error {
	joined := seedsInGroups.ReplaceAllString(text, "$1$2")
	_, asList := experiment.ParseSeeds(text)
	_, asThousands := experiment.ParseSeeds(joined)
	if joined == text || asList != nil || asThousands != nil {
		return nil
	}
	parted := seedsInGroups.ReplaceAllString(text, "$1, $2")
	return fmt.Errorf("its comma could mark thousands or part a list: write %s or %s", shell.Command(joined), shell.Command(parted))
}

// CheckReadings takes the texts of --set and --vary.
func CheckReadings(s core.Scenario, set, vary []string) (err error) {
	for _, text := range set {
		err = cmp.Or(err, CheckSetting(s, text))
	}
	for _, text := range vary {
		err = cmp.Or(err, CheckValues(s, text))
	}
	return err
}

// numericKey cuts KEY=VALUES, and reports whether the key takes numbers.
func numericKey(s core.Scenario, text string) (p core.Param, values string, numeric bool) {
	key, values, found := strings.Cut(text, "=")
	p, err := s.Param(key)
	return p, values, found && err == nil && !p.Formula && !p.Month && p.Choices == nil
}

func CheckSetting(s core.Scenario, text string) error {
	p, value, numeric := numericKey(s, text)
	if !numeric {
		return nil
	}
	if _, err := p.Parse(value); err != nil {
		return err
	}
	if err := number.NotAList(value); err != nil {
		return BadInput(p.Key, "%v; for a list, give edem sweep %s", err, shell.Command("--vary", p.Key+"="+number.AsList(value)))
	}
	return nil
}

func CheckValues(s core.Scenario, text string) error {
	p, values, numeric := numericKey(s, text)
	if !numeric || strings.Contains(values, ";") { // semicolons leave no doubt where a value ends
		return nil
	}
	parts := strings.Split(values, ":")
	if len(parts) == 1 {
		parts = strings.Split(values, ",")
	}
	for _, part := range parts {
		err := number.NotAList(part)
		if err != nil && strings.Contains(values, ":") {
			return BadInput(p.Key, "%v", err)
		} else if err != nil {
			return BadInput(p.Key, "%v; a list is written %s", err, number.AsList(part))
		}
	}
	if len(parts) != 3 || !strings.Contains(values, ":") {
		return nil
	}
	asTyped, err := experiment.ParseAxis(s, text)
	swapped, swappedErr := experiment.ParseAxis(s, p.Key+"="+parts[0]+":"+parts[2]+":"+parts[1])
	if err != nil || swappedErr != nil || swapped.Len() <= asTyped.Len() {
		return nil
	}
	var list []string
	for i := range min(asTyped.Len(), 10) {
		list = append(list, asTyped.Value(i))
	}
	_, steps, _ := strings.Cut(swapped.String(), "=")
	return BadInput(p.Key, "%q could have its step last or, as in NetLogo, in the middle: "+
		"for steps of %s write %s, and otherwise list the values, %s",
		values, strings.TrimSpace(parts[1]), steps, strings.Join(list, ","))
}
