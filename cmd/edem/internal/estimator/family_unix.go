//go:build unix

package estimator

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

func shell(command string) *exec.Cmd { return exec.Command("/bin/sh", "-c", command) }

// family is a process and all that it starts: a process group. Its leader is a guard, which kills the
// group when its input ends, and so even after edem itself was killed.
type family struct {
	guard, first *exec.Cmd
	said         io.Reader // by the guard
	prompted     bool      // known after kill
}

// A member that uses the terminal has the system stop the whole group, for good. So the guard says so, and kills it then too.
const guardScript = `trap 'echo prompted; kill -s KILL 0' TTIN TTOU; echo; read -r line; kill -s KILL 0`

func startFamily(cmd *exec.Cmd) (*family, error) {
	f := &family{guard: shell(guardScript), first: cmd}
	f.guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	_, err := f.guard.StdinPipe() // open until the guard is waited for
	if err == nil {
		f.said, err = f.guard.StdoutPipe()
	}
	if err == nil {
		err = f.guard.Start()
	}
	if err != nil {
		return nil, err
	}
	_, _ = f.said.Read(make([]byte, 1)) // its trap is now set
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: f.guard.Process.Pid}
	if err := cmd.Start(); err != nil {
		f.kill()
		return nil, err
	}
	return f, nil
}

// kill may be called once: until the guard is waited for, no other group can have its number.
func (f *family) kill() {
	for _, pid := range append(strays(f.guard.Process.Pid), -f.guard.Process.Pid) {
		_ = syscall.Kill(pid, syscall.SIGKILL) // it may have ended
	}
	if first := f.first.Process; first != nil {
		_ = syscall.Kill(-first.Pid, syscall.SIGKILL) // in case it made a group of its own
	}
	said, _ := io.ReadAll(f.said)
	f.prompted = len(said) > 0
	_ = f.guard.Wait()
}

// strays returns the descendants of a group's members that have left it, as timeout(1) does. It finds
// none on a system without Linux's /proc.
func strays(group int) []int {
	var found []int
	outside := map[int][]int{} // by parent
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // "PID (NAME) STATE PARENT GROUP …", where the name may hold anything
		var pid, parent, its int
		var state string
		if _, err := fmt.Sscan(filepath.Base(filepath.Dir(path))+string(stat[bytes.LastIndexByte(stat, ')')+1:]),
			&pid, &state, &parent, &its); err != nil {
			continue
		} else if its == group {
			found = append(found, pid)
		} else {
			outside[parent] = append(outside[parent], pid)
		}
	}
	members := len(found)
	for i := 0; i < len(found); i++ {
		found = append(found, outside[found[i]]...)
	}
	return found[members:]
}
