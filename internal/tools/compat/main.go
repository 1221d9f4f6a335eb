// Compat lists the fields, JSON tags and methods of the exported types of some packages,
// one to a line. The script .ci/compat compares that list with a release's, since apidiff
// reads no tags, and does not look behind an alias into another package.
//
//	go run ./internal/tools/compat ./model ./fuzz
//
// The tests of this package hold what users have stored with a release. Their fixtures
// were written by that release, and are never made again.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"reflect"
	"strings"
)

func main() {
	list := exec.Command("go", append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, os.Args[1:]...)...)
	list.Stderr = os.Stderr
	compiled, err := list.Output()
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(compiled)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		open := func(string) (io.ReadCloser, error) { return os.Open(file) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if t, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && t.Exported() {
				printMembers(pkg.Name()+"."+name, t.Type())
			}
		}
	}
}

func printMembers(name string, t types.Type) {
	if types.Comparable(t) {
		fmt.Println("type", name, "is comparable")
	}
	if s, ok := t.Underlying().(*types.Struct); ok {
		for i := range s.NumFields() {
			if f := s.Field(i); f.Exported() {
				fmt.Printf("field %s.%s %s\n", name, f.Name(), shape(f.Type()))
				if key, _, _ := strings.Cut(reflect.StructTag(s.Tag(i)).Get("json"), ","); key != "" {
					fmt.Printf("tag %s.%s .%s\n", name, f.Name(), key)
				}
			}
		}
	} else {
		fmt.Println("type", name, "is", shape(t.Underlying()))
	}
	for receiver, t := range map[string]types.Type{name: t, "*" + name: types.NewPointer(t)} {
		for m := range types.NewMethodSet(t).Methods() {
			if m.Obj().Exported() {
				fmt.Printf("method %s.%s %s\n", receiver, m.Obj().Name(), shape(m.Type()))
			}
		}
	}
}

// shape spells a type without what may change: its package, and the names of parameters.
func shape(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		unnamed := func(list *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range list.Variables() {
				vars = append(vars, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, func(*types.Package) string { return "" })
}
