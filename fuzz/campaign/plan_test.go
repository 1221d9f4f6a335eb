package campaign

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func wantError(t *testing.T, why string, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("%s: the error is %v, want one with %q", why, err, text)
	}
}

func TestCreateRefuses(t *testing.T) {
	solver := func(command ...string) *fuzz.Program {
		return &fuzz.Program{Command: command, Objective: model.LexTardiness}
	}
	for _, test := range []struct {
		why  string
		plan Plan
		want string
	}{
		{"no shards", Plan{}, "number of shards is 0"},
		{"too many shards", Plan{Shards: maxShards + 1}, "from 1 to 100000"},
		{"an unknown claim", Plan{Shards: 1, Claims: []string{"nothing"}}, `"nothing"`},
		{"claims and a program", Plan{Shards: 1, Claims: []string{trueClaim}, Program: solver("x")}, "not both"},
		{"a program that is not there", Plan{Shards: 1, Program: solver("./no-such-solver")}, "cannot start"},
		{"a command that JSON would alter", Plan{Shards: 1, Program: solver(self(t), "\xff")}, "not UTF-8"},
		{"a negative budget", Plan{Shards: 1, Cases: -1}, "number of cases"},
		{"a negative time", Plan{Shards: 1, Time: -1}, "time limit"},
		{"a total that overflows", Plan{Shards: 1, Cases: 1 << 61, Claims: []string{trueClaim, falseClaim, "baseline-edd"}}, "2^62"},
	} {
		dir := filepath.Join(t.TempDir(), "new")
		_, err := Create(t.Context(), dir, test.plan)
		if wantError(t, test.why, err, test.want); exists(dir) {
			t.Errorf("%s: a folder is left behind", test.why)
		}
	}
}

func TestCreateKeepsAnExistingPlan(t *testing.T) {
	c := finished(t, small(2))
	path := filepath.Join(c.dir, planFile)
	before := must(os.ReadFile(path))(t)
	again := must(Create(t.Context(), c.dir, small(2)))(t)
	if status := must(again.Status())(t); status.Finished != 2 {
		t.Errorf("after the same plan again, %d shards are finished, want 2", status.Finished)
	}
	for why, change := range map[string]func(*Plan){
		"shards":  func(p *Plan) { p.Shards++ },
		"claims":  func(p *Plan) { p.Claims = p.Claims[:1] },
		"seed":    func(p *Plan) { p.Seed++ },
		"budget":  func(p *Plan) { p.Cases++ },
		"box":     func(p *Plan) { p.Box.Due++ },
		"timeout": func(p *Plan) { p.CaseTimeout = 2 * fuzz.DefaultCaseTimeout },
		"corpus":  func(p *Plan) { p.Corpus = "elsewhere" },
	} {
		p := small(2)
		change(&p)
		_, err := Create(t.Context(), c.dir, p)
		wantError(t, why, err, "different plan")
	}
	if !bytes.Equal(before, must(os.ReadFile(path))(t)) {
		t.Error("the plan was overwritten")
	}
}

func TestCreateFixesDefaults(t *testing.T) {
	all := planned(t, Plan{Shards: 2, Cases: 2})
	if got, want := len(all.Plan().Claims), len(fuzz.Claims()); got != want {
		t.Errorf("a plan that names no claim has %d, want all %d", got, want)
	}
	if status := must(all.Status())(t); status.SecondsLeft <= 0 || status.Done != 0 {
		t.Errorf("a new campaign has %d cases done and %v s left", status.Done, status.SecondsLeft)
	}
	if got := planned(t, Plan{Shards: 1, Cases: 2, Claims: []string{trueClaim, trueClaim}}).Plan().Claims; len(got) != 1 {
		t.Errorf("a claim named twice gives %v", got)
	}
	p := planned(t, program(t, "edd")).Plan()
	if here := must(os.Getwd())(t); p.Program.Dir != here || p.CaseTimeout != fuzz.DefaultCaseTimeout {
		t.Errorf("the program runs in %q with a timeout of %v, want %q and the default", p.Program.Dir, p.CaseTimeout, here)
	}
}

func TestOpenRefuses(t *testing.T) {
	_, err := Open(t.TempDir())
	wantError(t, "an empty folder", err, "campaign plan")

	c := planned(t, small(2))
	path := filepath.Join(c.dir, planFile)
	good := string(must(os.ReadFile(path))(t))
	for _, test := range []struct{ why, file, want string }{
		{"half a file", good[:len(good)/2], "truncated"},
		{"other JSON", "{}", "not a campaign's"},
		{"an edit", strings.Replace(good, `"shards": 2`, `"shards": 3`, 1), "checksum"},
		{"a later format", strings.Replace(good, `"version": 1`, `"version": 2`, 1), "newer release"},
	} {
		check(t, os.WriteFile(path, []byte(test.file), 0o666))
		_, err := Open(c.dir)
		wantError(t, test.why, err, test.want)
	}

	check(t, os.WriteFile(path, []byte(strings.ReplaceAll(good, "\n", "\r\n")), 0o666))
	must(Open(c.dir))(t) // version control may change the line ends
	rewrite(t, path, func(p *storedPlan) { p.Search.Claims[0].Chunk = 0 })
	_, err = Open(c.dir)
	wantError(t, "a chunk of no cases", err, "chunks of 0")
}
