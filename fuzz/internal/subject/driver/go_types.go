package driver

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"
)

// A goPackage is the user's package, type-checked without its imports. That is enough to
// find a function and the names of its parameters, and takes no time. The driver learns
// their types by reflection, and real errors are left to the compiler.
type goPackage struct {
	*types.Package
	undefined map[*ast.File][]string // the names that each file uses and nothing declares
	letters   []string               // the names of the ids that are declared as runes or bytes
}

func checkGo(files []*goFile) goPackage {
	p := goPackage{undefined: map[*ast.File][]string{}}
	var trees []*ast.File
	for _, f := range files {
		trees = append(trees, f.tree)
	}
	config := types.Config{FakeImportC: true, Error: func(err error) {
		fault, _ := errors.AsType[types.Error](err)
		name, undefined := strings.CutPrefix(fault.Msg, "undefined: ")
		for _, tree := range trees {
			if undefined && tree.FileStart <= fault.Pos && fault.Pos <= tree.FileEnd {
				p.undefined[tree] = append(p.undefined[tree], name)
			}
		}
	}}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}}
	p.Package, _ = config.Check("main", files[0].places, trees, info)
	for _, object := range info.Defs {
		if variable, ok := object.(*types.Var); ok && isLetterID(variable) {
			p.letters = append(p.letters, variable.Name())
		}
	}
	slices.Sort(p.letters) // a fixed order gives the same source each time, which keeps the build cache valid
	return p
}

var goIDName = pattern(`(?i)^(job|task)?_?(id|name|label)s?$`)

// isLetterID reports whether a parameter or field is an id, or a list of them, whose type
// is spelled rune or byte. Reflection cannot tell those from int32 and uint8.
func isLetterID(v *types.Var) bool {
	t := v.Type()
	if list, ok := t.(*types.Slice); ok {
		t = list.Elem()
	}
	isDeclared := v.Kind() == types.FieldVar || v.Kind() == types.ParamVar
	return isDeclared && goIDName().MatchString(v.Name()) && (t.String() == "rune" || t.String() == "byte")
}

// goGranted are the packages that online judges import automatically for a solution.
var goGranted = strings.Fields("cmp container/heap container/list fmt maps math math/big math/bits slices sort strconv strings")

// missingImports returns the granted packages that a file uses and does not import.
func (p goPackage) missingImports(f *goFile) []string {
	var missing []string
	for _, granted := range goGranted {
		name := path.Base(granted)
		// A package such as example.com/heap/v2 has not been read, so its name is not known.
		imported := slices.ContainsFunc(f.tree.Imports, func(i *ast.ImportSpec) bool { return i.Name == nil && strings.Contains(i.Path.Value, name) })
		if !imported && slices.Contains(p.undefined[f.tree], name) {
			missing = append(missing, granted)
		}
	}
	return missing
}

// functions returns each function and method of the package by its name.
func (p goPackage) functions() (byName map[string]*types.Func, names []string) {
	byName = map[string]*types.Func{}
	add := func(name string, f *types.Func) {
		byName[name] = f
		names = append(names, name)
	}
	for _, name := range p.Scope().Names() {
		switch object := p.Scope().Lookup(name).(type) {
		case *types.Func:
			if name != "main" {
				add(name, object)
			}
		case *types.Var:
			if signature, ok := object.Type().Underlying().(*types.Signature); ok {
				add(name, types.NewFunc(object.Pos(), p.Package, name, signature))
			}
		case *types.TypeName:
			for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
				add(name+"."+method.Obj().Name(), method.Obj().(*types.Func))
			}
		}
	}
	return byName, names
}

