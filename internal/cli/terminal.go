package cli

import (
	"os"
	"runtime"
	"strconv"

	"golang.org/x/term"

	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/internal/explain"
)

// style returns the width and colour for standard output.
func style() report.Style {
	// The classic Windows console shows escape codes as text; Windows Terminal obeys them.
	ansi := runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != ""
	return report.Style{Width: columns(os.Stdout), Color: ansi && isTerminal(os.Stdout) && os.Getenv("NO_COLOR") == ""}
}

// newPage returns an empty page in the style of standard output.
func newPage() *explain.Page {
	st := style()
	return explain.NewPage(st.Width, st.Color)
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

// columns returns COLUMNS, or else the width of the terminal f, or else 80.
func columns(f *os.File) int {
	const usual, widest = 80, 500
	width, err := strconv.Atoi(os.Getenv("COLUMNS"))
	if err != nil || width <= 0 {
		width, _, err = term.GetSize(int(f.Fd()))
	}
	if err != nil || width <= 0 {
		return usual
	}
	return min(width, widest)
}
