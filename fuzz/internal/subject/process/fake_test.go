package process

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// The test binary is also the solver under test: with the arguments
// "fake PROTOCOL STEP…" it takes the steps in order. Every such process leaves a
// file named by its id in its working directory.
func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == "fake" {
		f := fake{protocol: os.Args[2], input: bufio.NewReader(os.Stdin)}
		must(os.WriteFile(strconv.Itoa(os.Getpid())+".pid", nil, 0o600))
		f.run(os.Args[3:])
		os.Exit(0)
	}
	must(os.Setenv("GORACE", "atexit_sleep_ms=0"))
	os.Exit(m.Run())
}

func must(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(99)
	}
}

// extraSteps holds the steps that only some systems have.
var extraSteps = map[string]func(argument string){}

type fake struct {
	protocol string
	input    *bufio.Reader
	request  string
}

func (f *fake) run(steps []string) {
	for i, step := range steps {
		switch verb, argument, _ := strings.Cut(step, " "); verb {
		case "loop":
			for {
				f.run(steps[i+1:])
			}
		case "read":
			f.read()
		case "answer":
			fmt.Println(f.answer())
		case "print":
			fmt.Print(argument)
		case "log":
			fmt.Fprintln(os.Stderr, argument)
		case "log-request":
			fmt.Fprint(os.Stderr, f.request)
		case "log-much":
			fmt.Fprint(os.Stderr, strings.Repeat("still thinking\n", 10_000))
		case "flood":
			for {
				fmt.Print(strings.Repeat(argument, 4096))
			}
		case "sleep":
			d, err := time.ParseDuration(argument)
			must(err)
			time.Sleep(d)
		case "hang":
			time.Sleep(time.Minute)
		case "touch":
			must(os.WriteFile(argument, nil, 0o600))
		case "await":
			eventually(func() bool { return exists(argument) })
		case "exit":
			status, err := strconv.Atoi(argument)
			must(err)
			os.Exit(status)
		default:
			extraSteps[verb](argument)
		}
	}
}

func (f *fake) read() {
	if f.protocol == "text" {
		all, err := io.ReadAll(f.input)
		must(err)
		f.request = string(all)
		return
	}
	var err error
	if f.request, err = f.input.ReadString('\n'); err != nil {
		os.Exit(0)
	}
}

// answer lists the jobs backwards.
func (f *fake) answer() string {
	var request struct{ Jobs []struct{} }
	n := strings.Count(f.request, "\n") - 1
	if f.protocol == "json" {
		must(json.Unmarshal([]byte(f.request), &request))
		n = len(request.Jobs)
	}
	var ids []string
	for ; n > 0; n-- {
		ids = append(ids, strconv.Itoa(n))
	}
	if f.protocol == "text" {
		return strings.Join(ids, " ")
	}
	return `{"order":["` + strings.Join(ids, `","`) + `"]}`
}

func fakeCommand(protocol string, steps ...string) *exec.Cmd {
	self, err := os.Executable()
	must(err)
	return exec.Command(self, append([]string{"fake", protocol}, steps...)...)
}

// newFake returns a solver that takes the steps. When the test ends it is closed,
// and none of its processes may be left.
func newFake(t *testing.T, protocol string, steps ...string) spoken {
	t.Helper()
	s, err := New(fakeCommand(protocol, steps...).Args, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
		wantNoSurvivors(t, s.dir)
	})
	return spoken{s, protocol}
}

// pids returns the ids of the fakes that have run in a directory.
func pids(dir string) []int {
	files, err := os.ReadDir(dir)
	must(err)
	var ids []int
	for _, file := range files {
		if id, err := strconv.Atoi(strings.TrimSuffix(file.Name(), ".pid")); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

func wantNoSurvivors(t *testing.T, dir string) {
	t.Helper()
	for _, pid := range pids(dir) {
		if !eventually(func() bool { return !alive(pid) }) {
			t.Errorf("process %d is still running", pid)
		}
	}
}

func eventually(holds func() bool) bool {
	for deadline := time.Now().Add(20 * time.Second); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

func exists(path ...string) bool {
	_, err := os.Stat(filepath.Join(path...))
	return err == nil
}

// ample is a timeout that no test reaches.
const ample = 30 * time.Second

func instance(n int) model.Instance {
	var in model.Instance
	for i := range n {
		in.Jobs = append(in.Jobs, model.Job{P: int64(i + 1), D: int64(i - 1), Level: 2*i + 1})
	}
	return in
}

// A spoken solver is asked in one of the two protocols.
type spoken struct {
	*Solver
	protocol string
}

func (s spoken) ask(ctx context.Context, p problem.Problem, c corpus.Case, timeout time.Duration) (a problem.Answer, err error) {
	d, err := dialect.New(p, s.protocol, dialect.Description{})
	must(err)
	r := Request{Timeout: timeout, Object: true, Read: func(output []byte) (err error) {
		a, err = d.Read(c, output)
		return err
	}}
	if r.Input, err = d.Request(c); err != nil {
		return a, err
	} else if d.JSON {
		err = s.Line(ctx, r)
	} else {
		err = s.Once(ctx, r)
	}
	return a, err
}

func (s spoken) Solve(ctx context.Context, in model.Instance, timeout time.Duration) (model.Schedule, error) {
	a, err := s.ask(ctx, problem.Problem{Objective: model.TardyJobs}, corpus.Case{Instance: in}, timeout)
	return a.Order, err
}

func (s spoken) Check(ctx context.Context, in model.Instance, order model.Schedule, timeout time.Duration) (bool, int, error) {
	a, err := s.ask(ctx, problem.Problem{Criterion: model.ByTardyJobs}, corpus.Case{Instance: in, Order: order}, timeout)
	return a.Yes, a.Job, err
}
