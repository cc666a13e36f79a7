package core

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edem/core/internal/markets"
	"edem/internal/address"
	"edem/internal/suggest"
)

// linkFields are a link's keys, in standard form, with their values.
type linkFields []Setting

func (f *linkFields) index(key string) int {
	return slices.IndexFunc(*f, func(s Setting) bool { return s.Key == key })
}

// take removes a key and returns its value.
func (f *linkFields) take(key string) (value string, found bool) {
	i := f.index(key)
	if i < 0 {
		return "", false
	}
	value = (*f)[i].Value
	*f = slices.Delete(*f, i, i+1)
	return value, true
}

func (f *linkFields) namesStart() bool { return f.index("preset") >= 0 || f.index("market") >= 0 }

func cutShort() *InputError {
	return refuse("", "the link is cut short (truncated); copy all of it, and in a shell put it in quotes")
}

// splitLink returns the fields of the run that a link names, once it is seen to be whole, and its format or 0. The
// query supplies what the fragment leaves out, unless the fragment names a run, and so stands alone.
func splitLink(text string) (linkFields, int, *InputError) {
	query, fragment := address.Parse(text)
	fields, extra := fieldsOf(fragment), queryFields(query)
	if fields.index(linkVersion) >= 0 || fields.namesStart() {
		extra = nil
	}
	fields, format, err := fields.whole(fragment)
	if err != nil || len(extra) == 0 {
		return fields, format, err
	}
	extra, queryFormat, err := extra.whole(query)
	for _, field := range extra {
		if fields.index(field.Key) < 0 {
			fields = append(fields, field)
		}
	}
	return fields, cmp.Or(format, queryFormat), err
}

// fieldsOf returns what a part of an address says of a run. A preset's name needs no "preset=".
func fieldsOf(part address.Part) (fields linkFields) {
	for _, field := range part.Fields {
		if field.Bare && isPreset(field.Key) && part.Get("preset")+part.Get("market") == "" {
			field = address.Field{Key: "preset", Value: field.Key}
		}
		beside := part.NamesLesson(field) || part.NamesSweep(field) || field.Key == address.SeriesKey || field.Key == address.StudyKey
		if !beside && field.Key != "_" { // a social site's login leaves "#_=_" behind
			fields = append(fields, Setting{field.Key, field.Value})
		}
	}
	return fields
}

func isPreset(name string) bool {
	return slices.Contains(presetNames(), strings.ReplaceAll(name, "_", "-"))
}

// queryFields is fieldsOf without what the page, servers and trackers keep in a query. Beside a
// preset or a market, what looks like a misspelt setting stays, so that it is refused and not ignored.
func queryFields(query address.Part) linkFields {
	fields, keys := fieldsOf(query), []string{"tick"}
	if len(fields) == 0 {
		return nil
	}
	for _, d := range markets.All {
		for _, p := range d.Params {
			keys = append(keys, p.Key)
		}
	}
	named := fields.namesStart()
	if named {
		keys = append(keys, "preset", "market", "name", "format", originalKey)
	}
	written := named && (fields.index(linkEnd) >= 0 || fields[0].Key == linkVersion)
	return slices.DeleteFunc(fields, func(s Setting) bool {
		switch key := strings.ReplaceAll(s.Key, "-", "_"); {
		case key == linkVersion || key == linkPacked || key == linkEnd:
			return !written
		case !named && (key == "width" || key == "height"): // of a frame or a pop-up, added to a whole link
			return true
		case slices.Contains(keys, key) || slices.Contains(sections, strings.Split(key, ".")[0]) && strings.Contains(key, "."):
			return false
		case !named || isForeign(key):
			return true
		}
		_, notNumber := strconv.ParseFloat(s.Value, 64)
		return notNumber != nil && suggest.Hint(s.Key, keys) == ""
	})
}

// isForeign reports whether a key is the page's own or a tracker's.
func isForeign(key string) bool {
	tracks := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
	return key == "embed" || key == "meter" || strings.HasSuffix(key, "id") ||
		slices.ContainsFunc([]string{"utm_", "gad_", "_"}, tracks)
}

// whole returns the fields of a part less its format, which it returns too, and its end mark, if none seems to be missing.
func (f *linkFields) whole(part address.Part) (fields linkFields, format int, err *InputError) {
	if part.TooLong {
		return nil, 0, refuse("", "the link has too many keys; the limit is %d", address.MaxFields)
	}
	if len(*f) == 0 {
		return nil, 0, nil
	}
	last := (*f)[len(*f)-1]
	if len(*f) == 1 && last.Value == "" && !strings.Contains(part.Text, "=") {
		_, err := Preset(last.Key)
		return nil, 0, mayBeCut(inputError(err), last.Key, append(presetNames(), "preset", "market", linkVersion))
	}
	looksCut := last.Value == "" && last.Key != "name" || part.Ellipsis
	for _, key := range []string{linkVersion, "format"} {
		version, found := f.take(key)
		if !found || version == "" {
			continue
		}
		format, err = parseFormat(key, version)
		if err != nil {
			return nil, 0, err
		}
		looksCut = looksCut || key == linkVersion
	}
	if _, ended := f.take(linkEnd); looksCut && !ended {
		return nil, 0, cutShort()
	}
	fields = slices.DeleteFunc(*f, func(s Setting) bool { return s == Setting{} })
	for i, field := range fields {
		if fields.index(field.Key) < i {
			return nil, 0, refuse("", "%s is given twice; keep one", suggest.Quote(field.Key))
		}
	}
	return fields, format, nil
}
