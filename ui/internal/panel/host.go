package panel

import (
	"errors"
	"strings"
)

// ErrUnconfirmed is what Host.Save gives where it cannot tell whether the file was written.
var ErrUnconfirmed = errors.New("a sandboxed frame needs allow-downloads; if no file came, open the run's link in a tab of its own")

// Host is what the app needs from its platform. Every callback must be called from the
// goroutine that updates the app, at once or later.
type Host interface {
	Store
	// Persist asks that the store be not cleared without the user's wish. A browser may refuse, or ask the user.
	Persist()
	// ShowLink keeps the address bar current, where there is one.
	ShowLink(fragment string)
	// Address turns a fragment into a link to hand to others, and into HTML that embeds it;
	// the HTML is empty where the platform knows no page.
	Address(fragment string) (link, embed string)
	// Copy puts text on the clipboard.
	Copy(text string, done func(error))
	// Choose lets the user pick a file to open, under a title where that can be shown. It does not call done if they cancel.
	Choose(title string, done func(File))
	// Save offers a file under a suggested name. It does not call done if they cancel.
	Save(name string, data []byte, done func(where string, err error))
	// SetTheme is told when the user chooses "light" or "dark".
	SetTheme(theme string)
}

// AddressOn is Host.Address for the app's page, whose address has no query or fragment.
func AddressOn(page, fragment string) (link, embed string) {
	source := strings.NewReplacer("&", "&amp;", `"`, "&quot;").Replace(page + "?embed=1#" + fragment)
	return page + "#" + fragment,
		`<iframe src="` + source + `" title="EDEM housing-market simulator" ` +
			`width="100%" height="680" style="border:0" allow="clipboard-write; fullscreen" loading="lazy"></iframe>`
}
