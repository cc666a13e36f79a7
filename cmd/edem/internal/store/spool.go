package store

import (
	"context"
	"io"
	"os"

	"edem/internal/ordered"
)

const (
	chunkSize = 1 << 16
	// maxSpill bounds the temporary file of one part that waits for its turn.
	maxSpill = 1 << 30
)

// WriteParts has write make n parts of each of some outputs, as many as jobs at a time, and writes
// them out in order, in constant memory. The part whose turn it is streams; later ones go to temporary
// files, or wait if there is no room for those. Once a part is out, written hears what write made of it.
// With hold, none of a part goes out until write has returned without an error; without room, it then stays in memory.
func WriteParts[T any](ctx context.Context, outs []*File, n, jobs int, hold bool,
	write func(ctx context.Context, part int, to []io.Writer) (T, error), written func(part int, result T) error,
) error {
	// spools[i] serve the parts i, i+len(spools), …; only that many are ever under way.
	spools := make([][]*spool, max(1, min(n, 2*jobs)))
	for i := range spools {
		for _, out := range outs {
			s := &spool{out: out, turn: make(chan struct{}, 1), leading: i == 0, hold: hold}
			defer s.close()
			spools[i] = append(spools[i], s)
		}
	}
	return ordered.Map(ctx, n, jobs, len(spools), func(ctx context.Context, part int) (T, error) {
		var to []io.Writer
		for _, s := range spools[part%len(spools)] {
			s.ctx, to = ctx, append(to, s)
		}
		return write(ctx, part, to)
	}, func(part int, result T) error {
		for _, s := range spools[part%len(spools)] {
			if !s.leading {
				<-s.turn
			}
			s.leading, s.noRoom = false, false
			if err := s.drain(); err != nil {
				return err
			}
		}
		if err := written(part, result); err != nil {
			return err // before the next part has its turn, so that none of it is written
		}
		for _, s := range spools[(part+1)%len(spools)] {
			s.turn <- struct{}{}
		}
		return nil
	})
}

// spool holds one part of the output until its turn.
type spool struct {
	out     io.Writer
	turn    chan struct{} // is sent to when all earlier parts are written
	ctx     context.Context
	leading bool // its turn has come
	hold    bool
	noRoom  bool // for a temporary file
	chunk   []byte
	file    *os.File
	spilled int64
}

func (s *spool) Write(data []byte) (int, error) {
	s.chunk = append(s.chunk, data...)
	if len(s.chunk) < chunkSize {
		return len(data), nil
	}
	early := !s.leading && len(s.turn) == 0 && s.spilled < maxSpill
	if (s.hold || early) && !s.noRoom {
		s.noRoom = !s.spill()
	}
	if s.hold || len(s.chunk) == 0 {
		return len(data), nil
	}
	if !s.leading {
		select {
		case <-s.turn:
			s.leading = true
		case <-s.ctx.Done():
			return 0, s.ctx.Err()
		}
	}
	return len(data), s.drain()
}

// spill moves the chunk to the temporary file, and reports whether it could.
func (s *spool) spill() bool {
	if s.file == nil {
		var err error
		s.file, err = os.CreateTemp("", "edem-")
		if err != nil {
			return false
		}
		os.Remove(s.file.Name()) // where an open file can lose its name, kill -9 then leaves nothing
	}
	if _, err := s.file.WriteAt(s.chunk, s.spilled); err != nil {
		return false
	}
	s.spilled, s.chunk = s.spilled+int64(len(s.chunk)), s.chunk[:0]
	return true
}

// drain writes out all that the spool holds.
func (s *spool) drain() error {
	if s.spilled > 0 {
		if _, err := io.Copy(untilDone(s.ctx, s.out), io.NewSectionReader(s.file, 0, s.spilled)); err != nil {
			return err
		}
		s.spilled = 0
		_ = s.file.Truncate(0) // only to give the space back early
	}
	_, err := s.out.Write(s.chunk)
	s.chunk = s.chunk[:0]
	return err
}

func (s *spool) close() {
	if s.file != nil {
		s.file.Close()
		os.Remove(s.file.Name())
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

// untilDone returns a writer that fails once its context has ended.
func untilDone(ctx context.Context, w io.Writer) io.Writer {
	return writerFunc(func(data []byte) (int, error) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		return w.Write(data)
	})
}
