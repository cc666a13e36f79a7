//go:build linux

package desktop

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// patience is how long a test waits for the window, on a machine that is busy and draws in software.
const patience = 30 * time.Second

var builds string // a folder for the program under test

func TestMain(m *testing.M) {
	var err error
	if builds, err = os.MkdirTemp("", "edem-desktop"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(builds)
	m.Run()
}

var build = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-o", builds, "edem/cmd/desktop").CombinedOutput()
})

func program(t *testing.T) string {
	t.Helper()
	if messages, err := build(); err != nil {
		t.Fatalf("go build: %v\n%s", err, messages)
	}
	return filepath.Join(builds, "desktop")
}

func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") == "true" {
			t.Fatal(tool, "is not installed")
		} else if err != nil {
			t.Skip(tool, "is not installed")
		}
	}
}

// display is a virtual screen, and a user with no settings yet.
type display struct {
	t          *testing.T
	name, home string
}

func newDisplay(t *testing.T, size string) *display {
	need(t, "Xvfb", "xdotool")
	program(t)
	d := &display{t: t, home: t.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", size+"x24", "-fbdir", d.home, "-nolisten", "tcp", "-noreset", "-nocursor")
	server.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	d.name = ":" + strings.TrimSpace(number)
	return d
}

func (d *display) command(name string, arguments ...string) *exec.Cmd {
	cmd := exec.Command(name, arguments...)
	cmd.Dir = d.home
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "DISPLAY=" + d.name, "HOME=" + d.home, "XDG_CONFIG_HOME=" + d.home, "LC_ALL=C.UTF-8"}
	return cmd
}

// ask returns a tool's output, which is empty if it fails.
func (d *display) ask(tool string, arguments ...string) string {
	out, _ := d.command(tool, arguments...).Output()
	return strings.TrimSpace(string(out))
}

func (d *display) xdotool(arguments ...string) {
	d.t.Helper()
	if messages, err := d.command("xdotool", arguments...).CombinedOutput(); err != nil {
		d.t.Fatalf("xdotool %v: %v\n%s", arguments, err, messages)
	}
}

// grab reads a part of the screen from the server's own memory, which is in the XWD format.
func (d *display) grab(r image.Rectangle) *image.RGBA {
	d.t.Helper()
	data, err := os.ReadFile(filepath.Join(d.home, "Xvfb_screen0"))
	if err != nil {
		d.t.Fatal(err)
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(data[4*i:])) }
	header, stride, colours := field(0), field(12), field(19)
	img := image.NewRGBA(image.Rectangle{Max: r.Size()})
	for y := range r.Dy() {
		from, to := data[header+12*colours+(r.Min.Y+y)*stride+4*r.Min.X:], img.Pix[y*img.Stride:]
		for x := 0; x < 4*r.Dx(); x += 4 {
			to[x], to[x+1], to[x+2], to[x+3] = from[x+2], from[x+1], from[x], 255
		}
	}
	return img
}

// differing counts the pixels within r that an eye would tell apart.
func differing(a, b *image.RGBA, r image.Rectangle) (count int) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		p, q := a.Pix[a.PixOffset(r.Min.X, y):], b.Pix[b.PixOffset(r.Min.X, y):]
		for x := 0; x < 4*r.Dx(); x += 4 {
			if by := int(p[x]) + int(p[x+1]) - int(q[x]) - int(q[x+1]); by > 40 || by < -40 {
				count++
			}
		}
	}
	return count
}

// keepShot saves a picture in the folder that EDEM_SHOTS names, to be looked at.
func keepShot(t *testing.T, name string, img image.Image) {
	folder := os.Getenv("EDEM_SHOTS")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, name+".png"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, img); err != nil {
		t.Fatal(err)
	}
}
