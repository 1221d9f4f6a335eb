//go:build unix

package subject

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/fuzz/internal/subject/driver"
	"example.com/hiersched/model"
)

type description = dialect.Description

func dialectOf(t *testing.T, protocol string, described description) *dialect.Dialect {
	t.Helper()
	d, err := dialect.New(problem.Problem{Objective: model.MaxTardiness, Classical: true}, protocol, described)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func openCommand(t *testing.T, d *dialect.Dialect, dir string, command ...string) *Program {
	t.Helper()
	p, err := Open(t.Context(), d, command, dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := p.Close(); err != nil {
			t.Error(err)
		}
	})
	return p
}

func TestWhatAProgramsOutputComesTo(t *testing.T) {
	value := description{Fields: "p,d", Answer: "value"}
	for _, test := range []struct {
		script, protocol string
		described        description
		kind             corpus.Kind
		understood       bool
	}{
		{`read l; echo '{"order":["1"]}'`, "json", description{}, "", true},
		{`read l; echo '{"order":["1"]}'; cat`, "json", description{Fresh: true}, "", true},
		{`read l; echo '{"order":["1","1"]}'`, "json", description{}, corpus.Malformed, true},
		{`read l; echo '{"order":[]}'`, "json", description{}, corpus.Malformed, true},
		{`read l; echo '{"order":[0]}'`, "json", description{}, corpus.Malformed, false},
		{`read l; echo '{"schedule":["1"]}'`, "json", description{}, corpus.Malformed, false},
		{`read l`, "json", description{}, corpus.Crash, false},
		{`echo 1`, "text", description{}, "", true},
		{`echo 1 1`, "text", description{}, corpus.Malformed, false},
		{`echo 1; exit 9`, "text", description{}, corpus.Crash, false},
		{`echo 0; exit 9`, "", value, "", true},
		{`echo 0; echo oops >&2; exit 9`, "", value, corpus.Crash, false},
		{`grep -q '^4 9$' in.txt && echo 0`, "", description{Fields: "p,d", Answer: "value", InputFile: "in.txt"}, "", true},
		{`test "$1" = '4 9' && echo 0`, "", description{Fields: "p,d", Answer: "value", InputArgs: true}, "", true},
	} {
		t.Run(test.script, func(t *testing.T) {
			t.Parallel()
			p, g := openCommand(t, dialectOf(t, test.protocol, test.described), t.TempDir(), "sh", "-c", test.script), Seated(time.Minute)
			_, f, err := p.Ask(t.Context(), &g, oneJob(4))
			if err != nil || (f == nil) != (test.kind == "") || f != nil && f.Kind != test.kind || g.NotUnderstood == test.understood {
				t.Errorf("got %+v, %v, and understood is %v", f, err, !g.NotUnderstood)
			}
		})
	}
}

func TestHowEachKindOfProgramIsCalled(t *testing.T) {
	for _, test := range []struct {
		protocol          string
		described         description
		persistent, batch bool
		input             string
	}{
		{"text", description{}, false, false, "1\n4 9 1\n1\n5 9 1\n"},
		{"", description{Fields: "p,d", Batch: true}, true, true, "2\n1\n4 9\n1\n5 9\n"},
		{"", description{Fields: "p,d", Batch: true, Fresh: true}, false, false, "2\n1\n4 9\n1\n5 9\n"},
		{"json", description{}, true, false, `{"jobs":[{"id":"1","p":4,"d":9,"level":1}]}` + "\n" + `{"jobs":[{"id":"1","p":5,"d":9,"level":1}]}` + "\n"},
	} {
		p := new(Program).In(dialectOf(t, test.protocol, test.described))
		c, input := p.Convention(), p.Input(oneJob(4), oneJob(5))
		if c.Persistent != test.persistent || c.Batch != test.batch || !c.External || input != test.input {
			t.Errorf("%s %+v: got %+v, and the input %q", test.protocol, test.described, c, input)
		}
		if !test.batch && p.Once().Convention().Persistent {
			t.Errorf("%s stays up although its input is closed", test.protocol)
		}
	}
}

