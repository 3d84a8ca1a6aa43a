package step

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/brep"
)

// ref is an entity's number.
type ref int

// file is an exchange file in the making.
type file struct {
	text []byte
	last ref

	productContext, definitionContext, geometricContext, origin ref
}

func newFile(name string) *file {
	f := &file{text: make([]byte, 0, 1<<20)}
	// The time stamp is a fixed one, so that the same pump gives the same bytes.
	f.print("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((%s),'2;1');\nFILE_NAME(%s,'2000-01-01T00:00:00',(''),(''),'Pumpsmith','Pumpsmith','');\n"+
		"FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n", name, name)
	application := f.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
	f.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%r)", application)
	f.productContext = f.add("PRODUCT_CONTEXT('',%r,'mechanical')", application)
	f.definitionContext = f.add("PRODUCT_DEFINITION_CONTEXT('part definition',%r,'design')", application)
	length := f.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
	f.geometricContext = f.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%r))GLOBAL_UNIT_ASSIGNED_CONTEXT((%r,%r,%r))REPRESENTATION_CONTEXT('',''))",
		f.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.001),%r,'distance_accuracy_value','')", length), length,
		f.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"), f.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"))
	f.origin = f.placement(r3.Vec{}, brep.World.Z, brep.World.X)
	return f
}

func (f *file) finish(w io.Writer) error {
	_, err := w.Write(append(f.text, "ENDSEC;\nEND-ISO-10303-21;\n"...))
	return err
}

// add writes an entity and returns its number.
func (f *file) add(format string, values ...any) ref {
	f.begin()
	f.print(format, values...)
	f.text = append(f.text, ";\n"...)
	return f.last
}

func (f *file) begin() {
	f.last++
	f.text = append(appendRef(f.text, f.last), '=')
}

// print writes a format with each verb replaced by a value, in the way of that value's type.
func (f *file) print(format string, values ...any) {
	for _, value := range values {
		at := strings.IndexByte(format, '%')
		f.text = appendValue(append(f.text, format[:at]...), value)
		format = format[at+2:]
	}
	f.text = append(f.text, format...)
}

func appendValue(text []byte, value any) []byte {
	switch v := value.(type) {
	case ref:
		return appendRef(text, v)
	case int:
		return strconv.AppendInt(text, int64(v), 10)
	case float64:
		return appendReal(text, v, 14)
	case bool:
		if v {
			return append(text, ".T."...)
		}
		return append(text, ".F."...)
	case string:
		return appendString(text, v)
	case []ref:
		return appendList(text, v)
	case [][]ref:
		return appendList(text, v)
	case []int:
		return appendList(text, v)
	case []float64:
		return appendList(text, v)
	}
	panic(fmt.Sprintf("step: no notation for %T", value))
}

func appendList[T any](text []byte, items []T) []byte {
	text = append(text, '(')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		if i%12 == 11 { // some readers limit a line's length
			text = append(text, '\n')
		}
		text = appendValue(text, item)
	}
	return append(text, ')')
}

func appendRef(text []byte, r ref) []byte { return strconv.AppendInt(append(text, '#'), int64(r), 10) }

// appendReal writes a number to some decimal places, always with its point.
func appendReal(text []byte, x float64, places int) []byte {
	scale := math.Pow10(places)
	whole, fraction := math.Modf(math.Abs(x))
	digits := math.Round(fraction * scale)
	if digits == scale {
		whole, digits = whole+1, 0
	}
	if x < 0 && whole+digits > 0 {
		text = append(text, '-')
	}
	text = strconv.AppendInt(text, int64(whole), 10)
	point := len(text)
	text = strconv.AppendInt(text, int64(scale+digits), 10) // its leading 1 holds the zeros, and becomes the point
	text[point] = '.'
	return bytes.TrimRight(text, "0")
}

// appendString writes any text so that it stays one string: beyond printable ASCII, by code point.
// So is an apostrophe, since OpenCASCADE ends a string at a doubled one before a comma or a bracket.
func appendString(text []byte, s string) []byte {
	const longest = 240 // bytes; the header's strings may have 256
	text = append(text, '\'')
	start := len(text)
	for _, r := range s {
		switch {
		case len(text)-start > longest:
		case r == '\\':
			text = append(text, byte(r), byte(r))
		case r >= ' ' && r <= '~' && r != '\'':
			text = append(text, byte(r))
		case r < ' ':
			text = append(text, ' ')
		case r <= 0xFFFF:
			text = fmt.Appendf(text, `\X2\%04X\X0\`, r)
		default:
			text = fmt.Appendf(text, `\X4\%08X\X0\`, r)
		}
	}
	return append(text, '\'')
}

// point is add for the commonest entity, to a nanometre's thousandth.
func (f *file) point(p r3.Vec) ref {
	f.begin()
	f.text = append(f.text, "CARTESIAN_POINT('',("...)
	for _, x := range [3]float64{p.X, p.Y, p.Z} {
		f.text = append(appendReal(f.text, x, 9), ',')
	}
	f.text = append(f.text[:len(f.text)-1], "));\n"...)
	return f.last
}
