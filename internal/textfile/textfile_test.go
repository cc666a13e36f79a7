package textfile

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/pelletier/go-toml/v2"
)

func utf16Bytes(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestDecode(t *testing.T) {
	const text = "a = 'café €5 🏠'\nb = 1\n"
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"mark and CRLF":   {[]byte("\ufeff" + windows), text},
		"CR":              {[]byte(strings.ReplaceAll(text, "\n", "\r")), text},
		"UTF-16 little":   {utf16Bytes("\ufeff"+windows, binary.LittleEndian), text},
		"UTF-16 big":      {utf16Bytes("\ufeff"+text, binary.BigEndian), text},
		"Windows-1252":    {[]byte("caf\xe9 \x805 \x93x\x94\x9f\x1a"), "café €5 “x”Ÿ"},
		"mixed":           {[]byte("caf\xe9\nnaïve"), "café\nnaïve"},
		"UTF-8 by chance": {[]byte("\x84gro\xdf\x93"), "„groß“"},
		"padded":          {[]byte(text + "\x00\x00"), text},
	} {
		if got, err := Decode(c.data); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

// show writes a value with its lines, for comparing.
func show(v *Value) string {
	if v.Kind == Scalar {
		return fmt.Sprintf("%q@%d", v.Text, v.Line)
	}
	var items []string
	for _, item := range v.Items {
		items = append(items, strings.TrimPrefix(item.Key+":", ":")+show(item))
	}
	return "[" + strings.Join(items, " ") + "]"
}

var readable = map[string]string{
	"  Sigma-Growth\u00a0=\t0,5  # half":            `[sigma_growth:"0,5"@1]`,
	"a = 15%\nb = TRUE\nc = 0x10":                   `[a:"15%"@1 b:"TRUE"@2 c:"16"@3]`,
	"name = “Miller’s” # curled":                    `[name:"Miller’s"@1]`,
	"```toml\na = 1\n```":                           `[a:"1"@2]`,
	"a = \"\"\"\nx\n\\\n  y\"\"\"\"\nb = '\\n'":     `[a:"x\ny\""@1 b:"\\n"@5]`,
	`a = "\u00e9\t\""`:                              `[a:"é\t\""@1]`,
	"a = [1,\n {b = 2, c.d = 'x'}, # note\n]":       `[a:["1"@1 [b:"2"@2 c:[d:"x"@2]]]]`,
	"[[ S ]]\nt = 1\n[s.u]\nv = 2\n[[s]]\nt = 3":    `[s:[[t:"1"@2 u:[v:"2"@4]] [t:"3"@6]]]`,
	"[a.b]\nc = 1\n[a]\nd = 1979-05-27 07:32:00.5Z": `[a:[b:[c:"1"@2] d:"1979-05-27 07:32:00.5Z"@4]]`,
}

func TestParseTOML(t *testing.T) {
	for file, want := range readable {
		if root, err := ParseTOML([]byte(file)); err != nil {
			t.Errorf("%q: %v", file, err)
		} else if got := show(root); got != want {
			t.Errorf("%q: got %s, want %s", file, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	var keys strings.Builder
	for i := range maxKeys + 1 {
		fmt.Fprintf(&keys, "k%d = 1\n", i)
	}
	for file, want := range map[string]string{
		"a = 1\n\nA = 2":                      `line 3: "a" is given twice, here and on line 1`,
		"[t]\n[t]":                            `line 2: "t" is given twice`,
		"a: 1":                                `line 1: expected key = value, but found "a: 1"`,
		"\na =\nb = 1":                        `line 2: "a" has no value`,
		"a = \"x\nb = 1":                      "line 1: the closing quote",
		"a = 'x' y":                           `unexpected "y"`,
		`a = "C:\Users"`:                      "backslash",
		"a = [1,\n2":                          "line 1: the closing ] is missing",
		"[[a]":                                "closing ]]",
		"\xff\xfea\x00=\x001\x002":            "cut short",
		"PK\x03\x04\x00\x00x":                 "not a text file",
		"a\x00=\x001\x00":                     "save it as plain text in UTF-8",
		"\xff\xfe\x00\x00a\x00\x00\x00":       "save it as plain text in UTF-8",
		"\nname = \xd0\xfb\xed\xee\xea":       "line 2: this text is in an encoding",
		keys.String():                         "too many keys",
		"a = " + strings.Repeat("[", 1<<20):   "nested too deeply",
		"a = " + strings.Repeat("{a=", 1<<20): "nested too deeply",
		strings.Repeat("a.", 1<<20) + "a = 1": "too deeply nested",
		"a = [" + strings.Repeat("1,", 1<<20): "too many values",
		strings.Repeat("#", MaxBytes+1):       "limit is 16 MB",
	} {
		if _, err := ParseTOML([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", file, err, want)
		}
	}
}

// agrees reports whether v has the shape and strings of what a strict parser read.
func agrees(v *Value, strict any) bool {
	switch strict := strict.(type) {
	case string:
		return v.Kind == Scalar && v.Text == strict
	case []any:
		same := v.Kind == List && len(v.Items) == len(strict)
		for i := 0; same && i < len(strict); i++ {
			same = agrees(v.Items[i], strict[i])
		}
		return same
	case map[string]any:
		for key := range strict {
			if strings.Trim(key, "abcdefghijklmnopqrstuvwxyz0123456789") != "" {
				return true // folding may have joined it to another
			}
		}
		for key, item := range strict {
			if v.Get(key) == nil || !agrees(v.Get(key), item) {
				return false
			}
		}
		return v.Kind == Table && len(v.Items) == len(strict)
	}
	return v.Kind == Scalar
}

// FuzzParseTOML checks that valid TOML means here what it means to go-toml.
func FuzzParseTOML(f *testing.F) {
	for file := range readable {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		root, err := ParseTOML(data)
		var strict map[string]any
		if text, _ := Decode(data); text != string(data) || toml.Unmarshal(data, &strict) != nil {
			return
		}
		if err != nil && !strings.Contains(err.Error(), "limit") && !strings.Contains(err.Error(), "twice") {
			t.Fatalf("valid TOML is refused: %v", err)
		}
		if err == nil && !agrees(root, strict) {
			t.Fatalf("got %s, want %v", show(root), strict)
		}
	})
}
