// Package step writes solids as ISO 10303-21 files (AP214), in millimetres, with their
// exact planes, cylinders, cones, tori, surfaces of revolution and splines.
package step

import (
	"errors"
	"io"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry"
	"github.com/pumpsmith/pumpsmith/internal/brep"
)

// Write writes one body as a part.
func Write(w io.Writer, body geometry.Body) error {
	if body.Solid == nil {
		return errNoSolid
	}
	f := newFile(body.Name)
	f.part(body)
	return f.finish(w)
}

// WriteAssembly writes bodies as the named parts of an assembly. Each is written once, and placed
// at each of its Shifts, or with none where it lies.
func WriteAssembly(w io.Writer, name string, bodies []geometry.Body) error {
	f := newFile(name)
	root := f.product(name, f.add("SHAPE_REPRESENTATION(%s,(%r),%r)", name, f.origin, f.geometricContext))
	for _, body := range bodies {
		if body.Solid == nil {
			return errNoSolid
		}
		part := f.part(body)
		if len(body.Shifts) == 0 {
			body.Shifts = []r3.Vec{{}}
		}
		for k, shift := range body.Shifts {
			name := body.Name
			if len(body.Shifts) > 1 {
				name += "-" + strconv.Itoa(k+1)
			}
			f.place(root, part, name, shift)
		}
	}
	return f.finish(w)
}

var errNoSolid = errors.New("step: the body has no solid; take it from geometry.Build")

// product is a part or an assembly.
type product struct {
	definition, shape ref
}

func (f *file) part(body geometry.Body) product {
	solid := f.add("MANIFOLD_SOLID_BREP(%s,%r)", body.Name, f.shell(brep.ShellOf(body.Solid)))
	return f.product(body.Name, f.add("ADVANCED_BREP_SHAPE_REPRESENTATION(%s,(%r,%r),%r)", body.Name, f.origin, solid, f.geometricContext))
}

func (f *file) product(name string, shape ref) product {
	item := f.add("PRODUCT(%s,%s,'',(%r))", name, name, f.productContext)
	f.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%r))", item)
	definition := f.add("PRODUCT_DEFINITION('design','',%r,%r)", f.add("PRODUCT_DEFINITION_FORMATION('','',%r)", item), f.definitionContext)
	f.add("SHAPE_DEFINITION_REPRESENTATION(%r,%r)", f.add("PRODUCT_DEFINITION_SHAPE('','',%r)", definition), shape)
	return product{definition, shape}
}

// place makes a part an occurrence in an assembly, shifted from where it lies.
func (f *file) place(assembly, part product, name string, shift r3.Vec) {
	usage := f.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE(%s,%s,'',%r,%r,$)", name, name, assembly.definition, part.definition)
	transformation := f.add("ITEM_DEFINED_TRANSFORMATION('','',%r,%r)", f.origin, f.placement(shift, brep.World.Z, brep.World.X))
	relation := f.add("(REPRESENTATION_RELATIONSHIP('','',%r,%r)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%r)SHAPE_REPRESENTATION_RELATIONSHIP())",
		part.shape, assembly.shape, transformation)
	f.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%r,%r)", relation, f.add("PRODUCT_DEFINITION_SHAPE('','',%r)", usage))
}
