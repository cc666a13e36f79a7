// Package formula reads users' formulas and compiles them to closures. A formula may come from a
// stranger's link, so it can only compute, its size is bounded, and it gives the same bits everywhere.
//
// NaN stands for nothing, such as the mean of an empty list, and whatever is worked out from nothing is
// nothing. What has no answer, such as a division by zero, is a [Mistake] instead.
package formula

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"edem/internal/number"
	"edem/internal/suggest"
)

const mostCharacters, mostNesting = 4000, 64

// Place is a stretch of a formula, in characters from 0. To is not included.
type Place struct{ From, To int }

// Mistake says what is wrong with a formula, or why it has no answer, and where.
type Mistake struct {
	Place
	Cause   string
	Unknown string // the name of a number that the scope lacks, if that is the cause
	Meant   string // a name that could stand in this place, if one is near
}

func (m *Mistake) Error() string {
	return "at character " + number.Count(m.From+1) + ": " + m.Cause
}

func (p Place) mistake(format string, args ...any) *Mistake {
	return &Mistake{Place: p, Cause: fmt.Sprintf(format, args...)}
}

// term is a number, a name, or an operator or function with its operands.
type term struct {
	token
	value    float64 // of a number
	call     bool    // the name has brackets after it
	operands []*term
}

// How tightly operators bind, loosest first. A sign binds less tightly than a power, so -2^2 is −4.
const (
	either = iota + 1
	both
	denial
	comparison
	sum
	product
	sign
	power
)

var binding = map[string]int{
	"or": either, "and": both, "not": denial,
	"<": comparison, "<=": comparison, ">": comparison, ">=": comparison, "==": comparison, "!=": comparison,
	"+": sum, "-": sum, "*": product, "/": product, "^": power,
}

type parser struct {
	tokens []token
	depth  int
}

