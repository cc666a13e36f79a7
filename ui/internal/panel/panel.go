// Package panel describes the app's screen as plain data. The app writes the description, and a
// presenter shows it: as HTML in the browser, as drawn widgets on the desktop.
package panel

import (
	"slices"

	"edem/internal/paint"
)

// Screen is everything the app shows. Rooms runs across its top. On a wide screen Stage is then a column of the full height,
// beside one that has the rest. Readout has a fixed share of that, so that nothing moves when Guide or Side changes.
// Without a Readout, Side is a narrow column before Stage, and Header and Transport run across.
// On a narrow screen all stack, and the presenter keeps in view what it can of Stage, Readout and Transport.
type Screen struct {
	Title string // of the window or tab

	Rooms     []Node // a row
	Header    []Node // a row
	Banner    []Node // messages, which lie at the foot of Side; often none
	Guide     []Node // the lesson in progress; often none
	Stage     []Node // the neighbourhood
	Readout   []Node // the big number and the charts
	Side      []Node // controls, which scroll
	Transport []Node // a row

	WideStage bool // the stage holds two pictures and needs more of the width

	// Presenting asks for the full screen. There are no Rooms then.
	Presenting bool
	Zoom       float64 // how much to magnify everything, if more than 1
}

// Stacks reports whether a window of a size, in layout units, is too narrow for columns.
func Stacks(width, height float64) bool { return width < 900 || width < 0.8*height }

// Kind is what a Node is. Each kind's comment lists the fields it uses besides ID.
type Kind int

// The kinds. A control's Do receives its new value as text, exactly as the user gave it.
const (
	Text     Kind = iota // Label, Style, Min (lines to keep room for). Wraps; a newline starts a new line
	Column               // Children; Style Plain, Card, Notice or Problem; Label names it for screen readers
	Row                  // the same side by side, wrapping if need be; children that Grow share what is left
	Fold                 // Label, On, Children (only while On), Do("") to open or close
	Tabs                 // Label (not shown), Options, Value, Children (of the chosen tab), Tools (after the strip), Do(option's Value)
	Button               // Label, Icon, Style Plain, Primary, Quiet or Link, Disabled, Help (a tip), Do("")
	Latch                // a Button that shows whether it is On
	Toggle               // Label, On, Do("true" or "false")
	Choice               // Label, Options, Value, Style Plain or Quiet, Do(option's Value)
	Gallery              // a Choice among pictures, under the heading Help. Closed, it shows Note as the screen's Title
	Field                // Label, Value, Unit, Numeric, Do(text) on Enter or on leaving it; read-only without Do
	Slider               // a numeric Field over a knob: Min, Max, Step; Do also while it is dragged
	Timeline             // a knob alone: Label (not shown), Value, Min, Max, Step, Filled, Marks, Do
	Progress             // Label, Filled
	Table                // Label (a caption), Header (may be empty: then two columns of facts), Rows
	Drawing              // Label (what it shows, in words), Picture
	Formula              // a Field that wraps: Label, Value, Mistake, Edit, FocusRequest, Caret; Do(text) on Enter only
)

// Style is how a node looks.
type Style int

// The styles.
const (
	Plain     Style = iota
	Title           // text: the screen's one title, on one line
	Heading         // text
	BigNumber       // text: the one big number
	Muted           // text: smaller and quieter
	Alert           // text: what went wrong
	Card            // a group on a panel of its own
	Notice          // a group that screen readers announce politely
	Problem         // a group that screen readers announce at once
	Primary         // a button: the likely next step
	Quiet           // a button or a choice without a frame
	Link            // a button that leads somewhere, in words alone
	Lead            // text: the sentence that ends in the big number
)

