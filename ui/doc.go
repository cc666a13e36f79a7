// Package ui is the EDEM app. Run shows it as HTML in a browser and in a window elsewhere.
package ui
