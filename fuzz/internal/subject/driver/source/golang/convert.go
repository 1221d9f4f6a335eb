//go:build unix && go1.21

package golang

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// A value is a number, or a list with its length as the number.
type value struct {
	number int64
	items  []value
}

var errNarrow = errors.New("a number does not fit its type")

func isBig(t reflect.Type) bool { return t.PkgPath() == "math/big" && t.Kind() == reflect.Struct }

// isTime reports whether a type is time.Time, which we cannot fill because the unit of time is unknown.
func isTime(t reflect.Type) bool { return t.PkgPath() == "time" && t.Name() == "Time" }

func isNumber(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		return isBig(t.Elem())
	}
	return reflect.Int <= t.Kind() && t.Kind() <= reflect.Float64 || isBig(t)
}

// depthOf returns 0 for a type that holds a number, 1 for a list, 2 for a list of rows,
// and more for any other. Nesting is the number of lists around the type. Only in a list
// may a number be text, or a row be a struct or an array.
func depthOf(t reflect.Type, nesting int) int {
	if t.Kind() == reflect.Pointer && !isNumber(t) {
		t = t.Elem()
	}
	inList := nesting > 0
	switch kind := t.Kind(); {
	case isNumber(t), inList && kind == reflect.String:
		return 0
	case inList && kind == reflect.Struct:
		return 1
	case nesting < 2 && (kind == reflect.Slice || inList && kind == reflect.Array):
		return 1 + depthOf(t.Elem(), nesting+1)
	}
	return 3
}

// A converter makes the arguments of one call.
type converter struct {
	letters    []string // the names of the parameters and fields that take ids as letters
	fieldNames []string // of the struct fields that the numbers of the last row went to
}

func (c *converter) arguments(parameters []parameter, values []value) ([]reflect.Value, error) {
	arguments := make([]reflect.Value, len(parameters))
	for i, p := range parameters {
		arguments[i] = reflect.New(p.kind).Elem()
		if err := c.setNamed(p.name, arguments[i], values[i]); err != nil {
			return nil, err
		}
	}
	return arguments, nil
}

// setNamed stores the value of a parameter or field.
func (c *converter) setNamed(name string, to reflect.Value, v value) error {
	v, err := c.coded(name, to.Type(), v)
	if err != nil {
		return err
	}
	return c.set(to, v, 0)
}

// set stores a value, which is at the given index of its list.
func (c *converter) set(to reflect.Value, v value, index int) error {
	switch t := to.Type(); {
	case t.Kind() == reflect.Pointer:
		to.Set(reflect.New(t.Elem()))
		return c.set(to.Elem(), v, index)
	case isNumber(t), t.Kind() == reflect.String:
		return setNumber(to, v.number)
	case isTime(t):
		return errors.New("a time.Time cannot be made of a number")
	case t.Kind() == reflect.Struct:
		return c.setFields(to, v.items, index)
	case t.Kind() == reflect.Slice:
		to.Set(reflect.MakeSlice(t, len(v.items), len(v.items)))
	case t.Len() != len(v.items):
		return fmt.Errorf("a %s cannot be made of %d numbers", typeName(t), len(v.items))
	}
	for i, item := range v.items {
		if err := c.set(to.Index(i), item, i); err != nil {
			return err
		}
	}
	return nil
}

func setNumber(to reflect.Value, n int64) error {
	switch {
	case to.Kind() == reflect.String:
		to.SetString(strconv.FormatInt(n, 10))
	case isBig(to.Type()):
		return to.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText(strconv.AppendInt(nil, n, 10))
	case to.CanInt() && !to.OverflowInt(n):
		to.SetInt(n)
	case to.CanUint() && n >= 0 && !to.OverflowUint(uint64(n)):
		to.SetUint(uint64(n))
	case to.Kind() == reflect.Float64 && max(n, -n) <= 1<<53, to.Kind() == reflect.Float32 && max(n, -n) <= 1<<24:
		to.SetFloat(float64(n))
	default:
		return errNarrow
	}
	return nil
}

// A cell is a field of a struct that stands for a number.
type cell struct {
	name  string
	value reflect.Value
}

// cellsOf lists the cells of a struct in order, with those of the structs that it embeds.
func cellsOf(row reflect.Value) []cell {
	var cells []cell
	for i := 0; i < row.NumField(); i++ {
		switch field := row.Type().Field(i); {
		case field.Name == "_":
		case isNumber(field.Type), isTime(field.Type), field.Type.Kind() == reflect.String:
			cells = append(cells, cell{field.Name, exposedField(row, i)})
		case field.Anonymous && field.Type.Kind() == reflect.Struct && field.Type.PkgPath() != "sync":
			cells = append(cells, cellsOf(exposedField(row, i))...)
		}
	}
	return cells
}

// setFields assigns the numbers of a row to a struct's fields, in order. If the row has too few numbers, the
// string fields get the job's number, and only the other fields get the row's numbers.
func (c *converter) setFields(to reflect.Value, row []value, index int) error {
	all := cellsOf(to)
	cells := all
	if !takes(all, len(row)) {
		cells = nil
		for _, field := range all {
			if field.value.Kind() == reflect.String {
				field.value.SetString(strconv.Itoa(index + 1))
			} else {
				cells = append(cells, field)
			}
		}
	}
	if !takes(cells, len(row)) {
		return fmt.Errorf("its rows hold (%s), and cannot be made of %d numbers", strings.Join(namesOf(all), ", "), len(row))
	}
	c.fieldNames = namesOf(cells[:len(row)])
	for i, number := range row {
		if err := c.setNamed(cells[i].name, cells[i].value, number); err != nil {
			return err
		}
	}
	return nil
}

func namesOf(cells []cell) []string {
	names := make([]string, len(cells))
	for i, field := range cells {
		names[i] = field.name
	}
	return names
}

// takes reports whether a row of this width fills all the cells, apart from trailing ones that are named like
// results.
func takes(cells []cell, width int) bool {
	for len(cells) > width && isResult(cells[len(cells)-1].name) {
		cells = cells[:len(cells)-1]
	}
	return len(cells) == width
}

// resultPrefixes start the name of a field that a solver fills in. Convert.java and
// cpp.go have the same.
var resultPrefixes = strings.Fields("start finish end complet late tard wait slot done schedul islate isdone isschedul")

func isResult(name string) bool {
	name = strings.ToLower(strings.ReplaceAll(name, "_", ""))
	for _, prefix := range resultPrefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}

// exposedField returns a field of an addressable struct as if it were exported.
func exposedField(row reflect.Value, i int) reflect.Value {
	field := row.Field(i)
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

// addressable returns a copy of a value that has an address.
func addressable(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