// Node is one control, text, picture or group.
type Node struct {
	Kind  Kind
	ID    string // unique on the screen and stable, so that focus survives; groups and text may have none
	Label string
	Value string
	Style Style
	Do    func(value string)

	// Toggle, Choice, Field, Formula and Slider show these: Help on request, behind a "?" beside the label,
	// and Note and Error always, underneath.
	Help, Note, Error string
	// Revert is set while Value is an entry that was refused. It takes the entry back, for Accepted.
	Revert   func()
	Accepted string

	// Edit hears of every change to a Formula's text, which comes back as its Value, and of what is selected in it.
	Edit    func(text string, selected Span)
	Mistake Span
	// FocusRequest, when it is higher than any before on the screen, brings the focus here, with the caret at Caret.
	FocusRequest, Caret int

	Unit           string
	Options        []Option
	Min, Max, Step float64
	Filled         float64   // from 0 to 1
	Marks          []float64 // from 0 to 1
	Header         []string
	Rows           [][]string
	Icon           *paint.Sprite
	Picture        *Picture
	Children       []Node
	Tools          []Node
	Cue            int // the node is scrolled into view whenever this changes

	On       bool
	Disabled bool
	Numeric  bool // a short field for a number
	Bare     bool // the label of a button, choice, field or table is for screen readers and tips only
	Grow     bool // takes a share of the room left in its row, or on a wide screen in its column
	Spotlit  bool // a lesson points at it
	Focus    bool // takes the keyboard's focus when it appears, if the focused control went away
}

// Span is a stretch of a text, in characters from 0.
type Span struct{ From, To int }

// Cut returns what lies before, in and after the span.
func (s Span) Cut(text string) (before, within, after string) {
	letters := []rune(text)
	to := min(s.To, len(letters))
	from := min(s.From, to)
	return string(letters[:from]), string(letters[from:to]), string(letters[to:])
}

// InUse returns the value that holds, which is where a knob belongs.
func (n *Node) InUse() string {
	if n.Revert != nil {
		return n.Accepted
	}
	return n.Value
}

// Chosen returns the place of the Value among the Options, or −1.
func (n *Node) Chosen() int {
	return slices.IndexFunc(n.Options, func(o Option) bool { return o.Value == n.Value })
}

// NextTab returns the option to which a key leads, and whether it is a key that moves.
func (n *Node) NextTab(key string) (int, bool) {
	count, at := len(n.Options), max(0, n.Chosen())
	to, moves := map[string]int{"ArrowLeft": at + count - 1, "ArrowRight": at + 1, "Home": 0, "End": count - 1}[key]
	return to % max(1, count), moves && count > 0
}

// Option is one of the values of a Choice, or one tab.
type Option struct {
	Value, Label string
	Group        string // a heading over this and the following options that share it
	Detail       string // a sentence on a Gallery's card
}

// Picture is a drawing that the app keeps from frame to frame.
type Picture struct {
	// Version changes when the picture must be drawn again. Read it every frame.
	Version int
	// Height is the least height, in layout units. Square asks for that much more than the width,
	// where the picture cannot grow to fill a column.
	Height float64
	Square bool

	Draw func(c *paint.Canvas, bounds paint.Rect)
	// Point, if set, receives the pointer, in the coordinates of the last Draw.
	Point func(Pointer)
	// Key, if set, makes the picture focusable. It receives names as in the DOM's KeyboardEvent.key
	// ("ArrowLeft", "+", "Enter") and reports whether it used the key.
	Key func(name string) bool
	// Pans is set while drags and the wheel belong to the picture and must not scroll the page.
	Pans bool
}

// Gesture is what a pointer did.
type Gesture int

// The gestures.
const (
	Hover Gesture = iota // also sent for a finger that is down
	Leave
	Tap  // pressed and released without a drag
	Drag // by By
	Zoom // by Factor, about At: the wheel or a pinch
)

// Pointer is one gesture on a picture.
type Pointer struct {
	Gesture Gesture
	At, By  paint.Point
	Factor  float64
}

// Walk visits every node, parents first.
func (s *Screen) Walk(visit func(*Node)) {
	for _, region := range [][]Node{s.Rooms, s.Header, s.Banner, s.Guide, s.Stage, s.Readout, s.Side, s.Transport} {
		walk(region, visit)
	}
}

func walk(nodes []Node, visit func(*Node)) {
	for i := range nodes {
		visit(&nodes[i])
		walk(nodes[i].Tools, visit)
		walk(nodes[i].Children, visit)
	}
}
