//go:build ruleguard

// Package lint has the project's own rules for golangci-lint.
package lint

import "github.com/quasilyte/go-ruleguard/dsl"

// An assignment in a header is easily read past. The check initClause keeps calls out.
func assignmentInAHeader(m dsl.Matcher) {
	m.Match(
		`$*_ = $*_`, `$_++`, `$_--`, `$_ += $_`, `$_ -= $_`, `$_ *= $_`, `$_ /= $_`, `$_ %= $_`,
		`$_ |= $_`, `$_ &= $_`, `$_ ^= $_`, `$_ &^= $_`, `$_ <<= $_`, `$_ >>= $_`,
	).
		Where(m["$$"].Node.Parent().Is("IfStmt") || m["$$"].Node.Parent().Is("SwitchStmt") || m["$$"].Node.Parent().Is("TypeSwitchStmt")).
		Report(`put this assignment on a line of its own; a header may only declare names with :=`)
}
