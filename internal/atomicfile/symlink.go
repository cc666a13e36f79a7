//go:build !js

package atomicfile

import (
	"os"
	"path/filepath"
)

// maxLinks is where Linux too gives up on a chain.
const maxLinks = 40

// follow returns where a path leads. Unlike filepath.EvalSymlinks, it also follows a link to a file
// that is not there yet.
func follow(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not Join, which would undo "folder/.." though folder is a link
		}
		folder, name := filepath.Split(target)
		if real, err := filepath.EvalSymlinks(folder); err == nil {
			target = filepath.Join(real, name)
		}
		path = target
	}
	return filepath.Clean(path)
}
