package process

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strconv"
	"syscall"
	"time"
)

func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// killDescendants kills the descendants of a group's leader, and waits until they are gone. It finds the processes
// that are in the leader's group, have its mark in their environment or write to one of its pipes, and the
// children of all these. Only an orphan with none of those three signs escapes.
func killDescendants(leader int, mark string, started time.Time, pipes []*os.File) {
	var links []string
	for _, pipe := range pipes {
		if info, err := pipe.Stat(); err == nil {
			if stat, ok := info.Sys().(*syscall.Stat_t); ok {
				links = append(links, fmt.Sprintf("pipe:[%d]", stat.Ino))
			}
		}
	}
	var found []int
	for deadline := time.Now().Add(cleanupLimit); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		dying := found
		found = nil
		children := map[int][]int{}
		for _, p := range liveProcesses(lowestPid(leader, started)) {
			if p.group == leader || slices.Contains(dying, p.pid) || p.hasMark(mark) || p.writesTo(links) {
				found = append(found, p.pid)
			} else {
				children[p.parent] = append(children[p.parent], p.pid)
			}
		}
		if len(found) == 0 {
			return
		}
		for i := 0; i < len(found); i++ {
			found = append(found, children[found[i]]...)
			_ = syscall.Kill(found[i], syscall.SIGKILL) // it may have gone by itself
		}
	}
}

// lowestPid returns a lower bound on the ids of a leader's descendants. It saves looking at every process on the
// machine after every case of the text protocol. Process ids increase until they wrap around, and cannot go all
// the way around in half a second.
func lowestPid(leader int, started time.Time) int {
	load, _ := os.ReadFile("/proc/loadavg") // its last field is the latest id
	fields := bytes.Fields(load)
	if len(fields) == 0 || time.Since(started) > time.Second/2 {
		return 0
	}
	if latest, _ := strconv.Atoi(string(fields[len(fields)-1])); latest < leader {
		return 0
	}
	return leader
}

// A proc is an entry of /proc.
type proc struct{ pid, parent, group int }

// liveProcesses lists the processes from an id upwards, except zombies and this process.
func liveProcesses(lowest int) []proc {
	dir, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(0) // a partial list is better than none
	var live []proc
	for _, name := range names {
		if pid, err := strconv.Atoi(name); err == nil && pid >= lowest && pid != os.Getpid() {
			if p, alive := readProc(pid); alive {
				live = append(live, p)
			}
		}
	}
	return live
}

func readProc(pid int) (p proc, alive bool) {
	p.pid = pid
	stat, err := os.ReadFile(p.path("stat"))
	if err != nil {
		return p, false
	}
	// The fields follow the program's name, which is in brackets and may hold any byte.
	var state string
	_, err = fmt.Sscan(string(stat[bytes.LastIndexByte(stat, ')')+1:]), &state, &p.parent, &p.group)
	return p, err == nil && state != "Z" && state != "X"
}

func (p proc) path(file string) string { return "/proc/" + strconv.Itoa(p.pid) + "/" + file }

func (p proc) hasMark(mark string) bool {
	environment, err := os.ReadFile(p.path("environ"))
	return err == nil && bytes.Contains(environment, []byte(mark+"\x00"))
}

func (p proc) writesTo(links []string) bool {
	for _, fd := range []string{"fd/1", "fd/2"} {
		if link, err := os.Readlink(p.path(fd)); err == nil && slices.Contains(links, link) {
			return true
		}
	}
	return false
}
