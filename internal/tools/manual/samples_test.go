package manual

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEverySampleDoesWhatItsPageShows(t *testing.T) {
	if os.Getenv("HIERSCHED_TEST_MANUAL") == "" {
		t.Skip("set HIERSCHED_TEST_MANUAL=1 to run the samples, which takes some minutes")
	}
	source, err := filepath.Abs(repository)
	if err != nil {
		t.Fatal(err)
	}
	scratch := t.TempDir()
	checkout, bin := filepath.Join(scratch, "hiersched"), filepath.Join(scratch, "bin")
	env := append(os.Environ(), "CHECKOUT="+checkout, "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "COLUMNS=80",
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com",
		"GIT_CONFIG_GLOBAL="+os.DevNull, "PYTHONDONTWRITEBYTECODE=1")
	setup := &reader{T: t, dir: source, env: env}
	setup.succeed(`mkdir "$CHECKOUT" && tar -c --exclude=.git --exclude=node_modules . | tar -x -C "$CHECKOUT"`)
	setup.succeed(`cd "$CHECKOUT" && git init -q && git add -A && git commit -qm copy && go install ./cmd/hiersched`)

	for _, page := range files(t, ".md") {
		if !slices.Contains([]string{"README.md", "docs/tutorial.md", "docs/concepts.md"}, page) && filepath.Dir(page) != "docs/guides" {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text := read(t, filepath.Join(repository, page))
			r := &reader{T: t, dir: t.TempDir(), env: env}
			if strings.Contains(text, "<!-- runs in the checkout -->") {
				r.dir = checkout
			} else if strings.Contains(text, "<!-- runs in a module -->") {
				r.succeed(`go mod init solver && go mod edit -require example.com/hiersched@v0.0.0 -replace "example.com/hiersched=$CHECKOUT"`)
			}
			for _, block := range fence.FindAllStringSubmatch(text, -1) {
				r.follow(block[1], block[2])
			}
		})
	}
}

// A reader follows one page.
type reader struct {
	*testing.T
	dir    string
	env    []string
	status int // of the last command
}

func (r *reader) follow(info, body string) {
	language, rule, _ := strings.Cut(info, " ")
	rule, name, _ := strings.Cut(rule, "=")
	switch {
	case rule == "file":
		r.write(name, body)
	case rule == "edit":
		r.edit(name, body)
	case rule == "from":
		r.wantIn(name, body)
	case rule == "ci":
		for line := range strings.Lines(body) {
			command, _, _ := strings.Cut(line, "#")
			r.wantIn(".ci/run", strings.TrimSpace(command))
		}
	case rule == "test":
		r.succeed(fmt.Sprintf(`git -C "$CHECKOUT" grep -q 'func %s('`, name))
	case language == "sh":
		for line := range strings.Lines(strings.ReplaceAll(body, "\\\n", "")) {
			r.succeed(line)
		}
	case language == "yaml":
		for _, step := range regexp.MustCompile(`(?m)^ *- run: (.*)$`).FindAllStringSubmatch(body, -1) {
			r.succeed(step[1])
		}
	case language == "console":
		r.console(body)
	default:
		r.Fatalf("a block that starts with ```%s is not tested; see the package's documentation", info)
	}
}

func (r *reader) write(name, text string) {
	if err := os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o600); err != nil {
		r.Fatal(err)
	}
}

func (r *reader) edit(name, diff string) {
	var before, after string
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text := read(r.T, filepath.Join(r.dir, name))
	if strings.Count(text, before) != 1 {
		r.Fatalf("%s does not have this exactly once:\n%s", name, before)
	}
	r.write(name, strings.Replace(text, before, after, 1))
}

func (r *reader) wantIn(path, text string) {
	if !strings.Contains(read(r.T, filepath.Join(repository, path)), text) {
		r.Errorf("%s does not have:\n%s", path, text)
	}
}

// run returns all that a command writes.
func (r *reader) run(command string) string {
	cmd := exec.CommandContext(r.Context(), "bash", "-c", fmt.Sprintf("(exit %d); %s", r.status, command))
	cmd.Dir, cmd.Env = r.dir, r.env
	out, err := cmd.CombinedOutput()
	r.status = 0
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		r.status = exit.ExitCode()
	} else if err != nil {
		r.Fatal(err)
	}
	return string(out)
}

func (r *reader) succeed(command string) {
	if out := r.run(command); r.status != 0 {
		r.Fatalf("%s\nended with status %d:\n%s", command, r.status, out)
	}
}

func (r *reader) console(body string) {
	steps := strings.Split("\n"+strings.ReplaceAll(body, "\\\n", ""), "\n$ ")[1:]
	for i, step := range steps {
		command, shown, _ := strings.Cut(step, "\n")
		out := r.run(command)
		if !matches(shown, out) {
			r.Errorf("$ %s\nthe page shows:\n%s\nbut it prints:\n%s", command, shown, out)
		}
		statusShown := i+1 < len(steps) && strings.HasPrefix(steps[i+1], "echo $?") || strings.Contains(shown, "FAIL")
		if r.status != 0 && !statusShown {
			r.Errorf("$ %s\nends with status %d, and the page does not show that", command, r.status)
		}
	}
}

// matches reports whether some output is as a page shows it. White space at the ends of lines
// is ignored, and so is the difference between spaces and a tab.
func matches(shown, out string) bool {
	tidy := func(line string) string { return strings.TrimRight(strings.ReplaceAll(line, "\t", "    "), " \n") }
	var pattern, text strings.Builder
	for line := range strings.Lines(strings.TrimRight(shown, "\n")) {
		if strings.TrimSpace(line) == "…" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(tidy(line)), "…", ".*") + `\n`)
		}
	}
	for line := range strings.Lines(strings.TrimRight(out, "\n")) {
		text.WriteString(tidy(line) + "\n")
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(text.String())
}

func TestOnlyAnEllipsisStandsForOtherText(t *testing.T) {
	for shown, want := range map[string]bool{
		"a\nb 1\nc": true, "…\nc": true, "a\nb …\n…": true, "…\na\n…\nc\n…": true,
		"a\nc": false, "a\nb 1": false, "a…c": false, "a\nb .\nc": false, "": false,
	} {
		if got := matches(shown, "a \nb 1\nc\n"); got != want {
			t.Errorf("%q: got %v", shown, got)
		}
	}
}
