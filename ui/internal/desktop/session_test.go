//go:build linux

package desktop

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"edem/internal/paint"
	"edem/internal/paint/gofont"
	"edem/tools/xvfb"
	"edem/ui/internal/app"
	"edem/ui/internal/panel"
	"edem/ui/internal/widgets"
)

// session is the real program on a display, and its twin: the same app and view inside the test,
// given the same input. The twin says where a control is, and what the window must come to show,
// so that every step is checked and none needs a pause.
type session struct {
	*display
	process  *exec.Cmd
	messages strings.Builder
	id       string
	area     image.Rectangle // of the window, on the screen
	scale    float64

	app     *app.App
	view    *widgets.View
	saved   *[]byte
	deliver func() // what the twin has done in the background
}

// twinHost shows the same dialogs, but copies, stores and saves nothing.
type twinHost struct {
	*host
	saved *[]byte           // what would have been
	texts map[string]string // its store, apart from the real program's
}

func (h twinHost) Kept(name string) (string, error) { return h.texts[name], nil }

func (h twinHost) Keep(name, text string) error {
	h.texts[name] = text
	return nil
}

func (twinHost) Copy(_ string, done func(error)) { done(nil) }
func (twinHost) Read() string                    { return "" }
func (twinHost) Write(string)                    {}

func (h twinHost) Save(name string, data []byte, done func(string, error)) {
	*h.saved = data
	h.pick(&picker{saving: true, name: name, use: func(path string) error {
		done(filepath.Base(path), nil)
		return nil
	}})
}

// start runs the program on an argument of Run's, and waits for its window.
func (d *display) start(scale float64, r request) *session {
	d.t.Helper()
	s := &session{display: d, scale: scale, saved: new([]byte)}
	h := twinHost{&host{store: loadStoreIn(d.Home), later: make(chan func(), 16)}, s.saved, map[string]string{}}
	s.deliver = h.deliver
	for _, name := range []string{appState, "shelf"} {
		h.texts[name], _ = h.store.Kept(name)
	}
	s.process = d.Command(program(d.t), "--theme="+r.theme, "--lesson="+r.lesson,
		"--reduced-motion="+strconv.FormatBool(r.reducedMotion), "--", r.open)
	s.process.Env = append(s.process.Env, "EDEM_DRAW="+d.painter)
	s.process.Stderr, s.process.SysProcAttr = &s.messages, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if err := s.process.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		if s.process.ProcessState == nil {
			_ = s.process.Process.Kill()
			_ = s.process.Wait()
		}
		if s.messages.Len() > 0 {
			d.t.Log("the program wrote:", s.messages.String())
		}
	})
	typeface := gofont.New()
	s.app = newApp(h, r, false, typeface)
	r.openIn(s.app)
	s.view = widgets.New(s.app, h, typeface, previews(h.later, s.app.Theme))
	h.show = s.view.Show
	h.window.Folder = d.Home
	s.until("a window", func() bool {
		s.id = d.ask("xdotool", "search", "--onlyvisible", "--name", " EDEM$")
		return s.id != ""
	})
	s.locate()
	s.moveTo(paint.Point{X: 2, Y: 2}) // with no window manager, keys go to the window under the mouse
	return s
}

func (s *session) locate() {
	s.t.Helper()
	var id, x, y, width, height int
	geometry := s.ask("xdotool", "getwindowgeometry", "--shell", s.id)
	if _, err := fmt.Sscanf(geometry, "WINDOW=%d\nX=%d\nY=%d\nWIDTH=%d\nHEIGHT=%d", &id, &x, &y, &width, &height); err != nil {
		s.t.Fatalf("%q: %v", geometry, err)
	}
	s.area = image.Rect(x, y, x+width, y+height)
	s.view.Resize(width, height, s.scale)
	s.app.Resize(float64(width)/s.scale, float64(height)/s.scale)
	s.view.Draw() // a picture takes gestures where it was last drawn
}

// stop signals the program, which must end quietly.
func (s *session) stop(signal os.Signal) {
	s.t.Helper()
	_ = s.process.Process.Signal(signal)
	defer time.AfterFunc(patience, func() { _ = s.process.Process.Kill() }).Stop()
	if err := s.process.Wait(); err != nil {
		s.t.Fatalf("after %v: %v", signal, err)
	}
}

func (s *session) until(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(15 * time.Millisecond) {
		if time.Now().After(deadline) {
			xvfb.KeepShot(s.t, s.t.Name()+"-window", s.shot())
			xvfb.KeepShot(s.t, s.t.Name()+"-twin", s.view.Draw().Image())
			s.t.Fatalf("waited in vain for %s; the title is %q", what, s.title())
		}
	}
}

func (s *session) title() string     { return s.ask("xdotool", "getwindowname", s.id) }
func (s *session) shot() *image.RGBA { return s.Grab(s.area) }

