// Package brep is the solid model: faces on planes, surfaces of revolution and spline
// patches, which share their edges. STEP files and triangle meshes are two views of it.
//
// Solids are built, never cut. A Builder takes each face with its own boundary curves,
// joins the curves that coincide into edges, and turns all faces outward. It fails unless
// every edge then has exactly two faces. Lengths are in millimetres.
package brep
