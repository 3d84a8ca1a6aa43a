// Package design turns a request into a sized pump.
//
// A Spec is the request: read it from a design file with Read, or fill it in. Size holds
// what it states, chooses the rest and returns a Pump, which package geometry can build.
//
// Values are in SI units, but for speed (rpm), temperature (°C) and angles (Degrees, from
// the tangential direction). The axis is z, the eye faces +z, and z = 0 halves the first
// impeller's outlet.
package design
