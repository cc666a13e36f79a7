package estimator

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"edem/internal/suggest"
)

const (
	longestAnswer = 4096 // bytes
	keptWords     = 2000 // bytes of standard error
	// grace is how long a program may take to end, once it has no more to do.
	grace = 5 * time.Second
)

// program is one running copy of a command.
type program struct {
	family                 *family
	in, out, messages      *os.File // our ends of its standard streams
	lines                  chan line
	exited, silent, ending chan struct{} // closed when it is gone, its messages are all read, and end is called
	status                 string        // once it has exited
	words                  []byte        // once it is silent
	kill                   func()

	asked    int           // questions so far
	numbered bool          // its answers begin with that count
	slowest  time.Duration // of its answers
}

// line is one of a program's standard output.
type line struct {
	text     string
	endless  bool
	followed bool // more came with it
}

func start(command string) (_ *program, err error) {
	p := &program{lines: make(chan line, 1), exited: make(chan struct{}), silent: make(chan struct{}), ending: make(chan struct{})}
	// With pipes of our own, waiting for the program does not wait for whoever inherited them.
	in, ourIn, inErr := os.Pipe()
	ourOut, out, outErr := os.Pipe()
	ourMessages, messages, messagesErr := os.Pipe()
	defer closeAll(in, out, messages)
	p.in, p.out, p.messages = ourIn, ourOut, ourMessages
	cmd := shell(command)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, messages
	err = cmp.Or(inErr, outErr, messagesErr)
	if err == nil {
		p.family, err = startFamily(cmd)
	}
	if err != nil {
		closeAll(p.in, p.out, p.messages)
		return nil, err
	}
	p.kill = sync.OnceFunc(p.family.kill)
	go p.readLines()
	go p.readMessages()
	go func() {
		_ = cmd.Wait() // the status says it all
		p.kill()       // what it left running would keep its pipes open
		p.status = cmd.ProcessState.String()
		close(p.exited)
	}()
	return p, nil
}

func closeAll(files ...*os.File) {
	for _, file := range files {
		file.Close()
	}
}

func (p *program) readLines() {
	defer close(p.lines)
	out := bufio.NewReaderSize(p.out, longestAnswer)
	for {
		text, err := out.ReadSlice('\n')
		if len(text) == 0 {
			return
		}
		select {
		case p.lines <- line{strings.TrimSpace(string(text)), errors.Is(err, bufio.ErrBufferFull), out.Buffered() > 0}:
		case <-p.ending:
			return
		}
	}
}

func (p *program) readMessages() {
	defer close(p.silent)
	for chunk := make([]byte, 1<<15); ; {
		n, err := io.ReadAtLeast(p.messages, chunk, 1)
		p.words = append(p.words, chunk[:n]...)
		p.words = p.words[:copy(p.words, p.words[max(0, len(p.words)-keptWords-1):])]
		if err != nil {
			return
		}
	}
}

var errSurplus = errors.New("wrote more lines than it was asked questions, so its answers may be out of step; " +
	"print anything else to standard error")

// ask returns the answer to a question. After an error the program is of no more use.
func (p *program) ask(ctx context.Context, question []byte, timeout time.Duration) (float64, error) {
	if len(p.lines) > 0 {
		return 0, errSurplus
	}
	p.asked++
	asked, begun := make(chan struct{}), time.Now()
	go func() {
		_, _ = p.in.Write(question) // a program that has gone is known by its output's end
		close(asked)
	}()
	// Time is counted in slices, so that a pause of edem's own, as after Ctrl-Z, uses up only one.
	const slices = 20
	clock := time.NewTicker(max(1, timeout/slices))
	defer clock.Stop()
	estimate, lines := 0.0, p.lines
	for left := slices; asked != nil || lines != nil; {
		var err error
		select {
		case <-asked:
			asked = nil
		case answer, open := <-lines:
			lines = nil
			if open {
				estimate, err = p.estimate(answer)
			} else {
				err = p.whyGone(ctx)
			}
		case <-clock.C:
			left--
			if left == 0 {
				err = tooSlow(timeout, asked == nil)
			}
		case <-ctx.Done():
			err = ctx.Err()
		}
		if err != nil {
			return 0, err
		}
	}
	p.slowest = max(p.slowest, time.Since(begun))
	return estimate, nil
}

