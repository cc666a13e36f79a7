//go:build !amd64

package stream

func refill(state *state, block *block) { refillPortable(state, block) }
