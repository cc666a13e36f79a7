// Package mp4 writes frames as H.264 video, by handing them to the ffmpeg program.
package mp4

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// name is what ffmpeg calls its file. It never sees the user's, which it might take for an option or an address.
const name = "film.mp4"

// Writer makes one video.
type Writer struct {
	ctx     context.Context
	out     io.Writer
	fps     int
	program string
	folder  string // ffmpeg needs a file that it can seek in

	ffmpeg   *exec.Cmd // from the first frame until it has been waited for
	frames   io.WriteCloser
	messages bytes.Buffer
}

// NewWriter starts a video, which reaches out only on Close. The caller must Discard it in any case.
func NewWriter(ctx context.Context, out io.Writer, fps int) (*Writer, error) {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return nil, errors.New("an .mp4 needs the program ffmpeg, which is not on the PATH; install it, or write a .gif")
	}
	folder, err := os.MkdirTemp("", "edem-film-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder for ffmpeg: %w", err)
	}
	return &Writer{ctx: ctx, out: out, fps: fps, program: program, folder: folder}, nil
}

func (w *Writer) start(size image.Point) (err error) {
	cmd := exec.CommandContext(w.ctx, w.program, "-hide_banner", "-loglevel", "error",
		"-f", "rawvideo", "-pixel_format", "rgba", "-video_size", fmt.Sprintf("%dx%d", size.X, size.Y),
		"-framerate", strconv.Itoa(w.fps), "-i", "pipe:0",
		// Browsers and slide programs need yuv420p, and guess at the colours unless they are told.
		// The encoder takes those from its frames, whatever -color_primaries and -color_trc say.
		"-vf", "scale=out_color_matrix=bt709:flags=accurate_rnd,format=yuv420p,"+
			"setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1",
		"-c:v", "h264", "-movflags", "+faststart", name)
	cmd.Dir, cmd.Stderr, cmd.WaitDelay = w.folder, &w.messages, time.Second
	w.frames, err = cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return cmp.Or(w.ctx.Err(), fmt.Errorf("cannot start ffmpeg: %w", err))
	}
	w.ffmpeg = cmd
	return nil
}

// Add appends a whole image, of the same even size as the first.
func (w *Writer) Add(frame *image.RGBA) error {
	if w.ffmpeg == nil {
		if err := w.start(frame.Rect.Size()); err != nil {
			return err
		}
	}
	if _, err := w.frames.Write(frame.Pix); err != nil {
		return cmp.Or(w.wait(), errors.New("ffmpeg ended before it had all the frames"))
	}
	return nil
}

// wait lets ffmpeg finish, and words its failure.
func (w *Writer) wait() error {
	w.frames.Close()
	err := w.ffmpeg.Wait()
	w.ffmpeg = nil
	if err == nil || w.ctx.Err() != nil {
		return w.ctx.Err()
	}
	const most = 1000
	last := w.messages.Bytes()[max(0, w.messages.Len()-most):]
	return fmt.Errorf("ffmpeg failed (%w), saying: %s", err, cmp.Or(strings.TrimSpace(string(last)), "nothing"))
}

// Close ends a video of at least one frame, and writes it out.
func (w *Writer) Close() error {
	if err := w.wait(); err != nil {
		return err
	}
	video, err := os.Open(filepath.Join(w.folder, name))
	if err != nil {
		return fmt.Errorf("ffmpeg made no video: %w", err)
	}
	defer video.Close()
	_, err = io.Copy(w.out, video)
	return err
}

// Discard stops ffmpeg if it still runs, and removes its files.
func (w *Writer) Discard() {
	if w.ffmpeg != nil {
		_ = w.ffmpeg.Process.Kill() // it may have ended already
		_ = w.wait()
	}
	os.RemoveAll(w.folder)
}
