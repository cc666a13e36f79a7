package core

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/internal/address"
	"edem/internal/number"
	"edem/internal/suggest"
	"edem/internal/textfile"
)

// A link's own keys. One that opens with linkVersion must hold linkEnd, so a cut anywhere is
// noticed, and yet its values can be edited by hand, which a checksum would forbid.
const (
	linkVersion = "v"
	linkPacked  = "x"
	linkEnd     = "end"
)

// Link returns the fragment, without "#", of a link that opens the scenario paused at a tick;
// a negative tick is left out. An example is "v=2&preset=run6&sigma=20&seed=3&tick=1500&end".
// It holds only characters that need no escaping in a URL, and ends in a letter or digit.
func (s Scenario) Link(tick int) string {
	start := "preset=" + s.preset
	base, err := Preset(s.preset)
	if err != nil {
		start = "market=" + s.Market()
		base, _ = NewScenario(s.Market()) // fails only for the zero Scenario, whose link is refused
	}
	fields := []string{linkVersion + "=" + strconv.Itoa(textfile.Format), start}
	for _, p := range s.Params() {
		if value := s.Get(p.Key); value != base.Get(p.Key) && !p.Formula || p.Key == "seed" {
			fields = append(fields, p.Key+"="+p.Spell(value))
		}
	}
	if tick >= 0 {
		fields = append(fields, "tick="+strconv.Itoa(min(tick, maxTicks)))
	}
	if lines := differences(s, base); lines != nil {
		fields = append(fields, linkPacked+"="+packLines(lines))
	}
	if s.original != "" {
		fields = append(fields, originalKey+"="+s.original)
	}
	return strings.Join(append(fields, linkEnd), "&")
}

// IsLink reports whether text is meant as a link, whole or not, and not as a preset or a path.
func IsLink(text string) bool {
	text = text[:min(len(text), 4096)]
	plain := address.Plain(text)
	if strings.HasPrefix(plain, "http:") || strings.HasPrefix(plain, "https:") || strings.HasPrefix(plain, "#") {
		return true
	}
	query, fragment := address.Parse(text)
	if lesson, _ := address.Lesson(text); lesson != "" || len(queryFields(query)) > 0 {
		return true
	}
	if strings.ContainsAny(text, "#&") && len(fragment.Fields) > 0 && isPreset(fragment.Fields[0].Key) {
		return true
	}
	if strings.HasPrefix(text, "?") { // with nothing of ours in the query
		return fragment.Text != "" && strings.Contains(text, "#")
	}
	return slices.ContainsFunc([]string{"preset=", "market=", linkVersion + "="}, func(key string) bool {
		return strings.HasPrefix(plain, key) || strings.Contains(plain, "#"+key) || strings.Contains(plain, "&"+key)
	})
}

// ParseLink reads a link: a whole URL, "?…", "#…" or the bare fragment. It may be percent-encoded
// or carry a message's punctuation. The tick is -1 if the link has none; a run that would end
// before the tick is lengthened to reach it.
func ParseLink(text string) (s Scenario, tick int, err error) {
	return ParseStoredLink(text, textfile.Format)
}

// ParseStoredLink is ParseLink for a link inside something stored, whose format it has unless it names its own.
func ParseStoredLink(text string, format int) (s Scenario, tick int, err error) {
	s, tick, fault := readLink(text, format)
	if fault != nil {
		query, fragment := address.Parse(text[:min(len(text), 4096)])
		fault.Source = "link " + suggest.Quote(cmp.Or(fragment.Text, query.Text))
		return Scenario{}, -1, fault
	}
	return s, tick, nil
}

func readLink(text string, format int) (s Scenario, tick int, err *InputError) {
	if len(text) > textfile.MaxBytes {
		return s, 0, refuse("", "the link is too long; the limit is %d MB", textfile.MaxBytes>>20)
	}
	fields, named, err := splitLink(text)
	if err != nil {
		return s, 0, err
	}
	if lesson, _ := address.Lesson(text); lesson != "" && len(fields) == 0 {
		return s, 0, refuse(address.LessonKey,
			"%s is a lesson and not one run; open it in the page or the desktop app", suggest.Quote(lesson))
	}
	s, err = linkBase(&fields)
	if err != nil {
		return s, 0, err
	}
	format = cmp.Or(named, format)
	s = s.asInFormat(format)
	if packed, found := fields.take(linkPacked); found {
		s, err = unpack(s, packed, format)
		if err != nil {
			return s, 0, err
		}
	}
	s.original, _ = fields.take(originalKey)
	tick = -1
	if text, found := fields.take("tick"); found {
		if list := number.NotAList(text); list != nil && format > 1 {
			return s, 0, refuse("tick", "%v", list)
		}
		tick, err = parseTick(text)
		if err != nil {
			return s, 0, err
		}
	}
	for i, field := range fields {
		fields[i], err = s.typedInLink(field, format)
		if err != nil {
			return s, 0, err
		}
	}
	s, err = s.assign(fields)
	if err != nil {
		return s, 0, err
	}
	s = s.withTicks(max(s.Ticks(), tick))
	s, fault := s.WithShocks(s.shocks)
	if fault != nil {
		return s, 0, inputError(fault)
	}
	_, _, err = s.futures()
	return s, tick, err
}

// typedInLink also refuses a number that could be a list, as a link's commas make the lists of its sweep.
func (s Scenario) typedInLink(field Setting, format int) (Setting, *InputError) {
	err := number.NotAList(field.Value)
	if _, unknown := s.param(field.Key); err != nil && unknown == nil && format > 1 {
		return field, refuse(field.Key, "%v; to sweep them write vary.%s=%s", err, field.Key, number.AsList(field.Value))
	}
	return s.typed(field, format)
}

// linkBase returns the preset or the market's defaults that the link starts from.
func linkBase(fields *linkFields) (Scenario, *InputError) {
	if name, found := fields.take("preset"); found {
		s, err := Preset(name)
		return s, mayBeCut(inputError(err), name, presetNames())
	}
	if name, found := fields.take("market"); found {
		s, err := NewScenario(name)
		return s, mayBeCut(inputError(err), name, Markets())
	}
	return Scenario{}, refuse("", `it names no preset or market, or is cut short; a link ends like "#preset=run6&seed=3"`)
}

// mayBeCut adds to the error about an unknown name that it is the start of a known one.
func mayBeCut(err *InputError, name string, known []string) *InputError {
	if err != nil && slices.ContainsFunc(known, func(k string) bool { return strings.HasPrefix(k, name) }) {
		err.Cause += "; the link may be cut short"
	}
	return err
}
