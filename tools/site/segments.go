package main

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
)

// Parts of WebAssembly's binary format.
const (
	wasmHeader  = 8 // bytes
	dataSection = 11
	dataCount   = 12 // a section that comes with instructions which name a segment
	i32Const    = 0x41
	end         = 0x0b
)

var errModule = errors.New("the WebAssembly module is not laid out as Go's linker is known to do it")

// joinSegments returns a module whose memory starts as before, but from one data segment. Go's linker
// leaves out runs of zeros by writing 100,000 segments, and their addresses compress far worse than the zeros.
func joinSegments(module []byte) ([]byte, error) {
	r := wasmReader{rest: module}
	out := slices.Clone(r.take(wasmHeader))
	for len(r.rest) > 0 && !r.failed {
		id := r.number()
		body := r.take(r.number())
		if id == dataSection {
			memory, err := startingMemory(body)
			if err != nil {
				return nil, err
			}
			body = append(binary.AppendUvarint([]byte{1, 0, i32Const, 0, end}, uint64(len(memory))), memory...)
		}
		r.failed = r.failed || id == dataCount
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(body))), body...)
	}
	if r.failed {
		return nil, errModule
	}
	return out, nil
}

// startingMemory returns what a data section writes, from address 0.
func startingMemory(section []byte) (memory []byte, err error) {
	r := wasmReader{rest: section}
	for left := r.number(); left > 0 && !r.failed; left-- {
		kind, opens, at, closes := r.number(), r.number(), r.number(), r.number()
		if kind != 0 || opens != i32Const || closes != end {
			return nil, errModule
		}
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(0, at+len(data)-len(memory)))...)
		copy(memory[at:], data)
	}
	if r.failed || len(r.rest) > 0 {
		return nil, errModule
	}
	return memory, nil
}

// wasmReader gives zeros once it has failed.
type wasmReader struct {
	rest   []byte
	failed bool
}

func (r *wasmReader) number() int {
	value, size := binary.Uvarint(r.rest)
	r.failed = r.failed || size <= 0 || value > math.MaxInt32
	if r.failed {
		return 0
	}
	r.rest = r.rest[size:]
	return int(value)
}

func (r *wasmReader) take(size int) (taken []byte) {
	r.failed = r.failed || size > len(r.rest)
	if !r.failed {
		taken, r.rest = r.rest[:size], r.rest[size:]
	}
	return taken
}
