package main

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const repository = "../../.."

// run returns the standard output of a command that must succeed.
func run(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s%s", name, args, err, out, &stderr)
	}
	return strings.TrimSpace(string(out))
}

func fileURL(t *testing.T, path string) string {
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func TestSolversLinkNothingElse(t *testing.T) {
	const format = "{{.ImportPath}} {{.Standard}}"
	linked := strings.Split(run(t, ".", nil, "go", "list", "-deps", "-f", format, "./testdata/library"), "\n")
	if !slices.Contains(linked, modulePath+"/algorithms false") {
		t.Fatalf("the program does not link the solvers: %q", linked)
	}
	for _, line := range linked {
		path, standard, _ := strings.Cut(line, " ")
		foreign := standard != "true" && !strings.HasPrefix(path, modulePath+"/")
		if foreign || strings.HasPrefix(path, "testing") || strings.HasPrefix(path, "archive/") {
			t.Errorf("a program that imports only model and algorithms links %s", path)
		}
	}
}

// TestInstall works on the committed state of the repository, with no network. The
// real module cache only serves the dependencies, as a proxy; nothing is added to it.
func TestInstall(t *testing.T) {
	if os.Getenv("HIERSCHED_TEST_INSTALL") != "1" {
		t.Skip("it builds the command twice; set HIERSCHED_TEST_INSTALL=1 to run it")
	}
	proxy := t.TempDir()
	version, err := writeProxy(proxy, repository)
	if err != nil {
		t.Fatal(err)
	}
	downloads := filepath.Join(run(t, ".", nil, "go", "env", "GOMODCACHE"), "cache", "download")
	env := []string{
		"GOPROXY=" + fileURL(t, proxy) + "," + fileURL(t, downloads),
		"GOMODCACHE=" + t.TempDir(),
		"GOFLAGS=-modcacherw -trimpath", // so the cache can be removed, and builds are reused
		"GOSUMDB=off", "GONOPROXY=none", "GOTOOLCHAIN=local", "GOWORK=off",
	}
	install := func(t *testing.T, dir, target string) (binary string) {
		bin := t.TempDir()
		run(t, dir, append(slices.Clone(env), "GOBIN="+bin), "go", "install", target)
		return filepath.Join(bin, "hiersched")
	}

	t.Run("from a clone", func(t *testing.T) {
		clone := filepath.Join(t.TempDir(), "hiersched")
		run(t, ".", nil, "git", "clone", "--quiet", fileURL(t, repository), clone)
		binary := install(t, clone, "./cmd/hiersched")
		if err := os.RemoveAll(clone); err != nil {
			t.Fatal(err)
		}
		wantAudit(t, binary)
	})

	t.Run("from a module zip", func(t *testing.T) {
		binary := install(t, t.TempDir(), modulePath+"/cmd/hiersched@latest")
		if got := run(t, ".", nil, binary, "--version"); !strings.Contains(got, version) {
			t.Errorf("--version prints %q, want %s", got, version)
		}
		wantAudit(t, binary)
	})

	t.Run("as a library", func(t *testing.T) {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS("testdata/library")); err != nil {
			t.Fatal(err)
		}
		run(t, dir, env, "go", "mod", "init", "planner")
		run(t, dir, env, "go", "get", modulePath+"@"+version)
		if got := run(t, dir, env, "go", "run", "."); got != "[1 0]" {
			t.Errorf("the program prints %q, want [1 0]", got)
		}
	})
}

// wantAudit runs an audit in an empty folder. On so small a budget, only the embedded
// corpus can refute every false claim.
func wantAudit(t *testing.T, binary string) {
	dir := t.TempDir()
	if out := run(t, dir, nil, binary, "audit", "--cases", "20"); !strings.Contains(out, "all as recorded") {
		t.Errorf("the audit printed:\n%s", out)
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("the audit left %v in its folder (%v)", left, err)
	}
}
