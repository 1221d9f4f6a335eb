// Package manual tests the documentation. Its tests check every link, and run every sample of
// the README, the tutorial, the guides and the page of concepts.
//
// Each page runs from top to bottom in a folder of its own, with hiersched on the PATH and a
// copy of this repository in $CHECKOUT. The first line of a fenced block says what is done with it:
//
//	sh               each line is a command, which must succeed
//	console          each line after "$ " is a command, and the lines below it are its output
//	LANG file=NAME   the block is saved under that name
//	LANG from=PATH   the block must be a part of that file of the repository
//	LANG edit=NAME   a diff: its "-" lines are replaced by its "+" lines in that file
//	yaml             a workflow, whose "run:" steps must succeed
//	LANG ci          each line must be a part of .ci/run, which runs it
//	LANG test=NAME   the Go test with that name runs the block
//
// In output, "…" stands for any text, and alone on a line for any number of lines. A command
// may fail only if the next one is "echo $?", or its output is shown to have a line with FAIL.
//
// A page that has the comment <!-- runs in the checkout --> runs in $CHECKOUT, and one with
// <!-- runs in a module --> in a Go module that is set up as the tutorial's is.
//
// The samples take some minutes, and run only if HIERSCHED_TEST_MANUAL is set.
package manual
