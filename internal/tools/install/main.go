// Install writes the committed state of this module into a folder that can serve as
// GOPROXY, and prints its version. Run it from the root of a git checkout:
//
//	go run ./internal/tools/install DIR
//
// Its tests try each way of installing that docs/reference/files.md describes.
package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/mod/module"
	modzip "golang.org/x/mod/zip"
)

const modulePath = "example.com/hiersched"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		log.Fatal("usage: go run ./internal/tools/install DIR")
	}
	version, err := writeProxy(os.Args[1], ".")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(version)
}

// writeProxy puts the HEAD of a repository in dir as the module's latest version.
// That version names the commit, so no module cache can hold other content under it.
func writeProxy(dir, repository string) (version string, err error) {
	if repository, err = filepath.Abs(repository); err != nil {
		return "", err
	}
	commit, err := exec.Command("git", "-C", repository, "rev-parse", "--short=12", "HEAD").Output()
	if err != nil {
		return "", fmt.Errorf("finding the commit of %s: %w", repository, err)
	}
	m := module.Version{Path: modulePath, Version: "v0.0.0-g" + strings.TrimSpace(string(commit))}
	var archive bytes.Buffer
	if err := modzip.CreateFromVCS(&archive, m, repository, "HEAD", ""); err != nil {
		return "", err
	}
	files, err := zip.NewReader(bytes.NewReader(archive.Bytes()), int64(archive.Len()))
	if err != nil {
		return "", err
	}
	goMod, err := fs.ReadFile(files, m.String()+"/go.mod")
	if err != nil {
		return "", err
	}
	dir = filepath.Join(dir, modulePath, "@v")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	write := func(name string, data []byte) error { return os.WriteFile(filepath.Join(dir, name), data, 0o666) }
	return m.Version, errors.Join(
		write(m.Version+".zip", archive.Bytes()),
		write(m.Version+".mod", goMod),
		write(m.Version+".info", fmt.Appendf(nil, `{"Version":%q}`, m.Version)),
		write("list", []byte(m.Version+"\n")),
	)
}
