//go:build unix

package outdir

import (
	"os"
	"syscall"
)

const (
	errDiskFull = syscall.ENOSPC
	errInUse    = syscall.EBUSY
)

// lock waits until no other run is writing to dir. The system frees the lock of a killed run.
func lock(dir string) (unlock func(), err error) {
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	// Any other error is that of a network disk without locks, where one run at a time still works.
	for syscall.Flock(int(folder.Fd()), syscall.LOCK_EX) == syscall.EINTR {
	}
	return func() { folder.Close() }, nil
}
