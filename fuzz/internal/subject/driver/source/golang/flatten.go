//go:build unix && go1.21

package golang

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"sort"
	"strconv"
)

// mostNesting limits the nesting of a result, so that one which refers to itself does not overflow the stack.
const mostNesting = 20_000

// A flattener writes returned values as words.
type flattener struct {
	words []string
}

func (f *flattener) add(v reflect.Value, nesting int) error {
	if nesting > mostNesting {
		return errors.New("what it returns refers to itself or is nested too deeply, and cannot be read")
	}
	var parts []reflect.Value
	switch kind := v.Kind(); {
	case v.CanInt():
		f.words = append(f.words, strconv.FormatInt(v.Int(), 10))
	case v.CanUint():
		f.words = append(f.words, strconv.FormatUint(v.Uint(), 10))
	case v.CanFloat():
		f.words = append(f.words, strconv.FormatFloat(v.Float(), 'f', -1, 64))
	case kind == reflect.Bool:
		f.words = append(f.words, strconv.FormatBool(v.Bool()))
	case kind == reflect.String:
		f.words = append(f.words, v.String())
	case isBig(v.Type()):
		text, err := addressable(v).Addr().Interface().(encoding.TextMarshaler).MarshalText()
		f.words = append(f.words, string(text))
		return err
	case kind == reflect.Pointer, kind == reflect.Interface:
		if !v.IsNil() {
			return f.add(v.Elem(), nesting+1)
		}
	case kind == reflect.Slice, kind == reflect.Array:
		for i := 0; i < v.Len(); i++ {
			parts = append(parts, v.Index(i))
		}
	case kind == reflect.Struct:
		row := addressable(v)
		for i := 0; i < row.NumField(); i++ {
			parts = append(parts, exposedField(row, i))
		}
	case kind == reflect.Map:
		for _, key := range sortedKeys(v) {
			parts = append(parts, v.MapIndex(key))
		}
	default:
		return fmt.Errorf("it returns a %s, which cannot be read", typeName(v.Type()))
	}
	for _, part := range parts {
		if err := f.add(part, nesting+1); err != nil {
			return err
		}
	}
	return nil
}

// sortedKeys gives a map an order, so that the same answer always reads the same.
func sortedKeys(m reflect.Value) []reflect.Value {
	keys := m.MapKeys()
	sort.Slice(keys, func(i, k int) bool {
		switch a, b := keys[i], keys[k]; {
		case a.CanInt():
			return a.Int() < b.Int()
		case a.CanUint():
			return a.Uint() < b.Uint()
		default:
			return fmt.Sprint(a) < fmt.Sprint(b)
		}
	})
	return keys
}
