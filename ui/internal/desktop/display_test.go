//go:build linux

package desktop

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"edem/tools/xvfb"
)

// patience is how long a test waits for the window, on a machine that is busy and draws in software.
const patience = 30 * time.Second

var builds string // a folder for the program under test

func TestMain(m *testing.M) {
	var err error
	builds, err = os.MkdirTemp("", "edem-desktop")
	if err != nil {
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

// display is a virtual screen with a keyboard and a mouse.
type display struct {
	*xvfb.Display
	t       *testing.T
	painter string // for EDEM_DRAW; left to itself, the program paints in software here
}

func newDisplay(t *testing.T, size string) *display {
	xvfb.Need(t, "xdotool")
	program(t)
	return &display{Display: xvfb.Start(t, size), t: t}
}

// ask returns a tool's output, which is empty if it fails.
func (d *display) ask(tool string, arguments ...string) string {
	out, _ := d.Command(tool, arguments...).Output()
	return strings.TrimSpace(string(out))
}

func (d *display) xdotool(arguments ...string) {
	d.t.Helper()
	if messages, err := d.Command("xdotool", arguments...).CombinedOutput(); err != nil {
		d.t.Fatalf("xdotool %v: %v\n%s", arguments, err, messages)
	}
}
