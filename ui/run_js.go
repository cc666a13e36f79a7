package ui

import "edem/ui/internal/dom"

// Run shows the app in the page's element with the id "app", and returns only if it fails.
// The argument is a preset's name or a link; if it is empty, the page's own address is used.
func Run(argument string) error { return dom.Run(argument) }
