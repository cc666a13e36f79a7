//go:build !amd64

package stream

func refill(state *state, block *block) { refillPortable(state, block) }

func pick(picks []uint32, i int, words []uint32) (next, used int) {
	return pickPortable(picks, i, words)
}
