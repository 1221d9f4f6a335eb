// Hiersched verifies solvers for single-machine scheduling with a job hierarchy.
// Run "hiersched help" for its commands, which docs/reference/commands.md describes.
package main

import (
	"os"

	"example.com/hiersched/internal/cli"
)

func main() { os.Exit(cli.Main()) }
