package driver

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// javaImports are the imports that online judges add. They go on the same line as the user's code, so that line
// numbers do not change.
const javaImports = "import java.util.*; import java.util.function.*; import java.util.stream.*; import java.io.*; import java.math.*; "

var (
	javaCommentOrText = pattern(`(?s)//[^\n]*|/\*.*?\*/|""".*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`)
	javaPackage       = pattern(`^\s*package\s+(` + identifier + `(?:\.` + identifier + `)*)\s*;`)
	javaPublicType    = pattern(`\bpublic\s+(?:\w+\s+)*?(?:class|interface|enum|record)\s+(` + identifier + `)`)
	javaMain          = pattern(`\bvoid\s+(main)\s*\(`)
	javaWildcard      = pattern(`\.\s*\*\s*;`)
)

// A javaFile is the user's source, split where imports can be added.
type javaFile struct {
	header, body string
	name         string   // the file name under which javac accepts it
	packages     []string // the parts of its package's name
}

func readJava(file, source string) javaFile {
	source = strings.TrimPrefix(strings.ToValidUTF8(source, "?"), "\ufeff")
	code := javaCommentOrText().ReplaceAllStringFunc(source, func(s string) string { return strings.Repeat(" ", len(s)) })
	f := javaFile{body: source}
	if m := javaPackage().FindStringSubmatch(code); m != nil {
		f.header, f.body = source[:len(m[0])], source[len(m[0]):]
		f.packages = strings.Split(m[1], ".")
	}

	// A file with a public class must be named after it. Since Java 25 a file may instead have methods outside any
	// class, with a main among them, and the class is then named after the file.
	f.name = outermost(code, javaPublicType())
	if f.name == "" || outermost(code, javaMain()) != "" {
		f.name = strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	}
	if !validName().MatchString(f.name) || strings.Contains(f.name, ".") {
		f.name = "Main"
	}
	f.name += ".java"
	return f
}

// outermost returns the captured group of the first match that is outside all braces, or "".
func outermost(code string, wanted *regexp.Regexp) string {
	for _, m := range wanted.FindAllStringSubmatchIndex(code, -1) {
		if before := code[:m[0]]; strings.Count(before, "{") == strings.Count(before, "}") {
			return code[m[2]:m[3]]
		}
	}
	return ""
}

// javaTools returns the compiler, and the java of the same JDK. The one on the PATH may
// be too old for what the compiler writes.
func javaTools() (javac, java string, err error) {
	if javac, err = tool("javac"); err != nil {
		return "", "", err
	}
	resolved, err := filepath.EvalSymlinks(javac)
	if err != nil {
		return "", "", err
	}
	java, err = tool(filepath.Join(filepath.Dir(resolved), "java"), filepath.Join(filepath.Dir(javac), "java"), "java")
	return javac, java, err
}

func prepareJava(ctx context.Context, t target) ([]string, error) {
	javac, java, err := javaTools()
	if err != nil {
		return nil, err
	}
	source, err := os.ReadFile(t.file)
	if err != nil {
		return nil, err
	}
	f := readJava(t.file, string(source))
	copied := t.path("user", f.name)

	// Other classes are found beside the file, or from the root of its packages.
	beside, root := t.path("beside", filepath.Join(f.packages...)), filepath.Dir(t.file)
	for range f.packages {
		root = filepath.Dir(root)
	}
	if err := errors.Join(
		os.Mkdir(t.path("user"), 0o700), os.Mkdir(t.path("classes"), 0o700),
		os.MkdirAll(filepath.Dir(beside), 0o700), os.Symlink(filepath.Dir(t.file), beside), os.Symlink(root, t.path("root")),
	); err != nil {
		return nil, err
	}
	sourcePath := strings.Join([]string{t.path("beside"), t.path("root"), t.folder}, string(filepath.ListSeparator))
	usersPaths := strings.NewReplacer(copied, t.file, beside, filepath.Dir(t.file), t.path("root"), root, javaImports, "")
	compile := func(imports string) error {
		if err := os.WriteFile(copied, []byte(f.header+imports+f.body), 0o600); err != nil {
			return err
		}
		_, err := t.run(ctx,
			javac, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-XX:-UsePerfData",
			"-parameters", "-g", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", t.path("classes"), "-cp", t.path("classes"),
			"-sourcepath", sourcePath, copied,
			t.path("Driver.java"), t.path("Target.java"), t.path("Convert.java"), t.path("Flatten.java"),
		)
		if err == nil || ctx.Err() != nil {
			return err
		}
		return errors.New(usersPaths.Replace(err.Error()))
	}
	err = compile(javaImports)
	if err != nil && ctx.Err() == nil && javaWildcard().MatchString(f.body) {
		// A wildcard import in the file may clash with ours, say over the name Stack, so try without ours.
		err = clearer(err, compile(""))
	}
	return []string{
		java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:-OmitStackTraceInFastThrow",
		"-cp", t.path("classes"), "hiersched.Driver", t.path("classes"), t.name,
	}, err
}
