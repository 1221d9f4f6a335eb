package driver

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// javaImports are taken for granted. They share a line with the user's code, so that
// line numbers stay true.
const javaImports = "import java.util.*; import java.util.function.*; import java.util.stream.*; import java.io.*; import java.math.*; "

var (
	javaNoise   = pattern(`(?s)//[^\n]*|/\*.*?\*/|""".*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`)
	javaPackage = pattern(`^\s*package\s+(` + identifier + `(?:\.` + identifier + `)*)\s*;`)
	javaType    = pattern(`(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+(` + identifier + `)`)
)

// A javaFile is the user's source as it is compiled.
type javaFile struct {
	text     string
	name     string   // that its public class demands
	packages []string // the parts of its package's name
}

func readJava(source string) javaFile {
	source = strings.TrimPrefix(strings.ToValidUTF8(source, "?"), "\ufeff")
	code := javaNoise().ReplaceAllStringFunc(source, func(s string) string { return strings.Repeat(" ", len(s)) })
	f := javaFile{text: javaImports + source}
	if m := javaPackage().FindStringSubmatch(code); m != nil {
		f.text = source[:len(m[0])] + javaImports + source[len(m[0]):]
		f.packages = strings.Split(m[1], ".")
	}
	for _, m := range javaType().FindAllStringSubmatchIndex(code, -1) {
		before, public := code[:m[0]], m[2] >= 0
		if strings.Count(before, "{") == strings.Count(before, "}") && (public || f.name == "") {
			f.name = code[m[4]:m[5]]
		}
	}
	f.name += ".java"
	return f
}

func prepareJava(ctx context.Context, t target) ([]string, error) {
	javac, err := tool("javac")
	if err != nil {
		return nil, err
	}
	// The java on the PATH may be older than the compiler.
	java, err := tool(filepath.Join(filepath.Dir(javac), "java"), "java")
	if err != nil {
		return nil, err
	}
	source, err := os.ReadFile(t.file)
	if err != nil {
		return nil, err
	}
	f := readJava(string(source))
	copied := t.path("user", f.name)
	if f.name == ".java" {
		return nil, errors.New("the file has no class")
	}

	// Other classes are found beside the file, or from the root of its packages.
	beside, root := t.path("beside", filepath.Join(f.packages...)), filepath.Dir(t.file)
	for range f.packages {
		root = filepath.Dir(root)
	}
	if err := errors.Join(
		os.Mkdir(t.path("user"), 0o700), os.Mkdir(t.path("classes"), 0o700), os.WriteFile(copied, []byte(f.text), 0o600),
		os.MkdirAll(filepath.Dir(beside), 0o700), os.Symlink(filepath.Dir(t.file), beside), os.Symlink(root, t.path("root")),
	); err != nil {
		return nil, err
	}
	if _, err := t.run(ctx,
		javac, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-XX:-UsePerfData",
		"-parameters", "-g", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", t.path("classes"), "-cp", t.path("classes"),
		"-sourcepath", t.path("beside")+string(filepath.ListSeparator)+t.path("root")+string(filepath.ListSeparator)+t.folder, copied,
		t.path("Driver.java"), t.path("Target.java"), t.path("Convert.java"), t.path("Flatten.java"),
	); err != nil {
		if ctx.Err() != nil {
			return nil, err
		}
		return nil, errors.New(strings.NewReplacer(copied, t.file, beside, filepath.Dir(t.file), t.path("root"), root, javaImports, "").Replace(err.Error()))
	}
	return []string{
		java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:-OmitStackTraceInFastThrow",
		"-cp", t.path("classes"), "hiersched.Driver", t.path("classes"), t.name,
	}, nil
}
