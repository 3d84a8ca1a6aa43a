package design

import "testing"

func BenchmarkSize(b *testing.B) {
	for _, c := range cases {
		b.Run(c.name, func(b *testing.B) {
			spec := parsed(b, c.text)
			for b.Loop() {
				if _, err := Size(spec); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkCurve predicts a whole curve from a geometry, with its best-efficiency point and its power peak.
func BenchmarkCurve(b *testing.B) {
	for _, name := range []string{"process", "multistage"} {
		b.Run(name, func(b *testing.B) {
			d, err := finishedDraft(parsed(b, caseText(name)))
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if err := d.makeModel(); err != nil {
					b.Fatal(err)
				}
				if _, err := d.reportPerformance(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
