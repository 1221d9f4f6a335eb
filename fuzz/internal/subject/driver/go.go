package driver

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The user's package is built as a main package, with our own main function. Through its -overlay flag, the go
// command sees rewritten copies of the user's files, and also the files and folders named below, which are not on
// disk. So nothing is written into the user's tree.
const (
	goDriverFolder  = "hiersched_driver"
	goMainFile      = "hiersched_main.go"
	goRenamedTarget = "hiersched_target.go" // for a file that "go build" would ignore
	goSpareFolder   = "hiersched_package"   // for a folder whose name is not a valid import path
	goOwnModule     = "hiersched.test/user" // for a file that is in no module
)

// goOtherSources are the extensions of the other files that the go command compiles.
var goOtherSources = strings.Fields(".c .cc .cpp .cxx .m .f .F .for .f90 .s .S .sx .swig .swigcxx")

// A goBuild says where and how the go command sees the user's package.
type goBuild struct {
	target
	command    string
	flags      []string
	workFolder string // where the go command runs
	sources    string // the folder of the user's file, without symbolic links
	buildAs    string // the folder that the package is built in: sources, or a spare one
	importPath string
	overlay    map[string]string // the text of each file by its path; "" hides the file
}

// prepareGo builds the function with its whole package. A folder may also be a collection
// of separate programs, and then the file is built alone.
func prepareGo(ctx context.Context, t target) ([]string, error) {
	b, listed, err := locateGoPackage(ctx, t)
	if err != nil {
		return nil, err
	}
	files, err := readGoFiles(b.sources, filepath.Base(t.file), listed)
	if err != nil {
		return nil, err
	}
	err = b.compile(ctx, files)
	if err != nil && len(files) > 1 && ctx.Err() == nil {
		// Do not build the file alone if another file has an init function, since it might compile and yet
		// misbehave.
		separate := strings.Contains(err.Error(), "redeclared") || !slices.ContainsFunc(files[1:], (*goFile).hasInit)
		if separate && b.compile(ctx, files[:1]) == nil {
			err = nil
		}
	}
	// Turn off the dump of all goroutines, which would push the cause of a fatal error out of a report.
	return []string{"env", "GOTRACEBACK=none", t.path("driver")}, err
}

// locateGoPackage finds the module of the file, and lists the files of its folder that
// the build constraints allow.
func locateGoPackage(ctx context.Context, t target) (b *goBuild, listed []string, err error) {
	b = &goBuild{target: t, overlay: map[string]string{}}
	if b.command, err = tool("go"); err != nil {
		return nil, nil, err
	}
	if b.sources, err = filepath.EvalSymlinks(filepath.Dir(t.file)); err != nil {
		return nil, nil, err
	}
	b.workFolder, b.buildAs = b.sources, b.sources
	b.variables = []string{"GO111MODULE=on", "GOOS=", "GOARCH="}
	var settings struct{ GOMOD, GOVERSION, GOFLAGS string }
	if err := b.query(ctx, &settings, "env", "-json", "GOMOD", "GOVERSION", "GOFLAGS"); err != nil {
		return nil, nil, err
	}
	if strings.Contains(settings.GOFLAGS, "-mod=mod") {
		b.flags = []string{"-mod=readonly"} // or the go command might edit go.mod
	}
	if settings.GOMOD == os.DevNull {
		b.overlay[filepath.Join(b.sources, "go.mod")] = "module " + goOwnModule + "\ngo " + goRelease().FindString(settings.GOVERSION) + "\n"
		b.variables = append(b.variables, "GOWORK=off")
		b.flags = []string{"-mod=readonly"}
	}
	var found goListing
	if err := b.list(ctx, &found); err != nil {
		return nil, nil, err
	}
	if strings.Contains(found.Error.Err, "malformed import path") {
		// Folders with names like "630. Course Schedule" are common.
		b.workFolder = filepath.Dir(settings.GOMOD)
		b.buildAs = filepath.Join(b.workFolder, goSpareFolder)
		for _, name := range fileNames(b.sources, ".go") {
			text, _ := os.ReadFile(filepath.Join(b.sources, name)) // one that cannot be read is hidden
			b.overlay[filepath.Join(b.buildAs, name)] = string(text)
		}
		found = goListing{}
		if err := b.list(ctx, &found); err != nil {
			return nil, nil, err
		}
	}
	b.importPath = found.ImportPath
	return b, slices.Concat(found.GoFiles, found.CgoFiles), nil
}

