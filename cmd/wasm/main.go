//go:build js

// Wasm is the EDEM app as a web page. Build it with ./build.sh site.
package main

import (
	"os"

	"edem/ui"
)

func main() {
	if err := ui.Run(""); err != nil {
		println(err.Error())
		os.Exit(1)
	}
}
