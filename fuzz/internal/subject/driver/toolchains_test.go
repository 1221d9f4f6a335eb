package driver

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// These tests cover what differs between versions of a toolchain. The script
// .ci/toolchains runs them, with all the others, on the oldest and the newest.

// needVersion skips the test unless a command, which checks a version, succeeds.
func needVersion(t *testing.T, command ...string) {
	t.Helper()
	if exec.Command(command[0], command[1:]...).Run() != nil {
		t.Skipf("%s is absent or too old for this", command[0])
	}
}

func TestPythonWorkersFindTheFunction(t *testing.T) {
	thorough(t)
	for _, method := range []string{"None", "'spawn'"} {
		file := write(t, "a.py", `import multiprocessing
def one(job): return floor(1.5)
def f(a):
    with multiprocessing.get_context(`+method+`).Pool(1) as pool: return sum(pool.map(one, a))
`)
		expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3", three))
	}
}

func TestPythonAnnotationsMayNameWhatIsNotThere(t *testing.T) {
	needVersion(t, "python3", "-c", "import annotationlib")
	file := write(t, "a.py", "class Job(TypedDict):\n p: Absent\n d: int\ndef f(a: list[Job]): return g(a)\ndef g(a: Absent): return len(a)\n")
	for _, name := range []string{"f", "g"} {
		expect(t, filepath.Dir(file), build(t, file, name).Command, gives("= 3", three))
	}
}

func TestJavaImportsYieldToTheUsers(t *testing.T) {
	thorough(t)
	file := write(t,
		"A.java", "import ds.*;\nclass A { int f(int[][] a) { return new Stack().depth(a); } }\n",
		"ds/Stack.java", "package ds;\npublic class Stack { public int depth(int[][] a) { return a.length; } }\n")
	expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3", three))
}

func TestJavaMayHaveNoClass(t *testing.T) {
	thorough(t)
	needVersion(t, "javac", "--release", "25", "-version")
	file := write(t, "a-b.java", "public record Job(int p, int d) {}\nint f(List<Job> a) { return a.size(); }\nvoid main() {}\n")
	expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3", three))
}

func TestJavaComesFromTheCompilersOwnJDK(t *testing.T) {
	jdk, path := t.TempDir(), t.TempDir()
	for _, program := range []string{filepath.Join(jdk, "javac"), filepath.Join(jdk, "java"), filepath.Join(path, "java")} {
		if err := os.WriteFile(program, nil, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Symlink(filepath.Join(jdk, "javac"), filepath.Join(path, "javac")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", path)
	if _, java, err := javaTools(); err != nil || !strings.HasSuffix(java, filepath.Join(jdk, "java")) {
		t.Errorf("got %s, %v; want the java in %s", java, err, jdk)
	}
}

func TestCppGetsANewerStandardAndTheContestHeader(t *testing.T) {
	thorough(t)
	file := write(t, "a.cpp", "#include <bits/stdc++.h>\nint f(std::vector<int> a) { std::mt19937 random; return std::erase(a, 1), a.size(); }\n")
	expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 1", list(1, 2, 1)))
}
