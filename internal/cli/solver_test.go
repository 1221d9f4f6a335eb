package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// solverMain is a solver for lex-tardiness under the json protocol. Its argument
// names its fault. If SOLVER_PIDS names a file, each process adds its id there.
func solverMain() {
	fault := os.Args[1]
	notePID(os.Getpid())
	switch fault {
	case "exit":
		log.Fatal("no licence found")
	case "sleep":
		time.Sleep(time.Hour)
	case "child", "child-and-hang":
		child := exec.Command(os.Args[0], "sleep")
		if err := child.Start(); err != nil {
			log.Fatal(err)
		}
		notePID(child.Process.Pid)
	}
	requests := bufio.NewScanner(os.Stdin)
	requests.Buffer(nil, 1<<24)
	for requests.Scan() {
		var request struct{ Jobs json.RawMessage }
		if err := json.Unmarshal(requests.Bytes(), &request); err != nil {
			log.Fatal(err)
		}
		in, _, err := jobjson.ParseJobs(request.Jobs)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answerWith(fault, in))
	}
}

var answered int

func answerWith(fault string, in model.Instance) string {
	solution, err := algorithms.Solve(context.Background(), in, model.LexTardiness)
	switch fault {
	case "garbage":
		return "\x1b[2Jthinking"
	case "hang", "child-and-hang":
		fmt.Fprintln(os.Stderr, "stuck")
		if path := os.Getenv("SOLVER_STUCK"); path != "" {
			err = os.WriteFile(path, nil, 0o666)
		}
		time.Sleep(time.Hour)
	case "slow-edd":
		time.Sleep(5 * time.Millisecond)
		fallthrough
	case "edd":
		solution.Order, err = algorithms.EDD(in)
	case "rows":
		solution.Order = in.RowOrder()
	case "empty":
		solution.Order = nil
	case "stale":
		answered++
		if answered == 2 {
			solution.Order = nil
		}
	case "deep":
		if in.Jobs[0].Level > 200 {
			return "too deep"
		}
	}
	if err != nil {
		log.Fatal(err)
	}
	return `{"order":` + string(jobjson.AppendOrder(nil, in, solution.Order)) + "}"
}

func notePID(pid int) {
	if path := os.Getenv("SOLVER_PIDS"); path != "" {
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Fprintln(f, pid)
		f.Close()
	}
}
