package mesh

// AnyPairClashes tries every pair of triangles, with no tree and no charts.
func AnyPairClashes(m *Mesh) bool {
	s := newSurface(m)
	for i := range int32(len(s.triangles)) {
		for j := range i {
			if clash(s.triangle(i), s.triangle(j)) {
				return true
			}
		}
	}
	return false
}

// SkippedPairClashes tries the pairs that Validate skips because of their chart's shadow.
func SkippedPairClashes(m *Mesh) bool {
	s := newSurface(m)
	facings := make([]facing, len(s.triangles))
	if s.checkTriangles(facings) != nil || s.pairEdges() != nil {
		panic("the mesh has no charts")
	}
	for _, c := range s.charts(facings) {
		if !c.castsSingleShadow(s) {
			continue
		}
		for k, i := range c.triangles {
			for _, j := range c.triangles[:k] {
				if clash(s.triangle(i), s.triangle(j)) {
					return true
				}
			}
		}
	}
	return false
}
