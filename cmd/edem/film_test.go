//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// withEarlier moves to a folder that holds one precious file, and is the temporary folder too.
// When the test ends it must hold just that.
func withEarlier(t *testing.T, name string) {
	inEmptyFolder(t)
	folder, _ := os.Getwd()
	shell(t, "echo precious > "+name, 0)
	t.Setenv("TMPDIR", folder)
	t.Cleanup(func() {
		files, _ := os.ReadDir(folder)
		if data, _ := os.ReadFile(filepath.Join(folder, name)); len(files) != 1 || string(data) != "precious\n" {
			t.Errorf("the folder holds %v, and %s has %d bytes", files, name, len(data))
		}
	})
}

// standIn puts a script in the place of ffmpeg, beside edem.
func standIn(t *testing.T, script string) {
	t.Helper()
	bin := filepath.SplitList(os.Getenv("PATH"))[0]
	if err := os.WriteFile(filepath.Join(bin, "ffmpeg"), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
		t.Fatal(err)
	}
}

const longFilm = "film run6 --width 480 --seconds 600 --out "

func interrupt(t *testing.T, args, path string) {
	t.Helper()
	cmd, stderr := startUntil(t, args, path, 1000)
	if status := signalAndWait(t, cmd, syscall.SIGINT); status != 1 || stderr.String() != "edem: interrupted\n" {
		t.Errorf("status %d: %s", status, stderr)
	}
}

func TestAGIFThatStopsLeavesTheEarlierOne(t *testing.T) {
	withEarlier(t, "a.gif")
	interrupt(t, longFilm+"a.gif", ".a.gif.edem-tmp")
	want(t, shell(t, "ulimit -f 20; edem "+longFilm+"a.gif", 1), "cannot write a.gif: file too large")
}

func TestAnMP4ThatStopsLeavesTheEarlierOne(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	withEarlier(t, "a.mp4")
	for script, message := range map[string]string{
		"echo Unknown encoder >&2; exit 3":                       "ffmpeg failed (exit status 3), saying: Unknown encoder",
		"cat > /dev/null; echo half > film.mp4; kill -s KILL $$": "ffmpeg failed (signal: killed), saying: nothing",
		"echo half > film.mp4":                                   "ffmpeg ended before it had all the frames",
		"cat > /dev/null":                                        "ffmpeg made no video",
	} {
		standIn(t, script)
		want(t, shell(t, "edem film run6 --width 480 --to 2 --fps 1 --out a.mp4", 1), message)
	}
	standIn(t, "head -c 1000 > "+started+"; exec sleep 600") // it stops reading
	interrupt(t, longFilm+"a.mp4", started)
}

func TestFFmpegMakesAVideoUnderAnyName(t *testing.T) {
	if _, err := exec.LookPath("ffprobe"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("ffmpeg is not installed")
	}
	inEmptyFolder(t)
	const name = `'-y pipe:1 %d $HOME; é.mp4'`
	shell(t, "edem film run6 --width 482 --seconds 1 --fps 3 --theme dark --out="+name+" && mv -- "+name+" a.mp4", 0)
	const fields = "codec_name,width,height,pix_fmt,color_space,color_transfer,color_primaries,nb_frames"
	want(t, shell(t, "ffprobe -v error -show_entries stream="+fields+" -of csv a.mp4", 0),
		"h264,482,272,yuv420p,bt709,iec61966-2-1,bt709,9\n")
	var r, g, b int
	corner := shell(t, "ffmpeg -v error -i a.mp4 -vf crop=2:2:0:0 -frames:v 1 -f rawvideo -pix_fmt rgb24 - | od -An -tu1", 0)
	_, _ = fmt.Sscan(corner, &r, &g, &b)
	if max(r-0x1a, 0x1a-r, g-0x21, 0x21-g, b-0x2b, 0x2b-b) > 4 {
		t.Errorf("the dark theme's page has the colour %d, %d, %d", r, g, b)
	}
}
