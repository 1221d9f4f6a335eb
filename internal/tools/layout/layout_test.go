// Package layout_test holds the tree to docs/architecture.md.
package layout_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	module = "example.com/hiersched/"
	root   = "../../.."
)

// layers run from the bottom up. A package imports only from the layers below its
// own, and what lies in the folder of its own name. The longest name that matches counts.
var layers = [][]string{
	{"model", "internal/atomicfile", "internal/shellwords", "internal/idle", "internal/method", "internal/tempdir"},
	{"oracle", "internal/exact", "internal/sequence", "internal/gitrev", "model/chart"},
	{"algorithms", "internal/jobjson", "model/lp"},
	{"internal/reading"},
	{"corpus", "reductions", "algorithms/printed", "model/jobfile"},
	{"check", "fuzz/internal/domain", "internal/climb", "internal/suite", "internal/explain"},
	{"fuzz/internal/problem", "fuzz/internal/gens", "fuzz/internal/record", "fuzz/internal/gotest"},
	{"fuzz/internal/generate", "fuzz/internal/judge", "fuzz/internal/subject", "fuzz/internal/count"},
	{"fuzz/internal/shrink", "fuzz/internal/gofuzz", "fuzz/internal/claims"},
	{"fuzz/internal/isolate", "fuzz/internal/detect", "fuzz/internal/reduction", "fuzz/internal/versus"},
	{"fuzz/internal/engine"},
	{"fuzz"},
	{"fuzz/campaign", "fuzz/report"},
	{"internal/cli"},
	{"cmd", "docs"},
	{"internal/tools"},
}

func place(path string) (name string, layer int) {
	for i, names := range layers {
		for _, n := range names {
			if strings.HasPrefix(path+"/", n+"/") && len(n) > len(name) {
				name, layer = n, i
			}
		}
	}
	return name, layer
}

// packages maps the path of each package to its description.
func packages(t *testing.T) map[string]*build.Package {
	all := map[string]*build.Package{}
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.IsDir() || path == "." {
			return err
		}
		if d.Name() == "testdata" || d.Name() == "node_modules" || d.Name()[0] == '.' {
			return fs.SkipDir
		}
		if p, err := build.ImportDir(filepath.Join(root, path), 0); err == nil {
			all[path] = p
		}
		return nil
	})
	if err != nil || all["fuzz"] == nil {
		t.Fatalf("found %d packages: %v", len(all), err)
	}
	return all
}

func TestImportsRunOneWay(t *testing.T) {
	for path, p := range packages(t) {
		name, layer := place(path)
		if name == "" {
			t.Errorf("%s is in no layer", path)
		}
		for _, imported := range p.Imports {
			imported, ours := strings.CutPrefix(imported, module)
			if other, below := place(imported); ours && other != name && below >= layer {
				t.Errorf("%s imports %s, which is not below it", path, imported)
			}
		}
	}
}

func TestEachPartOfFuzzHasItsOwnTests(t *testing.T) {
	for path, p := range packages(t) {
		embedded := strings.Contains(path, "/driver/source/") // the tests of the driver compile and run it
		if strings.HasPrefix(path, "fuzz/") && !embedded && len(p.TestGoFiles)+len(p.XTestGoFiles) == 0 {
			t.Errorf("%s has none", path)
		}
	}
}

func TestEveryPackageIsDescribed(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(root, "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	for path, p := range packages(t) {
		if p.Doc == "" && len(p.GoFiles) > 0 {
			t.Errorf("%s has no package comment", path)
		}
		name := filepath.Base(path) + "`"
		named := strings.Contains(string(page), "`"+name) || strings.Contains(string(page), "/"+name)
		if !named && slices.Contains([]string{".", "model", "internal", "fuzz", "fuzz/internal"}, filepath.Dir(path)) {
			t.Errorf("%s is not named", path)
		}
	}
}
