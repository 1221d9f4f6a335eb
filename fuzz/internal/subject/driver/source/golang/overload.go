//go:build unix && go1.21

package golang

import (
	"context"
	"fmt"
	"reflect"
	"strings"
)

// An Overload is one way to call the function. A method has one for each constructor.
type Overload struct {
	Name string

	// Names are those of the constructor's parameters and then of the function's, with
	// spaces between them. A receiver has one only if it is a list.
	Names string

	// Letters are the names of the parameters and fields that hold ids as runes or bytes.
	Letters string

	// Function is a function, or a method expression whose receiver is a pointer.
	Function any

	// Constructor returns the receiver, or a pointer to it. It is nil for a function,
	// and for a method whose receiver is the list of jobs or items.
	Constructor any
}

type parameter struct {
	name     string
	kind     reflect.Type
	variadic bool
}

var (
	errorType   = reflect.TypeOf((*error)(nil)).Elem()
	contextType = reflect.TypeOf((*context.Context)(nil)).Elem()
)

// parameters returns those that a request fills: all but a context, and a receiver that
// the constructor makes.
func (o Overload) parameters() []parameter {
	var all []parameter
	names := strings.Fields(o.Names)
	add := func(function reflect.Type, first int) {
		for i := first; i < function.NumIn(); i++ {
			if function.In(i) != contextType {
				all = append(all, parameter{names[0], function.In(i), function.IsVariadic() && i == function.NumIn()-1})
			}
			names = names[1:]
		}
	}
	first := 0
	if o.Constructor != nil {
		add(reflect.TypeOf(o.Constructor), 0)
		first = 1
	}
	add(reflect.TypeOf(o.Function), first)

	// Variadic options are left out, wherever they stand.
	filled := all[:0]
	for _, p := range all {
		if !p.variadic || !isOptions(p.kind) {
			filled = append(filled, p)
		}
	}
	return filled
}

// isOptions reports whether the type of a variadic parameter is one that holds no numbers.
func isOptions(list reflect.Type) bool { return depthOf(list, 0) > 2 }

func (o Overload) signature() string {
	var texts []string
	for _, p := range o.parameters() {
		texts = append(texts, p.name+" "+typeName(p.kind))
	}
	return o.Name + "(" + strings.Join(texts, ", ") + ")"
}

func typeName(t reflect.Type) string { return strings.ReplaceAll(t.String(), "main.", "") }

func (o Overload) describe() string {
	text := o.signature()
	for _, p := range o.parameters() {
		text += fmt.Sprintf("\t%s:%d:required", p.name, depthOf(p.kind, 0))
	}
	return text
}

func (o Overload) returnsNothing() bool {
	t := reflect.TypeOf(o.Function)
	return t.NumOut() == 0 || t.NumOut() == 1 && t.Out(0) == errorType
}

// call returns the function's results and its error, or else the text of its panic.
func (o Overload) call(arguments []reflect.Value) (results []reflect.Value, raised string, err error) {
	returned := false
	defer func() {
		// Before Go 1.21, and in modules that still say so, panic(nil) is recovered as nil.
		if failure := recover(); !returned {
			raised = explainPanic(failure)
		}
	}()
	if o.Constructor != nil {
		results, arguments, err = invoke(o.Constructor, arguments)
		receiver := results[0]
		if receiver.Kind() != reflect.Pointer {
			receiver = addressable(receiver).Addr()
		}
		arguments = append([]reflect.Value{receiver}, arguments...)
	}
	if err == nil {
		results, _, err = invoke(o.Function, arguments)
	}
	returned = true
	return results, "", err
}

// invoke calls a function with as many of the arguments as it takes, and returns the
// others. A last result of the type error is returned apart.
func invoke(function any, arguments []reflect.Value) (results, unused []reflect.Value, err error) {
	t := reflect.TypeOf(function)
	given := make([]reflect.Value, t.NumIn())
	for i := range given {
		switch {
		case t.In(i) == contextType:
			given[i] = reflect.ValueOf(context.Background())
		case t.IsVariadic() && i == len(given)-1 && isOptions(t.In(i)):
			given[i] = reflect.Zero(t.In(i))
		default:
			given[i], arguments = arguments[0], arguments[1:]
		}
	}
	if t.IsVariadic() {
		results = reflect.ValueOf(function).CallSlice(given)
	} else {
		results = reflect.ValueOf(function).Call(given)
	}
	if last := len(results) - 1; last >= 0 && t.Out(last) == errorType {
		err, _ = results[last].Interface().(error)
		results = results[:last]
	}
	return results, arguments, err
}
