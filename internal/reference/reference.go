// Package reference embeds the figures that the engine must reproduce, and sets ours beside them.
//
// They come from the program of the paper's authors, Mikhail L. Arbuzov, Sisong Bei and Alexey
// Shvets (sibmike/dynamic-disequilibrium at 55aa410): its published summaries, and its output
// measured on Mesa 3.3.1 and CPython 3.11. Reals have twelve significant digits.
package reference

import "embed"

// Tolerance is the relative difference within which a real matches its reference.
const Tolerance = 1e-9

// Published has a line for each of the paper's headline numbers.
//
//go:embed claims.csv
var Published string

// Files holds run9.csv (the paper's sensitivity grid) and traces/PRESET.csv (seed 1 along the way, and the last tick of
// every seed). Only tests read them, so they are in no download.
//
//go:embed run9.csv traces
var Files embed.FS
