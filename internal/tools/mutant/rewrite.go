package mutant

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"strconv"
)

const importPath = "example.com/hiersched/internal/tools/mutant"

// Rewrite puts [Skew] around the operands of the sums, products and inequalities in
// a Go file, and [Force] around those of && and ||. It numbers the sites from first,
// and returns the next number. Constants are left alone, since they have no type yet.
func Rewrite(source []byte, first int) (rewritten []byte, next int, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, first, err
	}
	next = first
	wrap := func(name string, operands ...*ast.Expr) {
		for _, operand := range operands {
			if _, constant := (*operand).(*ast.BasicLit); !constant {
				number := &ast.BasicLit{Kind: token.INT, Value: strconv.Itoa(next)}
				*operand = &ast.CallExpr{Fun: ast.NewIdent("mutant." + name), Args: []ast.Expr{number, *operand}}
				next++
			}
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.AssignStmt:
			if n.Tok == token.ADD_ASSIGN || n.Tok == token.SUB_ASSIGN {
				wrap("Skew", &n.Rhs[0])
			}
		case *ast.BinaryExpr:
			switch n.Op {
			case token.ADD, token.SUB, token.MUL, token.LSS, token.LEQ, token.GTR, token.GEQ:
				wrap("Skew", &n.X, &n.Y)
			case token.LAND, token.LOR:
				wrap("Force", &n.X, &n.Y)
			}
		}
		return true
	})
	if next == first {
		return source, next, nil
	}
	var text bytes.Buffer
	if err := format.Node(&text, files, file); err != nil {
		return nil, first, err
	}
	clause, rest, _ := bytes.Cut(text.Bytes(), []byte("\n"))
	return fmt.Appendf(nil, "%s\nimport %q\n%s", clause, importPath, rest), next, nil
}
