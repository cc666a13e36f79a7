//go:build !js

package ui

import "edem/ui/internal/desktop"

// Run shows the app in a window and returns when that is closed, or on SIGINT or SIGTERM, with
// the user's work stored. It must be called once, from the main goroutine.
//
// The argument is a preset's name, a file's path or a link; if it is empty, the last session
// is resumed. One that cannot be opened is a message in the window, not an error. Options are
// written as a URL's query, each of them optional:
//
//	?open=run6&lesson=NAME&theme=dark&reduced-motion&site=https://example.org/edem/
//
// where open is the argument proper, and site is the page that copied links point to.
func Run(argument string) error { return desktop.Run(argument) }
