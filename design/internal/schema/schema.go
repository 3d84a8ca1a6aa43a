// Package schema reads, checks, copies, writes and documents a struct of settings by its field tags:
//
//	key    the name in the file; a field without one is ignored
//	unit   a units.Kind; a float without one is a plain number
//	range  the values allowed, in the stored unit, as "(0,50]"
//	count  the lengths allowed of a list, as "[2,21]"
//	oneof  the words allowed, as "cw,ccw"
//	word   a word that an int also takes, as "auto"; it is stored as 0, which the range must leave out
//	doc    a line for the reference
//
// A field is a string, a pointer to a float64, an int or a bool, a slice of floats
// or of pairs of floats, or a struct of such fields, which is a section. Named
// types serve as well. A field at its zero value is not stated.
package schema

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// Schema describes the keys of the struct T.
type Schema[T any] struct {
	version int
	root    *field
	fields  []*field // every key and section, in struct order
}

// Fault is one thing wrong with a file or a value.
type Fault struct {
	Line   int    // 0 if there is none
	Key    string // dotted; empty for a fault of the whole file
	Cause  string
	Remedy string
}

// shape is the form of a field's value.
type shape int

const (
	section shape = iota
	text
	word
	flag
	integer
	number
	list
	pairs
)

// field is a key or a section.
type field struct {
	name     string // as "head"
	key      string // as "duty.head"
	index    []int  // from the root struct
	shape    shape
	unit     units.Kind
	limits   interval
	count    interval
	choices  []string
	zeroWord string // what an integer's 0 is called, if anything
	doc      string
	parent   *field
	children []*field
}

// Of describes T, whose files are at the given version of their format.
// It panics on a malformed tag or a type that it cannot handle, which no input can cause.
func Of[T any](version int) *Schema[T] {
	s := &Schema[T]{version: version, root: &field{}}
	s.addChildren(s.root, reflect.TypeFor[T]())
	return s
}

func (s *Schema[T]) addChildren(parent *field, t reflect.Type) {
	for i := range t.NumField() {
		if _, ok := t.Field(i).Tag.Lookup("key"); !ok {
			continue
		}
		f, err := newField(parent, t.Field(i))
		if err != nil {
			panic(fmt.Sprintf("schema: %s.%s: %v", t, t.Field(i).Name, err))
		}
		parent.children = append(parent.children, f)
		s.fields = append(s.fields, f)
		if f.shape == section {
			s.addChildren(f, t.Field(i).Type)
		}
	}
}

func newField(parent *field, declared reflect.StructField) (*field, error) {
	tag := declared.Tag
	f := &field{
		name:   tag.Get("key"),
		key:    parent.childKey(tag.Get("key")),
		index:  slices.Concat(parent.index, declared.Index),
		unit:   units.Kind(tag.Get("unit")),
		doc:    tag.Get("doc"),
		parent: parent,
	}
	if !declared.IsExported() || parent.child(f.name) != nil {
		return nil, fmt.Errorf("key %q is repeated or unexported", f.name)
	}
	if f.unit != units.Plain && !slices.Contains(units.Kinds(), f.unit) {
		return nil, fmt.Errorf("unknown unit %q", f.unit)
	}
	var err error
	if f.shape, err = shapeOf(declared.Type); err != nil {
		return nil, err
	}
	if choices := tag.Get("oneof"); choices != "" && f.shape == text {
		f.shape, f.choices = word, strings.Split(choices, ",")
	}
	if f.limits, err = parseInterval(tag.Get("range")); err != nil {
		return nil, err
	}
	if f.zeroWord = tag.Get("word"); f.zeroWord != "" && (f.shape != integer || f.limits.contains(0)) {
		return nil, fmt.Errorf("the word %q needs an int whose range leaves out 0", f.zeroWord)
	}
	f.count, err = parseInterval(tag.Get("count"))
	return f, err
}

func shapeOf(t reflect.Type) (shape, error) {
	holds := func(outer, inner reflect.Kind) bool { return t.Kind() == outer && t.Elem().Kind() == inner }
	switch {
	case t.Kind() == reflect.Struct:
		return section, nil
	case t.Kind() == reflect.String:
		return text, nil
	case holds(reflect.Pointer, reflect.Bool):
		return flag, nil
	case holds(reflect.Pointer, reflect.Int):
		return integer, nil
	case holds(reflect.Pointer, reflect.Float64):
		return number, nil
	case holds(reflect.Slice, reflect.Float64):
		return list, nil
	case holds(reflect.Slice, reflect.Array) && t.Elem().Len() == 2 && t.Elem().Elem().Kind() == reflect.Float64:
		return pairs, nil
	}
	return 0, fmt.Errorf("unsupported type %s", t)
}

func (f *field) child(name string) *field {
	for _, c := range f.children {
		if c.name == name {
			return c
		}
	}
	return nil
}

func (f *field) childKey(name string) string {
	if f.key == "" {
		return name
	}
	return f.key + "." + name
}

// in returns the field's value within the root struct.
func (f *field) in(root reflect.Value) reflect.Value { return root.FieldByIndex(f.index) }

// statedIn reports whether the key, or any key of the section, has a value.
func (f *field) statedIn(root reflect.Value) bool {
	if f.shape == section {
		return slices.ContainsFunc(f.children, func(c *field) bool { return c.statedIn(root) })
	}
	return !f.in(root).IsZero()
}

// Stated lists the dotted keys that have a value, in struct order.
func (s *Schema[T]) Stated(v *T) []string {
	root := reflect.ValueOf(v).Elem()
	var keys []string
	for _, f := range s.fields {
		if f.shape != section && f.statedIn(root) {
			keys = append(keys, f.key)
		}
	}
	return keys
}

// Clone returns a copy whose keys share no memory with v. Other fields are copied as by assignment.
func (s *Schema[T]) Clone(v *T) *T {
	clone := *v
	root := reflect.ValueOf(&clone).Elem()
	for _, f := range s.fields {
		switch value := f.in(root); {
		case value.Kind() == reflect.Pointer && !value.IsNil():
			setPointer(value, value.Elem())
		case value.Kind() == reflect.Slice && !value.IsNil():
			value.Set(reflect.AppendSlice(reflect.MakeSlice(value.Type(), 0, value.Len()), value))
		}
	}
	return &clone
}

// setPointer points a field at a fresh copy of value.
func setPointer(pointer, value reflect.Value) {
	fresh := reflect.New(pointer.Type().Elem())
	fresh.Elem().Set(value.Convert(pointer.Type().Elem()))
	pointer.Set(fresh)
}
