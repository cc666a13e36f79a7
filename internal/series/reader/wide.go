package reader

import (
	"bytes"
	"encoding/binary"
)

// wide returns the bytes in a unit of a file's encoding: 4, 2 or 1. It tells an unmarked wide one by the
// zero bytes of its ASCII, of which the files read here have plenty.
func wide(start []byte) (width int, order binary.ByteOrder) {
	starts := func(at int, with string) bool { return len(start) >= at && bytes.HasPrefix(start[at:], []byte(with)) }
	switch lean := wideLean(start); {
	case starts(0, "\xff\xfe\x00\x00"), starts(1, "\x00\x00\x00"):
		return 4, binary.LittleEndian
	case starts(0, "\x00\x00"):
		return 4, binary.BigEndian
	case starts(0, "\xff\xfe"):
		return 2, binary.LittleEndian
	case starts(0, "\xfe\xff"), lean > 0:
		return 2, binary.BigEndian
	case lean < 0, starts(1, "\x00"):
		return 2, binary.LittleEndian
	case starts(0, "\x00"):
		return 2, binary.BigEndian
	}
	return 1, nil
}

// wideLean is above zero if a file's start has more of UTF-16's plain characters big end first, and below if little.
func wideLean(start []byte) (lean int) {
	plain := func(high, low byte) bool { return high == 0 && low >= ' ' && low <= '~' }
	for at := 0; at+4 <= min(len(start), 4096); at += 2 {
		// It takes two in a row, as narrow text may be padded with zeros.
		if b := start[at:]; plain(b[0], b[1]) && plain(b[2], b[3]) {
			lean++
		} else if plain(b[1], b[0]) && plain(b[3], b[2]) {
			lean--
		}
	}
	return lean
}
