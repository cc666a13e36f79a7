// Package ordered does work in parallel and hands over its results in order.
package ordered

import (
	"context"
	"sync"
)

// Map calls work for each i from 0 to n-1 on as many as jobs goroutines, and emit, on the caller's
// goroutine, with each result in order of i. Work runs at most window items ahead of emit, which
// bounds memory. Map stops at the first error in that order and returns it once no work is running.
func Map[T any](ctx context.Context, n, jobs, window int,
	work func(ctx context.Context, i int) (T, error), emit func(i int, result T) error,
) error {
	type outcome struct {
		result T
		err    error
	}
	jobs = max(1, min(jobs, n))
	window = max(1, min(window, n))
	slots := make([]chan outcome, window)
	for i := range slots {
		slots[i] = make(chan outcome, 1)
	}
	todo := make(chan int, window)

	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(todo)
	defer cancel()
	for range jobs {
		workers.Go(func() {
			for i := range todo {
				var o outcome
				o.err = ctx.Err()
				if o.err == nil {
					o.result, o.err = work(ctx, i)
				}
				slots[i%window] <- o
			}
		})
	}

	next := 0
	for i := range n {
		for ; next < min(n, i+window); next++ {
			todo <- next
		}
		o := <-slots[i%window]
		if o.err != nil {
			return o.err
		}
		if err := emit(i, o.result); err != nil {
			return err
		}
	}
	return nil
}