func (s *session) wantTitle(part string) {
	s.t.Helper()
	s.until("a title with "+strconv.Quote(part), func() bool { return strings.Contains(s.title(), part) })
}

// agree waits until the window looks like the twin.
func (s *session) agree(after string) {
	s.t.Helper()
	var want *image.RGBA
	s.until("the window to show "+after, func() bool {
		s.deliver()
		s.app.Update(time.Now())
		s.view.Resize(s.area.Dx(), s.area.Dy(), s.scale)
		if s.view.Update(time.Now()) || want == nil {
			want = s.view.Draw().Image()
		}
		return xvfb.Differing(s.shot(), want, want.Rect) < 12
	})
}

// node finds one in the twin's screen; the zero Node if there is none.
func (s *session) node(id string) (found panel.Node) {
	screen, _ := s.app.Screen()
	screen.Walk(func(n *panel.Node) {
		if n.ID == id {
			found = *n
		}
	})
	return found
}

// at returns the point a share of the way across a control.
func (s *session) at(id string, share float64) paint.Point {
	s.t.Helper()
	r, visible := s.view.Bounds(id)
	if !visible {
		s.t.Fatalf("%s is not in view: %v", id, r)
	}
	return paint.Point{X: r.X + share*r.W, Y: r.Centre().Y}
}

// moveTo returns the middle of the pixel that it reached.
func (s *session) moveTo(p paint.Point) paint.Point {
	x, y := int(p.X*s.scale), int(p.Y*s.scale)
	s.xdotool("mousemove", strconv.Itoa(s.area.Min.X+x), strconv.Itoa(s.area.Min.Y+y))
	p = paint.Point{X: (float64(x) + 0.5) / s.scale, Y: (float64(y) + 0.5) / s.scale}
	s.view.Move(p)
	return p
}

// tap presses and releases with no time between, as a touch pad does.
func (s *session) tap(p paint.Point) {
	p = s.moveTo(p)
	s.xdotool("mousedown", "1", "mouseup", "1")
	s.view.Update(time.Now())
	s.view.Press(p)
	s.view.Release(p)
}

func (s *session) click(id string) {
	s.t.Helper()
	s.scrollTo(id)
	s.tap(s.at(id, 0.5))
	s.agree("a click on " + id)
}

// scrollTo turns the wheel until a control is in view.
func (s *session) scrollTo(id string) {
	s.t.Helper()
	for range 20 {
		if r, visible := s.view.Bounds(id); !visible {
			bar, button, turns := s.scrollbarBeside(r), "5", -2.0
			if r.Y < bar.Y {
				button, turns = "4", 2
			}
			s.moveTo(bar)
			s.xdotool("click", "--repeat", "2", "--delay", "1", button)
			s.view.Wheel(turns, false)
			s.agree("a turn of the wheel")
		}
	}
}

func (s *session) scrollbarBeside(r paint.Rect) paint.Point {
	s.t.Helper()
	for _, id := range []string{"scroll/page", "scroll/side", "scroll/stage"} {
		if bar, visible := s.view.Bounds(id); visible && bar.X > r.X {
			return bar.Centre()
		}
	}
	s.t.Fatalf("nothing scrolls to %v", r)
	return paint.Point{}
}

var keysyms = map[string]string{
	"Enter": "Return", " ": "space", "+": "plus", "PageUp": "Prior", "PageDown": "Next",
	"ArrowLeft": "Left", "ArrowRight": "Right", "ArrowUp": "Up", "ArrowDown": "Down",
}

func (s *session) press(key widgets.Key) {
	s.t.Helper()
	name := key.Name
	if keysym, differs := keysyms[name]; differs {
		name = keysym
	}
	if key.Shift {
		name = "shift+" + name
	}
	if key.Control {
		name = "ctrl+" + name
	}
	s.view.Key(key)           // first, or the twin could find a file that the program has just saved
	s.view.Update(time.Now()) // as the program does, before any work in the background can end
	s.xdotool("key", name)
	s.agree("the key " + name)
}

// tabTo goes forward or back to a control.
func (s *session) tabTo(id string, back bool) {
	s.t.Helper()
	for presses := 0; s.view.Focus() != id; presses++ {
		if presses > 60 {
			s.t.Fatalf("Tab does not reach %s", id)
		}
		s.press(widgets.Key{Name: "Tab", Shift: back})
	}
}

// enter replaces the text of the focused field.
func (s *session) enter(text string) {
	s.t.Helper()
	s.press(widgets.Key{Name: "a", Control: true})
	s.xdotool("type", "--delay", "1", "--", text)
	for _, r := range text {
		s.view.Key(widgets.Key{Name: string(r)})
	}
	s.press(widgets.Key{Name: "Enter"})
}