var answerForm = regexp.MustCompile(`^(\d+\s+)?(.*)`)

// parts returns the count that an answer may begin with, and the estimate.
func (l line) parts() (count string, estimate float64, err error) {
	found := answerForm.FindStringSubmatch(l.text)
	estimate, err = strconv.ParseFloat(found[2], 64)
	return strings.TrimSpace(found[1]), estimate, err
}

func (p *program) estimate(l line) (float64, error) {
	count, estimate, err := l.parts()
	if p.asked == 1 {
		p.numbered = count != ""
	}
	switch {
	case l.endless:
		return 0, fmt.Errorf("answered with a line of over %d bytes, which starts %s", longestAnswer, suggest.Quote(l.text))
	case err != nil || !(estimate > 0) || math.IsInf(estimate, 0):
		return 0, fmt.Errorf("answered %s, which is not a finite number above 0", suggest.Quote(l.text))
	case l.followed, p.numbered != (count != ""):
		return 0, errSurplus
	case p.numbered && count != strconv.Itoa(p.asked):
		return 0, fmt.Errorf("answered %s to question %d; answers are numbered from 1, and from its start", suggest.Quote(l.text), p.asked)
	}
	return estimate, nil
}

func tooSlow(timeout time.Duration, asked bool) error {
	if !asked {
		return fmt.Errorf("did not read its standard input for %v; --estimator-timeout gives it longer", timeout)
	}
	return fmt.Errorf("gave no answer in %v; it must read a line, and then write a whole line and flush it, "+
		"as print(x, flush=True) does, and it cannot prompt for anything; --estimator-timeout gives it longer", timeout)
}

// whyGone words the end of the program's output.
func (p *program) whyGone(ctx context.Context) error {
	switch {
	case !await(ctx, p.exited):
		return errors.New("closed its standard output without an answer")
	case p.family.prompted:
		return errors.New("tried to prompt on the terminal, which an estimator cannot; give it what it needs in a file or the environment")
	}
	return fmt.Errorf("ended without an answer (%s)", p.status)
}

// await reports whether something happened within the grace.
func await(ctx context.Context, happened <-chan struct{}) bool {
	select {
	case <-happened:
		return true
	case <-ctx.Done():
	case <-time.After(grace):
	}
	return false
}

// finish tells the program that there are no more questions, and lets it end. A number that is left
// over then is an answer that came late, as others before it may have.
func (p *program) finish(ctx context.Context) error {
	p.in.Close()
	lines, deadline := p.lines, time.After(grace+2*p.slowest)
	for lines != nil {
		select {
		case left, open := <-lines:
			if _, _, err := left.parts(); err == nil {
				return errSurplus
			} else if !open {
				lines = nil
				await(ctx, p.exited)
			}
		case <-deadline:
			return nil
		case <-ctx.Done():
			return nil
		}
	}
	return nil
}

// end kills the program and all that it started.
func (p *program) end() {
	p.kill()
	close(p.ending)
	await(context.Background(), p.exited)
	await(context.Background(), p.silent)
	closeAll(p.in, p.out, p.messages) // in case a process that left the family holds them
	<-p.silent
}

// lastWords returns, after end, the program's last messages without what a terminal would act on.
func (p *program) lastWords() string {
	words := string(p.words)
	if len(words) > keptWords {
		if _, whole, _ := strings.Cut(words, "\n"); strings.TrimSpace(whole) != "" {
			words = whole
		}
		words = "…\n" + words
	}
	return strings.TrimRight(strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' || unicode.IsGraphic(r) {
			return r
		}
		return -1
	}, words), " \t\n")
}
