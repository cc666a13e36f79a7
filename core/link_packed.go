package core

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A link's packed field holds what differs from its preset and has no readable form. It is the
// digit of its version and then, in unpadded URL-safe base 64, a CRC-32 and the DEFLATE stream
// that it covers. The stream holds lines:
//
//	name "a Go string"
//	own                 the knobs and formulas, in place of the preset's
//	own KEY VALUE
//	shocks
//	TICKS KEY VALUE     one a shock, with the ticks since the shock before
const (
	packedVersion = '1'
	newestVersion = '2'     // means the same; stored links with formulas have it
	maxUnpacked   = 8 << 20 // bytes; room for maxShocks
)

// differences returns no lines if s has the name, formulas and shocks of base.
func differences(s, base Scenario) (lines []byte) {
	if s.name != base.name {
		lines = fmt.Appendf(lines, "name %q\n", s.name)
	}
	// A knob's value is in the readable part as well, which has the last word.
	if !slices.EqualFunc(s.own, base.own, func(a, b Setting) bool { return a == b || a.Key == b.Key && !isFormula(a.Key) }) {
		lines = append(lines, "own\n"...)
		for _, own := range s.own {
			lines = fmt.Appendf(lines, "own %s %s\n", own.Key, own.Value)
		}
	}
	if !slices.Equal(s.shocks, base.shocks) {
		lines = append(lines, "shocks\n"...)
		previous := 0
		for _, shock := range s.shocks {
			lines = fmt.Appendf(lines, "%d %s %s\n", shock.Tick-previous, shock.Key, shock.Value)
			previous = shock.Tick
		}
	}
	return lines
}

func packLines(lines []byte) string {
	// The level is valid and a buffer takes every write, so nothing here fails.
	var stream bytes.Buffer
	w, _ := flate.NewWriter(&stream, flate.DefaultCompression)
	_, _ = w.Write(lines)
	_ = w.Close()
	data := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(stream.Bytes()))
	return string(packedVersion) + base64.RawURLEncoding.EncodeToString(append(data, stream.Bytes()...))
}

func damaged() *InputError {
	return refuse("", "the link is cut short (truncated) or damaged; copy it again, all of it")
}

// unpack gives s the field's name, formulas and shocks. The caller checks those.
func unpack(s Scenario, field string, format int) (Scenario, *InputError) {
	lines, err := unpackLines(field)
	if err != nil {
		return s, err
	}
	return withLines(s, lines, format)
}

func withLines(s Scenario, lines string, format int) (_ Scenario, err *InputError) {
	if rest, found := strings.CutPrefix(lines, "name "); found {
		var quoted string
		quoted, lines, _ = strings.Cut(rest, "\n")
		name, fault := strconv.Unquote(quoted)
		if fault != nil {
			return s, damaged()
		}
		if _, err := s.set(Setting{"name", name}); err != nil {
			return s, err
		}
	}
	if rest, found := strings.CutPrefix(lines, "own\n"); found {
		for s.own, lines = nil, rest; strings.HasPrefix(lines, "own "); {
			var line string
			line, lines, _ = strings.Cut(strings.TrimPrefix(lines, "own "), "\n")
			key, value, _ := strings.Cut(line, " ")
			if section, _ := sectionOf(key); section == "" || value == "" || s.Get(key) != "" {
				return s, damaged()
			}
			if _, err := s.set(s.migrated(Setting{key, value}, format)); err != nil {
				return s, err
			}
		}
	}
	if lines == "" {
		return s, nil
	}
	lines, found := strings.CutPrefix(lines, "shocks\n")
	if !found {
		return s, damaged()
	}
	s.shocks, err = unpackShocks(lines)
	for i, shock := range s.shocks {
		s.shocks[i] = s.migrated(Setting{shock.Key, shock.Value}, format).At(shock.Tick)
	}
	return s, err
}

func unpackLines(field string) (string, *InputError) {
	if field != "" && field[0] > newestVersion && field[0] <= '9' {
		return "", refuse("", "the link was made by a newer release of EDEM; update EDEM")
	}
	if field == "" || field[0] < packedVersion || field[0] > newestVersion {
		return "", damaged()
	}
	data, err := base64.RawURLEncoding.DecodeString(field[1:])
	if err != nil || len(data) < 4 || binary.BigEndian.Uint32(data) != crc32.ChecksumIEEE(data[4:]) {
		return "", damaged()
	}
	var lines strings.Builder
	switch _, err := io.CopyN(&lines, flate.NewReader(bytes.NewReader(data[4:])), maxUnpacked+1); {
	case err == nil:
		return "", refuse("", "the link expands to more than the limit of %d MB", maxUnpacked>>20)
	case !errors.Is(err, io.EOF):
		return "", damaged()
	}
	return lines.String(), nil
}

func unpackShocks(lines string) ([]Shock, *InputError) {
	count := strings.Count(lines, "\n")
	if count > maxShocks {
		return nil, refuse("shocks", "there are %d shocks; the limit is %d", count, maxShocks)
	}
	shocks, tick := make([]Shock, 0, count), 0
	for line := range strings.Lines(lines) {
		ticks, change, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		key, value, _ := strings.Cut(change, " ")
		gap, err := strconv.Atoi(ticks)
		if err != nil || gap < 0 || gap > maxTicks-tick {
			return nil, damaged()
		}
		tick += gap
		shocks = append(shocks, Shock{tick, key, value})
	}
	return shocks, nil
}
