package mesh

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// firstError runs jobs 0 to n−1 on all cores. It returns the error of the
// lowest job that fails, whatever the scheduling; later jobs may be skipped.
func firstError(n int, job func(i int) error) error {
	errs := make([]error, n)
	var taken atomic.Int64
	var failed atomic.Bool
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for !failed.Load() {
				i := int(taken.Add(1)) - 1
				if i >= n {
					return
				}
				if errs[i] = job(i); errs[i] != nil {
					failed.Store(true)
				}
			}
		})
	}
	workers.Wait()
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// inParallel is firstError for a list of jobs.
func inParallel(jobs ...func() error) error {
	return firstError(len(jobs), func(i int) error { return jobs[i]() })
}
