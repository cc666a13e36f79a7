// Package deep copies a running simulation, so that no market has to list what it holds.
//
// A copy shares nothing that can change. A field's tag can say otherwise:
//
//	copy:"shared"   the copy refers to the same thing, which never changes
//	copy:"-"        the copy has the zero value: the field is scratch, or is rebuilt on demand
//
// Pointers to one thing point to one copy of it. But slices that overlap no longer do, and a pointer to a
// field or an item gets a copy of its own. Functions are shared.
package deep

import "reflect"

// Copy returns a copy, and about how many bytes that took.
func Copy[T any](original *T) (copied *T, bytes int) {
	c := copier{copies: map[any]reflect.Value{}}
	copied = original
	c.detach(reflect.ValueOf(&copied).Elem())
	return copied, c.bytes
}

type copier struct {
	copies map[any]reflect.Value // by the pointer to the original
	bytes  int
}

// detach replaces all that a value refers to by copies. It reports false if no value of that type has any such work.
func (c *copier) detach(v reflect.Value) (refers bool) {
	switch v.Kind() {
	case reflect.Struct:
		return c.detachFields(v)
	case reflect.Array:
		return c.detachItems(v)
	case reflect.Slice, reflect.Map, reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			v.Set(c.copyOf(v))
		}
		return true
	}
	return false
}

func (c *copier) detachFields(v reflect.Value) (refers bool) {
	for i := range v.NumField() {
		field := v.Field(i)
		if field.Kind() <= reflect.Complex128 || field.Kind() == reflect.String { // a switch, a number or a text, as most are
			continue
		}
		field = reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem() // which can be set, though it is not exported
		switch v.Type().Field(i).Tag.Get("copy") {
		case "-":
			field.SetZero()
			refers = true
		case "":
			refers = c.detach(field) || refers
		}
	}
	return refers
}

// detachItems looks no further than the first of a million plain items.
func (c *copier) detachItems(v reflect.Value) (refers bool) {
	for i := range v.Len() {
		if !c.detach(v.Index(i)) {
			return false
		}
	}
	return true
}

func (c *copier) copyOf(v reflect.Value) (copied reflect.Value) {
	switch v.Kind() {
	case reflect.Slice:
		copied = reflect.MakeSlice(v.Type(), v.Len(), v.Len())
		c.bytes += reflect.Copy(copied, v) * int(v.Type().Elem().Size())
		c.detachItems(copied)
	case reflect.Map:
		copied = reflect.MakeMapWithSize(v.Type(), v.Len())
		for entry := v.MapRange(); entry.Next(); {
			key := c.fill(reflect.New(v.Type().Key()), entry.Key())
			copied.SetMapIndex(key, c.fill(reflect.New(v.Type().Elem()), entry.Value()))
		}
	case reflect.Pointer:
		copied = c.copies[v.Interface()]
		if !copied.IsValid() {
			copied = reflect.New(v.Type().Elem())
			c.copies[v.Interface()] = copied
			c.fill(copied, v.Elem())
		}
	default: // an interface
		copied = c.fill(reflect.New(v.Elem().Type()), v.Elem())
	}
	return copied
}

// fill puts a copy of a value where a pointer points, and returns it.
func (c *copier) fill(pointer, v reflect.Value) reflect.Value {
	c.bytes += int(v.Type().Size())
	pointer.Elem().Set(v)
	c.detach(pointer.Elem())
	return pointer.Elem()
}