func TestABatchSharesOneProcessAndAnEarlyExitIsNoticed(t *testing.T) {
	for script, wantIncidents := range map[string]int{
		`echo >>runs; read n; seq $n | sed 's/.*/1/'`:                      0,
		`read n; test -e runs || n=2; echo >>runs; seq $n | sed 's/.*/1/'`: 1,
	} {
		dir := t.TempDir()
		p, g := openCommand(t, dialectOf(t, "", description{Fields: "p,d", Batch: true, Answer: "order"}), dir, "sh", "-c", script), Seated(time.Minute)
		cases := []corpus.Case{oneJob(1), oneJob(2), oneJob(3)}
		p.Begin(&g, cases)
		for _, c := range cases {
			if _, f, err := p.Ask(t.Context(), &g, c); f != nil || err != nil {
				t.Errorf("%s: got %+v, %v", script, f, err)
			}
		}
		runs, _ := os.ReadFile(filepath.Join(dir, "runs"))
		if len(g.Incidents) != wantIncidents || wantIncidents == 0 && len(runs) != 1 {
			t.Errorf("%s: %d incidents in %d runs", script, len(g.Incidents), len(runs))
		}
	}
}

func TestAVirtualEnvironmentWorksFromThePrivateFolder(t *testing.T) {
	dir := t.TempDir()
	for path, text := range map[string]string{
		".venv/pyvenv.cfg": "",
		".venv/lib/answer": "0\n",
		".venv/bin/python": "#!/bin/sh\ncat \"${0%/bin/python}/lib/answer\"\n",
		"run.sh":           "exec .venv/bin/python\n",
	} {
		path = filepath.Join(dir, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700)); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range []string{".venv/bin/python {file}", "env .venv/bin/python {file}", "sh run.sh {file}"} {
		command := strings.Fields(line)
		p, g := openCommand(t, dialectOf(t, "", description{Fields: "p,d", Answer: "value", InputFile: DefaultFile}), dir, command...), Seated(time.Minute)
		if _, f, err := p.Ask(t.Context(), &g, oneJob(4)); f != nil || err != nil || !TakesFile(command) {
			t.Errorf("%s: got %+v, %v", line, f, err)
		}
	}
}

func TestACallThatWasNeverMadeIsAnErrorAndNoFinding(t *testing.T) {
	p := new(Program).In(dialectOf(t, "", description{Fields: "p,d", Answer: "value"}))
	for _, test := range []struct {
		reply driver.Reply
		kind  corpus.Kind
		says  string // the finding or the error
	}{
		{driver.Reply{Text: "0"}, "", ""},
		{driver.Reply{Text: "none"}, corpus.Malformed, "too few"},
		{driver.Reply{Silent: true}, corpus.Malformed, "returned nothing"},
		{driver.Reply{Raised: "IndexError"}, corpus.Crash, "failed instead"},
		{driver.Reply{Narrow: true}, "", "does not fit the type"},
		{driver.Reply{Mismatch: "it takes 3"}, "", "it takes 3"},
	} {
		f, err := p.returned(oneJob(4), test.reply, func(output []byte) error {
			_, err := p.dialect.Read(oneJob(4), output)
			return err
		})
		var got corpus.Finding
		if f != nil {
			got = *f
		} else if err != nil {
			got.Message = err.Error()
		}
		if got.Kind != test.kind || !strings.Contains(got.Message, test.says) || test.says == "" && err != nil {
			t.Errorf("%+v: got %+v, %v", test.reply, f, err)
		}
	}
}

func TestOpenRefuses(t *testing.T) {
	for _, test := range []struct {
		described description
		command   []string
		says      string
	}{
		{description{Call: "s.py:f"}, []string{"sh"}, "not both"},
		{description{Call: "s.py"}, nil, "FILE:NAME"},
		{description{Call: "absent.py:f"}, nil, "absent.py"},
		{description{}, []string{"no-such-solver"}, "cannot start"},
		{description{InputFile: "../in.txt"}, []string{"sh"}, "stays inside"},
	} {
		if _, err := Open(t.Context(), dialectOf(t, "", test.described), test.command, t.TempDir()); err == nil || !strings.Contains(err.Error(), test.says) {
			t.Errorf("%+v: got %v, want %q", test.described, err, test.says)
		}
	}
}