var goRelease = pattern(`\d+\.\d+`)

// A goListing is what "go list" says of a package.
type goListing struct {
	ImportPath        string
	GoFiles, CgoFiles []string
	Error             struct{ Err string }
}

func (b *goBuild) list(ctx context.Context, found *goListing) error {
	// Add one file that is sure to be built, so that the folder is a package whatever else is in it.
	b.overlay[filepath.Join(b.buildAs, goMainFile)] = "package main\n"
	arguments, err := b.packageArguments()
	if err != nil {
		return err
	}
	return b.query(ctx, found, slices.Concat([]string{"list", "-e", "-find", "-json"}, arguments)...)
}

// query runs the go command, and decodes the JSON that it prints.
func (b *goBuild) query(ctx context.Context, result any, arguments ...string) error {
	out, err := b.runIn(ctx, b.workFolder, append([]string{b.command}, arguments...)...)
	if err != nil {
		return err
	}
	return json.Unmarshal(out, result)
}

func (b *goBuild) compile(ctx context.Context, files []*goFile) error {
	checked := checkGo(files)
	serve, err := checked.serveStatement(b.name)
	if err != nil {
		return err
	}
	mainFile := fmt.Sprintf("package main\nimport hierschedDriver %q\nfunc main() { %s }\n", path.Join(b.importPath, goDriverFolder), serve)
	// Solutions in C or C++ often share a folder with those in Go, and would stop the build.
	hidden := []string{".go"}
	if !slices.ContainsFunc(files, (*goFile).callsOtherLanguage) {
		hidden = append(hidden, goOtherSources...)
	}
	for _, name := range fileNames(b.sources, hidden...) {
		b.overlay[filepath.Join(b.buildAs, name)] = ""
	}
	for _, f := range files {
		b.overlay[filepath.Join(b.buildAs, f.buildName())] = f.asMain(checked.missingImports(f))
	}
	b.overlay[filepath.Join(b.buildAs, goMainFile)] = mainFile
	for _, name := range fileNames(b.folder, ".go") {
		text, err := os.ReadFile(b.path(name))
		if err != nil {
			return err
		}
		b.overlay[filepath.Join(b.buildAs, goDriverFolder, name)] = string(text)
	}
	arguments, err := b.packageArguments()
	if err != nil {
		return err
	}
	_, err = b.runIn(ctx, b.workFolder, slices.Concat([]string{b.command, "build", "-ldflags=-w", "-o", b.path("driver")}, arguments)...)
	return err
}

// packageArguments writes the overlay to disk, and returns the arguments that show the
// package to the go command.
func (b *goBuild) packageArguments() ([]string, error) {
	folder, err := os.MkdirTemp(b.folder, "overlay")
	if err != nil {
		return nil, err
	}
	replacements := map[string]string{}
	for file, text := range b.overlay {
		replacements[file] = ""
		if text != "" {
			replacements[file] = filepath.Join(folder, fmt.Sprint(len(replacements), filepath.Ext(file)))
			err = errors.Join(err, os.WriteFile(replacements[file], []byte(text), 0o600))
		}
	}
	index := filepath.Join(folder, "overlay.json")
	text, _ := json.Marshal(map[string]any{"Replace": replacements}) // strings cannot fail
	relative := "."
	if b.buildAs != b.workFolder {
		relative = "./" + goSpareFolder
	}
	return slices.Concat(b.flags, []string{"-buildvcs=false", "-overlay", index, relative}), errors.Join(err, os.WriteFile(index, text, 0o600))
}

// fileNames lists the files of a folder that have one of the extensions. It leaves it to
// the go command to report a folder that cannot be read.
func fileNames(folder string, extensions ...string) []string {
	var names []string
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !entry.IsDir() && slices.Contains(extensions, filepath.Ext(entry.Name())) {
			names = append(names, entry.Name())
		}
	}
	return names
}
