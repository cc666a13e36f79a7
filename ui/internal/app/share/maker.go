package share

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"edem/ui/internal/app/base"
	"edem/ui/internal/panel"
)

// maker makes files of one kind, a little in each frame. As they took work, they stay until they are saved or discarded.
type maker struct {
	*base.Services
	kind string // in the IDs of its controls

	next  func() (doing string, done float64, more bool) // nil unless a file is being made
	stop  func()
	doing string
	done  float64

	unsaved []*madeFile // the latest first
}

type madeFile struct {
	name string
	data []byte
}

// start begins some work, which says after each short piece what it is doing and how far it is.
func (m *maker) start(work iter.Seq2[string, float64]) {
	m.next, m.stop = iter.Pull2(work)
	m.carryOn()
}

// carryOn spends a frame's budget on the work, and does one piece at least.
func (m *maker) carryOn() {
	for start := time.Now(); m.next != nil; {
		doing, done, more := m.next()
		m.doing, m.done, m.Frame.Moved = doing, done, true
		if !more {
			m.cancel()
		} else if time.Since(start) >= m.Frame.Budget {
			return
		}
	}
}

func (m *maker) cancel() {
	if m.next != nil {
		m.stop()
		m.next, m.Frame.Stale = nil, true
	}
}

func (m *maker) finish(name string, data []byte) {
	m.unsaved = slices.Insert(m.unsaved, 0, &madeFile{name, data})
	m.save(m.unsaved[0])
}

func (m *maker) save(file *madeFile) { m.SaveThen(file.name, file.data, func() { m.drop(file) }) }

func (m *maker) drop(file *madeFile) {
	m.unsaved = slices.DeleteFunc(m.unsaved, func(other *madeFile) bool { return other == file })
}

func (m *maker) banner() (nodes []node) {
	for i, file := range m.unsaved {
		id := m.kind + "-" + strconv.Itoa(i+1)
		ways := panel.NewRow(panel.NewButton("save-"+id, "Save it", func() { m.save(file) }),
			panel.NewButton("discard-"+id, "Discard it", func() { m.drop(file) }))
		nodes = append(nodes, panel.NewMessage("unsaved-"+id, panel.Notice, file.name+" is not saved yet.", ways))
	}
	if m.next != nil {
		nodes = append(nodes, panel.NewBusy(m.kind, m.doing, m.done, m.cancel))
	}
	return nodes
}

// fileName is safe on every system, whatever the scenario is called.
func fileName(title, extension string) string {
	name := cmp.Or(base.Slug(title), "edem")
	// Windows takes these for devices, whatever their extension.
	if slices.Contains([]string{"con", "prn", "aux", "nul", "com", "lpt"}, strings.TrimRight(name, "0123456789")) {
		name = "edem-" + name
	}
	return name + extension
}
