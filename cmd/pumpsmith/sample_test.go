package main

import (
	"flag"
	"slices"
)

var everyCase = flag.Bool("all", false, "give the slowest checks all their cases, not a sample")

// sample returns the cases that a slow check always has, and with -all the others too.
func sample[T any](always []T, others ...T) []T {
	if *everyCase {
		return slices.Concat(always, others)
	}
	return always
}

func sampledExamples() []string { return sample(pumpExamples[:1], pumpExamples[1:]...) }

// dutiesToTry returns the numbers of a third of n duties, among them both ends and both rotations.
func dutiesToTry(n int) (numbers []int) {
	for i := range n {
		if *everyCase || i%3 == 0 || i == n-1 {
			numbers = append(numbers, i)
		}
	}
	return numbers
}
