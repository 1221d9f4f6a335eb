//go:build unix && go1.21

// Package golang is the driver for Go functions. Nothing in this module imports it: its files are embedded, and
// compiled with the user's package by the user's toolchain. It therefore uses nothing newer than Go 1.21. Package
// driver describes the protocol.
package golang

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	requestsDescriptor = 3
	repliesDescriptor  = 4
	printLimit         = 16 << 20

	// With Go's own limit of 1 GB, each endless recursion would take seconds to fail.
	stackLimit = 128 << 20
)

// Serve answers requests until there are no more, and then ends the process. Without a
// file of plans as the program's argument, it only describes the overloads.
func Serve(overloads ...Overload) {
	syscall.CloseOnExec(requestsDescriptor)
	syscall.CloseOnExec(repliesDescriptor)
	debug.SetMaxStack(stackLimit)
	s := &server{overloads: overloads, replies: os.NewFile(repliesDescriptor, "replies")}
	if len(os.Args) < 2 {
		for _, o := range overloads {
			s.reply("text " + o.describe())
		}
	} else if err := s.serve(os.Args[1]); err != nil {
		s.reply("failed " + err.Error())
	}
	os.Exit(0)
}

type server struct {
	overloads []Overload
	plans     [][]string // each has a shape, an overload and the sources of its parameters
	replies   *os.File
	took      time.Duration // the time of the last call

	printed  *os.File // takes the place of standard output, if the function returns nothing
	original os.File  // keeps the garbage collector from closing descriptor 1
}

func (s *server) reply(line string) {
	if _, err := s.replies.WriteString(strings.ReplaceAll(line, "\n", "\x1e") + "\n"); err != nil {
		os.Exit(1)
	}
}

func (s *server) serve(planFile string) error {
	text, err := os.ReadFile(planFile)
	if err != nil {
		return err
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		s.plans = append(s.plans, strings.SplitN(line, " ", 3))
	}
	if s.overloads[0].returnsNothing() {
		if err := s.captureOutput(filepath.Dir(planFile)); err != nil {
			return err
		}
	}
	requests := bufio.NewReader(os.NewFile(requestsDescriptor, "requests"))
	for {
		line, err := requests.ReadString('\n')
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		s.took = 0
		answer := s.answer(line)
		s.reply(fmt.Sprintf("took %d %s", s.took, answer))
	}
}

// captureOutput sends standard output to a file. It changes the os.File itself, since a
// global bufio.Writer may already hold the pointer.
func (s *server) captureOutput(folder string) error {
	file, err := os.CreateTemp(folder, "printed")
	if err != nil {
		return err
	}
	s.printed, s.original = file, *os.Stdout
	*os.Stdout = *file
	limit := syscall.Rlimit{Cur: printLimit + 1, Max: printLimit + 1}
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit) // it fails only if the limit is lower already
	return os.Remove(file.Name())
}

// takePrinted returns the reply for what the last call printed, and empties the file.
func (s *server) takePrinted() string {
	_, errBefore := s.printed.Seek(0, io.SeekStart)
	text, errRead := io.ReadAll(s.printed)
	_, errAfter := s.printed.Seek(0, io.SeekStart)
	if err := errors.Join(errBefore, errRead, errAfter, s.printed.Truncate(0)); err != nil {
		return "failed " + err.Error()
	}
	if len(text) > printLimit {
		return "raised it printed more than 16 MiB"
	}
	return "text " + string(text)
}

// answer tries the plans for the shape of a request, until the arguments convert.
func (s *server) answer(line string) (reply string) {
	defer func() {
		if failure := recover(); failure != nil {
			reply = fmt.Sprint("failed ", failure)
		}
	}()
	line, dryRun := strings.CutPrefix(line, "?")
	words := strings.Fields(line)
	shape, numbers := words[0], words[1:]
	var arguments []value
	for _, depth := range shape[1:] {
		arguments = append(arguments, readValue(&numbers, int(depth-'0')))
	}
	for _, plan := range s.plans {
		if plan[0] != shape && plan[0] != "*" {
			continue
		}
		if plan[1] == "-" {
			if reply == "" {
				reply = "mismatch " + plan[2]
			}
			break
		}
		index, _ := strconv.Atoi(plan[1])
		overload := s.overloads[index]
		c := converter{letters: overload.letters()}
		converted, err := c.arguments(overload.parameters(), arrange(arguments, plan[2]))
		switch {
		case err == nil && dryRun:
			return "words " + strings.Join(c.fieldNames, " ")
		case err == nil:
			reply = s.call(overload, converted, shape == "s10" || shape == "s1")
			if len(c.letters) > 0 {
				reply = spellIDs(reply)
			}
			return reply
		case errors.Is(err, errNarrow):
			reply = "narrow"
		case reply == "":
			reply = "mismatch " + overload.signature() + ": " + err.Error()
		}
	}
	return reply
}

func readValue(words *[]string, depth int) value {
	number, _ := strconv.ParseInt((*words)[0], 10, 64)
	*words = (*words)[1:]
	v := value{number: number}
	for i := int64(0); depth > 0 && i < number; i++ {
		v.items = append(v.items, readValue(words, depth-1))
	}
	return v
}

// arrange returns the value of each of a plan's sources.
func arrange(arguments []value, sources string) []value {
	var values []value
	for _, source := range sources {
		switch source {
		case 'n':
			values = append(values, value{number: arguments[0].number})
		case 'l':
			values = append(values, value{number: arguments[0].number - 1})
		case 'z':
			values = append(values, value{})
		default:
			values = append(values, arguments[source-'0'])
		}
	}
	return values
}

// call returns the reply for one call. A function that is asked for a subset of some
// items may say that there is none by returning an error in place of the list.
func (s *server) call(o Overload, arguments []reflect.Value, forSubset bool) string {
	start := time.Now()
	results, raised, err := o.call(arguments)
	s.took = time.Since(start)
	printed := ""
	if s.printed != nil {
		printed = s.takePrinted()
	}
	switch {
	case raised != "":
		return "raised " + raised
	case err != nil && forSubset && allEmptySlices(results):
		return "words "
	case err != nil:
		return fmt.Sprint("raised it returned the error: ", err)
	case s.printed != nil:
		return printed
	}
	var f flattener
	for _, result := range results {
		if err := f.add(result, 0); err != nil {
			return "mismatch " + o.signature() + ": " + err.Error()
		}
	}
	return "words " + strings.Join(f.words, " ")
}

func allEmptySlices(results []reflect.Value) bool {
	for _, result := range results {
		if result.Kind() != reflect.Slice || result.Len() > 0 {
			return false
		}
	}
	return len(results) > 0
}

// explainPanic returns a recovered value with the user's innermost frames.
func explainPanic(failure any) string {
	text := fmt.Sprint("panic: ", failure)
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for shown := 0; shown < 8; {
		frame, more := frames.Next()
		if !more || frame.Function == "reflect.Value.call" {
			break
		}
		if !strings.HasPrefix(frame.Function, "runtime.") {
			text += fmt.Sprintf("\n  in %s at %s:%d", strings.TrimPrefix(frame.Function, "main."), filepath.Base(frame.File), frame.Line)
			shown++
		}
	}
	return text
}
