package base

import (
	"errors"

	"edem/ui/internal/panel"
)

// SaveFile hands a file to the platform, and says how that went.
func (s *Services) SaveFile(name string, data []byte) { s.SaveThen(name, data, func() {}) }

// SaveThen is SaveFile, and calls saved if the file was.
func (s *Services) SaveThen(name string, data []byte, saved func()) {
	s.Host.Save(name, data, func(where string, err error) {
		switch {
		case errors.Is(err, panel.ErrUnconfirmed):
			s.Messages.Complain(name+" was handed to the browser, which may have dropped it.", err)
		case err != nil:
			s.Messages.Complain(name+" could not be saved.", err)
		default:
			s.Messages.Confirm("Saved " + where)
			saved()
		}
	})
}

// CopyText falls back on showing the text, which can then be copied by hand.
func (s *Services) CopyText(text, done string) {
	s.Host.Copy(text, func(err error) {
		if err != nil {
			s.Messages.Complain("The clipboard refused. Copy this by hand: "+text, err)
			return
		}
		s.Messages.Confirm(done)
	})
}
