package process

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A supervisor makes sure that no solver process is left running. Each process that it starts is put in a job
// object, which its descendants inherit. Windows kills them all when the job's handle is closed, which also
// happens if this program dies.
type supervisor struct{}

// start starts a command. It returns a function, to be called once, that kills
// the process and its descendants.
func (*supervisor) start(cmd *exec.Cmd, _ ...*os.File) (kill func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		// It is out of reach of Ctrl-C, and can start nothing before it is in the job.
		cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_SUSPENDED}
		err = cmd.Start()
	}
	if err != nil {
		_ = windows.CloseHandle(job)
		return nil, err
	}
	kill = func() {
		_ = windows.CloseHandle(job)
		_ = cmd.Process.Kill()
	}
	var admitted error
	err = cmd.Process.WithHandle(func(process uintptr) { admitted = admit(job, process) })
	if err = cmp.Or(err, admitted); err != nil {
		kill()
		_ = cmd.Wait() // it was killed
		return nil, fmt.Errorf("cannot run it in a job object: %w", err)
	}
	return kill, nil
}

// resumeProcess replaces ResumeThread, which needs a thread handle that package exec does not keep.
var resumeProcess = windows.NewLazySystemDLL("ntdll.dll").NewProc("NtResumeProcess")

// admit puts a suspended process in a job, and lets it run.
func admit(job windows.Handle, process uintptr) error {
	if err := cmp.Or(resumeProcess.Find(), windows.AssignProcessToJobObject(job, windows.Handle(process))); err != nil {
		return err
	}
	if status, _, _ := resumeProcess.Call(process); uint32(status) != 0 {
		return windows.NTStatus(status)
	}
	return nil
}

func (*supervisor) close() error { return nil }
