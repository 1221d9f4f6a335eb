package driver

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// documented returns the block of code in this language from the manual's section on wrappers.
func documented(t *testing.T, language string) string {
	t.Helper()
	page, err := os.ReadFile("../../../../docs/reference/solvers.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## Wrappers\n")
	_, block, found := strings.Cut(section, "```"+language+"\n")
	if !found {
		t.Fatalf("the manual has no wrapper in %s", language)
	}
	block, _, _ = strings.Cut(block, "```")
	return block
}

// shell runs a script in a new folder that has one file, and returns the folder and the output.
func shell(t *testing.T, script, file, text, input string) (folder, output string) {
	t.Helper()
	thorough(t)
	if _, err := exec.LookPath(strings.Fields(script)[0]); err != nil {
		t.Skip(err)
	}
	folder = t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, file), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
	cmd.Dir, cmd.Stdin = folder, strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return folder, string(out)
}

func TestWrappersThatAreFunctions(t *testing.T) {
	for _, test := range []struct {
		language, file, function string
		want                     exchange
	}{
		{"js", "a.js", "function reachable({ sizes, goal }) { return [sizes, goal]; }\n", gives("= 1 2 3", list(1, 2), Number(3))},
		{"python", "a.py", "def arrange(jobs): jobs.reverse()\n", gives("= 5 7", two)},
	} {
		t.Run(test.language, func(t *testing.T) {
			file := write(t, test.file, test.function+documented(t, test.language))
			expect(t, filepath.Dir(file), build(t, file, "solve").Command, test.want)
		})
	}
	t.Run("typescript", func(t *testing.T) {
		folder, _ := shell(t, documented(t, "sh"), "solver.ts", "export function mostOnTime(jobs: [number, number][]): number { return jobs.length; }\n", "")
		expect(t, folder, build(t, filepath.Join(folder, "solver.js"), "mostOnTime").Command, gives("= 3", three))
	})
}

// Each function returns its last job's length less its due date, which shows that all was read in order.
func TestWrappersThatArePrograms(t *testing.T) {
	for _, test := range []struct{ language, file, function, script string }{
		{"rust", "s.rs", "fn most_on_time(jobs: Vec<(i64, i64)>) -> i64 { jobs.last().map_or(0, |j| j.0 - j.1) }\n", "rustc s.rs && ./s"},
		{"kotlin", "s.kt", "fun mostOnTime(jobs: List<Pair<Long, Long>>) = jobs.last().first - jobs.last().second\n", "kotlinc s.kt -include-runtime -d s.jar && java -jar s.jar"},
		{"csharp", "s.cs", "using System; using System.Linq;\nclass Solver { public static long MostOnTime(long[][] jobs) => jobs.Last()[0] - jobs.Last()[1]; }\n", "mcs s.cs && mono s.exe"},
	} {
		t.Run(test.language, func(t *testing.T) {
			_, got := shell(t, test.script, test.file, test.function+documented(t, test.language), "2\n2\n1 2\n9 4\n1\n4294967296 -1\n")
			if want := "5\n4294967297\n"; !strings.HasSuffix(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}
