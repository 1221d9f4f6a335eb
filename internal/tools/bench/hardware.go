package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

func hardware(ctx context.Context) string {
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", processor(ctx), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}

func processor(ctx context.Context) string {
	switch runtime.GOOS {
	case "linux":
		info, _ := os.ReadFile("/proc/cpuinfo")
		for line := range strings.Lines(string(info)) {
			if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(name)
			}
		}
	case "darwin":
		if name, err := exec.CommandContext(ctx, "sysctl", "-n", "machdep.cpu.brand_string").Output(); err == nil {
			return strings.TrimSpace(string(name))
		}
	case "windows":
		if name := os.Getenv("PROCESSOR_IDENTIFIER"); name != "" {
			return name
		}
	}
	return "an unknown processor"
}
