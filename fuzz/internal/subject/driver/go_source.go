package driver

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A goFile is one of the user's Go files.
type goFile struct {
	path   string
	text   string
	listed bool // the go command lists it as part of the folder's package
	tree   *ast.File
	places *token.FileSet
}

// readGoFiles parses the named file of a folder, and then the others of the same package. The listed files are
// included even if the named one is not listed itself, as with a test file.
func readGoFiles(folder, name string, listed []string) ([]*goFile, error) {
	places := token.NewFileSet()
	first, err := readGoFile(places, filepath.Join(folder, name))
	if err != nil {
		return nil, err
	}
	first.listed = slices.Contains(listed, name)
	files := []*goFile{first}
	for _, other := range listed {
		if other == name || other == goMainFile {
			continue
		}
		// The compiler will report an error of syntax, if the file turns out to be needed.
		f, _ := readGoFile(places, filepath.Join(folder, other))
		if f != nil && f.tree.Name.Name == first.tree.Name.Name {
			f.listed = true
			files = append(files, f)
		}
	}
	return files, nil
}

// readGoFile parses a file, which may lack a package clause, as solutions for online judges do. After a syntax
// error it returns both the file and the error.
func readGoFile(places *token.FileSet, path string) (*goFile, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f := &goFile{path: path, text: strings.TrimPrefix(string(source), "\ufeff"), places: places}
	if _, err := parser.ParseFile(token.NewFileSet(), path, f.text, parser.PackageClauseOnly); err != nil {
		f.text = "package solution; " + f.text
	}
	f.tree, err = parser.ParseFile(places, path, f.text, parser.SkipObjectResolution)
	if f.tree.Name.Name == "" {
		return nil, errors.Join(errors.New("the package clause cannot be read"), err)
	}
	return f, err
}

// function returns the file's function of this name, or nil.
func (f *goFile) function(name string) *ast.FuncDecl {
	for _, declaration := range f.tree.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok && function.Recv == nil && function.Name.Name == name {
			return function
		}
	}
	return nil
}

func (f *goFile) hasInit() bool { return f.function("init") != nil }

// callsOtherLanguage reports whether the file uses cgo, or declares a function that is
// written in assembly.
func (f *goFile) callsOtherLanguage() bool {
	usesCgo := slices.ContainsFunc(f.tree.Imports, func(i *ast.ImportSpec) bool { return i.Path.Value == `"C"` })
	return usesCgo || slices.ContainsFunc(f.tree.Decls, func(declaration ast.Decl) bool {
		function, ok := declaration.(*ast.FuncDecl)
		return ok && function.Body == nil
	})
}

func (f *goFile) buildName() string {
	if f.listed {
		return filepath.Base(f.path)
	}
	return goRenamedTarget
}

var goBuildConstraint = pattern(`(?m)^//(go:build| *\+build) .*`)

// asMain returns the file as a part of package main, with some imports added and its own
// main function renamed. Every line keeps its number.
func (f *goFile) asMain(imports []string) string {
	offset := func(p token.Pos) int { return f.places.File(p).Offset(p) }
	text := f.text
	if function := f.function("main"); function != nil {
		at := offset(function.Name.Pos())
		text = text[:at] + "hierschedUser_" + text[at:]
	}
	before, after := text[:offset(f.tree.Name.Pos())], text[offset(f.tree.Name.End()):]
	if !f.listed {
		before = goBuildConstraint().ReplaceAllString(before, "")
	}
	clause := "main"
	for _, path := range imports {
		clause += fmt.Sprintf("; import %q", path)
	}
	return "//line " + strings.ReplaceAll(f.path, "\n", " ") + ":1:1\n" + before + clause + after
}
