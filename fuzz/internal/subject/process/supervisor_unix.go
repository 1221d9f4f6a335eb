//go:build unix

package process

import (
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A supervisor makes sure that no solver process is left running. Each process that it starts leads a process
// group, and has a mark in its environment, by which we can find, on Linux, the descendants that leave the group.
// A watchdog process kills them if this program is itself killed.
type supervisor struct {
	mu       sync.Mutex
	name     string // of the variable that marks the processes; unique to the supervisor
	serial   int    // its value, for the latest process
	groups   []string
	watchdog *exec.Cmd
	lifeline *os.File // the watchdog's input
}

// watchdogScript reads a line that lists the live process groups, whenever they change. Its input ends when this
// program ends, in whatever way. It then kills those groups, and any process that has the environment variable $1.
const watchdogScript = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
for round in 1 2 3 4 5; do
	marked=$(grep -ls "$1=" /proc/[0-9]*/environ)
	[ -n "$marked" ] || break
	for file in $marked; do file=${file#/proc/}; kill -s KILL "${file%/environ}"; done
done
exit 0`

// start starts a command whose output goes to the given pipes. It returns a
// function, to be called once, that kills the process and its descendants.
func (w *supervisor) start(cmd *exec.Cmd, pipes ...*os.File) (kill func(), err error) {
	mark := w.nextMark()
	cmd.Env = append(cmd.Environ(), mark)
	cmd.SysProcAttr = attributes()
	started := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	leader := cmd.Process.Pid
	w.track(leader, true)
	return func() {
		killDescendants(leader, mark, started, pipes)
		// Either fails if there is nothing left to kill.
		_ = syscall.Kill(-leader, syscall.SIGKILL)
		_ = cmd.Process.Kill()
		w.track(leader, false)
	}, nil
}

func (w *supervisor) nextMark() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.name == "" {
		w.name = "HIERSCHED_SOLVER_" + rand.Text()
		w.startWatchdog()
	}
	w.serial++
	return w.name + "=" + strconv.Itoa(w.serial)
}

// startWatchdog starts the watchdog. On a system with no shell, we go without one.
func (w *supervisor) startWatchdog() {
	r, lifeline, err := os.Pipe()
	if err != nil {
		return
	}
	defer closeFiles(r)
	cmd := exec.Command("/bin/sh", "-c", watchdogScript, "hiersched-watchdog", w.name)
	cmd.Stdin, cmd.Dir = r, "/"
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of Ctrl-C
	if cmd.Start() != nil {
		closeFiles(lifeline)
		return
	}
	w.watchdog, w.lifeline = cmd, lifeline
}

// track tells the watchdog that a process group has begun or ended.
func (w *supervisor) track(leader int, live bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	group := strconv.Itoa(leader)
	w.groups = slices.DeleteFunc(w.groups, func(g string) bool { return g == group })
	if live {
		w.groups = append(w.groups, group)
	}
	if w.watchdog != nil {
		_, _ = fmt.Fprintln(w.lifeline, strings.Join(w.groups, " ")) // fails only if it was killed
	}
}

// close tells the watchdog to kill whatever is left, and waits for it.
func (w *supervisor) close() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.watchdog == nil {
		return nil
	}
	err := w.lifeline.Close()
	group := w.watchdog.Process.Pid
	stuck := time.AfterFunc(5*cleanupLimit, func() { _ = syscall.Kill(-group, syscall.SIGKILL) })
	defer stuck.Stop()
	_ = w.watchdog.Wait() // how it ended changes nothing
	return err
}