// serveStatement returns the statement that serves a function or method. The name of a
// method may leave out its type, if that is not ambiguous.
func (p goPackage) serveStatement(name string) (string, error) {
	byName, names := p.functions()
	methods := slices.DeleteFunc(slices.Clone(names), func(full string) bool { return !strings.HasSuffix(full, "."+name) })
	if byName[name] == nil && len(methods) == 1 {
		name = methods[0]
	}
	if byName[name] == nil {
		if len(names) > 40 {
			names = append(names[:40], "…")
		}
		return "", fmt.Errorf("there is no such function; the package has: %s", cmp.Or(strings.Join(names, ", "), "none"))
	}
	signature := byName[name].Signature()
	var overloads string
	add := func(names, function, constructor string) {
		overloads += fmt.Sprintf("hierschedDriver.Overload{Name: %q, Names: %q, Letters: %q, Function: %s, Constructor: %s},\n",
			name, names, strings.Join(p.letters, " "), function, constructor)
	}
	typeName, method, isMethod := strings.Cut(name, ".")
	if !isMethod {
		add(parameterNames(signature), name+p.typeArguments(signature.TypeParams()), "nil")
	} else {
		owner := p.Scope().Lookup(typeName).Type()
		if generic, ok := owner.(*types.Named); ok {
			typeName += p.typeArguments(generic.TypeParams())
		}
		function := "(*" + typeName + ")." + method
		constructors := p.constructors(owner)
		if _, isList := owner.Underlying().(*types.Slice); isList {
			add(cmp.Or(signature.Recv().Name(), "_")+" "+parameterNames(signature), function, "nil")
		} else if len(constructors) == 0 {
			add(parameterNames(signature), function, fmt.Sprintf("func() (zero %s) { return }", typeName))
		}
		for _, c := range constructors {
			add(parameterNames(c.Signature())+parameterNames(signature), function, c.Name()+p.typeArguments(c.Signature().TypeParams()))
		}
	}
	return "hierschedDriver.Serve(\n" + overloads + ")", nil
}

// parameterNames returns the name of each parameter, and a space after it.
func parameterNames(signature *types.Signature) string {
	var names string
	for parameter := range signature.Params().Variables() {
		names += cmp.Or(parameter.Name(), "_") + " "
	}
	return names
}

var goConstructorName = pattern(`(?i)^(new|make|create|constructor$)`)

// constructors returns the functions that are named like constructors, and whose first
// result is the type or a pointer to it.
func (p goPackage) constructors(owner types.Type) []*types.Func {
	var found []*types.Func
	for _, name := range p.Scope().Names() {
		f, ok := p.Scope().Lookup(name).(*types.Func)
		if !ok || !goConstructorName().MatchString(name) || f.Signature().Results().Len() == 0 {
			continue
		}
		made := types.Unalias(f.Signature().Results().At(0).Type())
		if pointer, ok := made.(*types.Pointer); ok {
			made = types.Unalias(pointer.Elem())
		}
		if named, ok := made.(*types.Named); ok && named.Origin() == types.Unalias(owner) {
			found = append(found, f)
		}
	}
	return found
}

// typeArguments instantiates a generic function or type, as in "[[]int64, int64]".
func (p goPackage) typeArguments(parameters *types.TypeParamList) string {
	var arguments []string
	for parameter := range parameters.TypeParams() {
		arguments = append(arguments, p.concrete(parameter, 0))
	}
	if len(arguments) == 0 {
		return ""
	}
	return "[" + strings.Join(arguments, ", ") + "]"
}

// concrete returns the source text of a type, with each type parameter replaced. It uses int64 if the constraint
// allows that or is imported, and otherwise the constraint's first type.
func (p goPackage) concrete(t types.Type, nesting int) string {
	if nesting > 10 {
		return "int64" // the constraint refers to itself
	}
	switch t := t.(type) {
	case *types.Slice:
		return "[]" + p.concrete(t.Elem(), nesting+1)
	case *types.TypeParam:
		constraint, ok := t.Constraint().Underlying().(*types.Interface)
		if !ok || types.Satisfies(types.Typ[types.Int64], constraint) {
			return "int64"
		}
		return p.concrete(constraint, nesting+1)
	case *types.Union:
		return p.concrete(t.Term(0).Type(), nesting+1)
	}
	if constraint, ok := t.Underlying().(*types.Interface); ok && constraint.NumEmbeddeds() > 0 {
		return p.concrete(constraint.EmbeddedType(0), nesting+1)
	}
	return types.TypeString(t, types.RelativeTo(p.Package))
}