func parse(text string) (*term, error) {
	if length := utf8.RuneCountInString(text); length > mostCharacters {
		return nil, Place{mostCharacters, length}.mistake("a formula has at most %s characters", number.Count(mostCharacters))
	}
	tokens, err := split(text)
	if err != nil {
		return nil, err
	}
	if tokens[0].kind == end {
		return nil, tokens[0].mistake("the formula is empty")
	}
	p := parser{tokens: tokens}
	whole, err := p.expression(either)
	if err == nil && p.peek().kind != end {
		return nil, outOfPlace(p.peek())
	}
	return whole, err
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

// expression reads for as long as the operators bind at least so tightly.
func (p *parser) expression(least int) (*term, error) {
	left, err := p.operand(least)
	for compared := false; err == nil && binding[p.peek().text] >= least && p.peek().text != "not"; {
		var right *term
		operator := p.take()
		switch tightness := binding[operator.text]; {
		case tightness == comparison && compared:
			return nil, operator.mistake("comparisons cannot be chained: write a < b and b < c")
		case tightness == power: // from the right, and 2^-1 needs no brackets
			right, err = p.nested(operator, sign)
		default:
			compared = tightness == comparison
			right, err = p.expression(tightness + 1)
		}
		left = &term{token: operator, operands: []*term{left, right}}
	}
	return left, err
}

// nested reads an expression one level further in.
func (p *parser) nested(opener token, least int) (*term, error) {
	if p.depth == mostNesting {
		return nil, opener.mistake("a formula has at most %d levels of nesting", mostNesting)
	}
	p.depth++
	defer func() { p.depth-- }()
	return p.expression(least)
}

func (p *parser) operand(least int) (*term, error) {
	t := p.take()
	switch {
	case t.kind == numberToken:
		value, err := strconv.ParseFloat(t.text, 64)
		if err != nil {
			return nil, t.mistake("%s is too large a number", suggest.Quote(t.text))
		}
		if _, grouped := number.AsThousands(t.text); grouped && strings.HasSuffix(t.text, "00") {
			return nil, t.mistake("%v", number.Ambiguous(t.text, "."))
		}
		return &term{token: t, value: value}, nil
	case t.kind == nameToken && p.peek().text == "(":
		from := p.tokens
		operands, err := p.bracketed(p.take(), true)
		if err == nil {
			takesFewer := len(operands) > 2 && functions[t.text].most == math.MaxInt
			call := from[:len(from)-len(p.tokens)]
			err = cmp.Or(decimalComma(call, takesFewer), shareForPercent(t, call))
		}
		return &term{token: t, call: true, operands: operands}, err
	case t.kind == nameToken:
		return &term{token: t}, nil
	case t.text == "(":
		inside, err := p.bracketed(t, false)
		if err != nil {
			return nil, err
		}
		return inside[0], nil
	case t.text == "-" || t.text == "+":
		return p.prefixed(t, sign)
	case t.text == "not" && least <= denial:
		return p.prefixed(t, denial)
	case t.text == "not":
		return nil, t.mistake("here not needs brackets: (not …)")
	case t.kind == end:
		return nil, t.mistake("the formula ends where a number or a name should come")
	}
	return nil, t.mistake("a number or a name should come before %s", suggest.Quote(t.text))
}

func (p *parser) prefixed(operator token, tightness int) (*term, error) {
	operand, err := p.nested(operator, tightness)
	return &term{token: operator, operands: []*term{operand}}, err
}

// bracketed reads to the closing bracket: one expression, or any number of them for a call.
func (p *parser) bracketed(opener token, call bool) (inside []*term, err error) {
	if call && p.peek().text == ")" {
		p.take()
		return nil, nil
	}
	for {
		one, err := p.nested(opener, either)
		if err != nil {
			return nil, err
		}
		inside = append(inside, one)
		switch next := p.take(); {
		case next.text == ")":
			return inside, nil
		case next.kind == end:
			return nil, opener.mistake("this bracket is never closed")
		case next.text != "," || !call:
			return nil, outOfPlace(next)
		}
	}
}

// decimalComma refuses a comma of a call that stands between digits, as in min(estimate,1,05), if the
// function could also take one value fewer, or if the second number starts as only decimals do.
func decimalComma(call []token, takesFewer bool) error {
	const digits = "0123456789"
	depth := 0
	for i, t := range call {
		depth += strings.Count(t.text, "(") - strings.Count(t.text, ")")
		if t.text != "," || depth > 1 {
			continue
		}
		before, after := call[i-1], call[i+1]
		joined := before.To == t.From && t.To == after.From && strings.Trim(before.text+after.text, digits) == ""
		if joined && (takesFewer || len(after.text) > 1 && after.text[0] == '0') {
			pair := Place{before.From, after.To}
			return pair.mistake("%[1]s,%[2]s could be one number or two: write %[3]s for one, or %[1]s, %[2]s for two",
				before.text, after.text, asOneNumber(before.text, after.text))
		}
	}
	return nil
}

// shareForPercent refuses quantile(bids, 0.75) or 3/4, which is the upper quartile to those who know pandas or R.
func shareForPercent(function token, call []token) error {
	if function.text != "quantile" || len(call) < 5 {
		return nil
	}
	comma := slices.IndexFunc(call, func(t token) bool { return t.text == "," })
	percent, written := call[comma+1:len(call)-1], ""
	for _, t := range percent {
		written += t.text
	}
	above, below, _ := strings.Cut(written, "/")
	share, _ := strconv.ParseFloat(above, 64)
	whole, _ := strconv.ParseFloat(cmp.Or(below, "1"), 64)
	if share <= 0 || share >= whole {
		return nil
	}
	place := Place{percent[0].From, percent[len(percent)-1].To}
	return place.mistake("a quantile takes a percent, such as 75 for the upper quartile; if you do mean %[1]s%%, write (%[1]s)", written)
}

func asOneNumber(before, after string) string {
	if _, grouped := number.AsThousands(before + "." + after); grouped {
		return before + after + " or " + before + "." + after + "0"
	}
	return before + "." + after
}

// outOfPlace explains a token that stands where an operator should.
func outOfPlace(t token) *Mistake {
	switch t.text {
	case ")":
		return t.mistake("this bracket was never opened")
	case ",":
		return t.mistake("a comma only parts a function's values; write decimals with a point, such as 0.5")
	}
	return t.mistake("an operator, such as * or and, should come before %s", suggest.Quote(t.text))
}
