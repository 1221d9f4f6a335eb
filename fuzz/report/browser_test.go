package report_test

import (
	"bytes"
	"context"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func findBrowser(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("HIERSCHED_BROWSER"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	const message = "no browser: put Chromium on PATH, or name it in HIERSCHED_BROWSER"
	if os.Getenv("HIERSCHED_REQUIRE_BROWSER") != "" {
		t.Fatal(message)
	}
	t.Skip(message)
	return ""
}

// browse returns a page as a browser has parsed it.
func browse(t *testing.T, page string) string {
	t.Helper()
	browser, dir := findBrowser(t), t.TempDir()
	file := url.URL{Scheme: "file", Path: filepath.Join(dir, "report.html")}
	if err := os.WriteFile(file.Path, []byte(page), 0o644); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom",
	}
	if os.Geteuid() == 0 { // Chromium's sandbox does not start as root
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, browser, append(args, file.String())...)
	cmd.Stderr, cmd.WaitDelay = &stderr, 10*time.Second
	dom, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", browser, err, &stderr)
	}
	return string(dom)
}

func TestReportInBrowser(t *testing.T) {
	dom := browse(t, page(t, append(audit(), verification(), awkward())...))
	shown := func(pattern string) []string {
		all := captures(pattern, dom)
		for i := range all {
			all[i] = html.UnescapeString(all[i])
		}
		return all
	}

	// The browser writes < and > in text as entities, so these would be elements.
	if found := captures(`(<script|<b id)`, dom); found != nil {
		t.Errorf("a name became markup: %q", found)
	}
	inTables, inCharts := shown(`<bdi>([^<]*)</bdi>`), shown(`<text[^>]*>([^<]*)</text>`)
	for _, name := range awkwardNames {
		if !slices.Contains(inTables, name[1]) {
			t.Errorf("no table shows the name %q", name[1])
		}
		if !slices.ContainsFunc(inCharts, func(label string) bool {
			start, cut := strings.CutSuffix(label, "…")
			return label == name[1] || cut && len(start) > 8 && strings.HasPrefix(name[1], start)
		}) {
			t.Errorf("no chart shows the name %q", name[1])
		}
	}
	if picked := shown(`<text[^>]*font-weight="bold"[^>]*>([^<]*)`); !slices.Contains(picked, awkwardNames[2][1]) {
		t.Errorf("the job that gains is not among those picked out: %q", picked)
	}

	rest := strings.Join(shown(`>([^<]+)<`), "\n")
	for _, want := range []string{
		"5 claims: 1 passed, 3 refuted, 1 undecided; 2 not as recorded.", "Testing is not proof",
		"Given order:", "1, 2, 3", "Witness order:", "2, 1, 3", "job 2 (due at 2) ends at 2 instead of 3",
		"hiersched audit --claim algorithm-4-feasible", "panic: index out of range", "no longer fails",
		"The reduction from subset-sum", "all 782,474 instances", "exact-fits",
	} {
		_, after, found := strings.Cut(rest, want)
		if !found {
			t.Fatalf("the page does not go on to say %q", want)
		}
		rest = after
	}
}
