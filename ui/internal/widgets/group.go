package widgets

import (
	"math"

	"edem/internal/paint"
	"edem/ui/internal/panel"
)

// tall reports whether a node is a block, which can use spare height and sits at the top of a row.
func tall(n *panel.Node) bool {
	return n.Kind == panel.Drawing || n.Kind == panel.Column || n.Kind == panel.Row ||
		n.Kind == panel.Tabs || n.Kind == panel.Fold && n.On
}

func growing(nodes []panel.Node) (count float64) {
	for i := range nodes {
		if nodes[i].Grow && tall(&nodes[i]) {
			count++
		}
	}
	return count
}

func (v *View) column(nodes []panel.Node, s slot) float64 {
	share := s.extra / max(1, growing(nodes))
	y, after := s.y, 0.0
	for i := range nodes {
		n := &nodes[i]
		child := slot{x: s.x, y: y + after, w: s.w}
		if n.Grow && tall(n) {
			child.extra, child.fills = share, s.fills
		}
		if height := v.place(n, child); height > 0 {
			y, after = child.y+height, gap
			if n.Kind == panel.Text && (n.Style == panel.Heading || n.Style == panel.BigNumber) {
				after = gap / 2
			}
		}
	}
	return y - s.y
}

// spacing returns the gaps between the nodes of a row, and between its lines. What has no frame needs more room to stand apart.
func spacing(nodes []panel.Node) (across, down float64) {
	switch {
	case len(nodes) == 0:
	case nodes[0].Style == panel.Lead:
		return innerGap, 0
	case nodes[0].Style == panel.Link, nodes[0].Kind == panel.Column && !framed(&nodes[0]):
		return wideGap, innerGap
	}
	return innerGap, innerGap
}

// tiled returns how many tiles of a least width fit side by side, and their width then.
func tiled(room, least, between float64) (count, width float64) {
	count = max(1, math.Floor((room+between)/(least+between)))
	return count, math.Floor((room+between)/count) - between
}

func (v *View) row(nodes []panel.Node, s slot) float64 {
	across, down := spacing(nodes)
	widths := make([]float64, len(nodes))
	starts, used := []int{0}, 0.0
	for i := range nodes {
		widths[i] = min(s.w, math.Ceil(v.width(&nodes[i])))
		if nodes[i].Style == panel.Card {
			_, widths[i] = tiled(s.w, 340, across)
		}
		if used > 0 && used+widths[i] > s.w+0.5 {
			starts, used = append(starts, i), 0
		}
		used += widths[i] + across
	}
	lines, top := len(starts), s.y
	s.extra /= float64(lines)
	starts = append(starts, len(nodes))
	for i := range lines {
		s.y += v.rowLine(nodes[starts[i]:starts[i+1]], widths[starts[i]:starts[i+1]], across, s) + down
	}
	return s.y - down - top
}

func (v *View) rowLine(nodes []panel.Node, widths []float64, across float64, s slot) float64 {
	spare, growers := s.w+across, 0.0
	for i := range nodes {
		spare -= widths[i] + across
		if nodes[i].Grow {
			growers++
		}
	}
	heights, firsts := make([]float64, len(nodes)), make([]int, len(nodes)+1)
	x, tallest := s.x, 0.0
	for i := range nodes {
		n := &nodes[i]
		child := slot{x: x, y: s.y, w: widths[i], inRow: true}
		if n.Grow {
			child.w += max(0, spare) / growers
			child.extra, child.fills = s.extra, s.fills
		}
		firsts[i] = len(v.parts)
		heights[i] = v.place(n, child)
		x, tallest = x+child.w+across, max(tallest, heights[i])
	}
	firsts[len(nodes)] = len(v.parts)
	for i := range nodes {
		switch n, own, spare := &nodes[i], v.parts[firsts[i]:firsts[i+1]], tallest-heights[i]; {
		case n.Style == panel.Card && len(own) > 0:
			own[0].rect.H = tallest
		case nodes[0].Style == panel.Lead: // on the big number's baseline
			lower(own, math.Round(0.8*spare))
		case n.Kind != panel.Column && (tallest <= 2.5*controlHeight || !tall(n) && n.Kind != panel.Table):
			lower(own, math.Round(spare/2))
		}
	}
	return tallest
}

func framed(n *panel.Node) bool {
	return n.Style == panel.Card || n.Style == panel.Notice || n.Style == panel.Problem
}

// group is a Column or a Row, on a tinted panel if its style asks for one.
func (v *View) group(n *panel.Node, s slot) float64 {
	content := v.column
	if n.Kind == panel.Row {
		content = v.row
	}
	if !framed(n) || len(n.Children) == 0 {
		return content(n.Children, s)
	}
	fill, edge, margin := v.theme.Background, v.theme.Line, gap
	if n.Style != panel.Card {
		tint := v.theme.Accent
		if n.Style == panel.Problem {
			tint = v.theme.Danger
		}
		fill, edge, margin = v.theme.Surface.Toward(tint, 0.1), v.theme.Surface.Toward(tint, 0.4), innerGap
	}
	back := v.decorate(s.rect(0), func(r paint.Rect) { v.box(r, radius, fill, edge) })
	back.rect.H = content(n.Children, s.indented(gap, gap).below(margin)) + 2*margin
	return back.rect.H
}

func (v *View) groupWidth(n *panel.Node) (width float64) {
	across, _ := spacing(n.Children)
	for i := range n.Children {
		if child := math.Ceil(v.width(&n.Children[i])); n.Kind == panel.Column {
			width = max(width, child)
		} else {
			width += child + min(1, float64(i))*across
		}
	}
	if framed(n) {
		width += 2 * gap
	}
	if n.Grow && n.Kind == panel.Column { // the same for all, so that those side by side are of one width
		if len(n.Children) > 0 && n.Children[0].Kind != panel.Field {
			return 200
		}
		return 72
	}
	return width
}

func (v *View) fold(n *panel.Node, s slot) float64 {
	font := v.font(panel.Plain)
	font.Bold = true
	head := v.pressable(n, n.ID, s.rect(0), func() {
		v.opened = n.ID
		v.send(n, "")
	})
	head.draw = func(r paint.Rect) {
		v.canvas.Rounded(r, radius, v.touched(n.ID, v.theme.Text.Faded(0.04)))
		mark := chevronRight
		if n.On {
			mark = chevronDown
		}
		v.canvas.Sprite(mark, paint.Point{X: r.X + 15, Y: r.Y + controlHeight/2}, 12, v.theme.Muted)
	}
	head.rect.H = v.paragraph(n.Label, font, s.indented(28, innerGap).below(6)) + 12
	if !n.On || len(n.Children) == 0 {
		return head.rect.H
	}
	inside := s.below(head.rect.H + gap)
	if n.Children[0].Kind == panel.Fold {
		inside = inside.indented(iconSize, 0)
	}
	height := head.rect.H + gap + v.column(n.Children, inside)
	v.add(&part{rect: s.rect(height), opens: n.ID})
	return height
}
