//go:build !js

package main

import (
	"fmt"
	"os"
)

func main() {
	fmt.Fprintln(os.Stderr, "worker runs only in a browser; ./build.sh site builds it for one")
	os.Exit(2)
}
