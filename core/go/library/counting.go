//go:build counting

// This takes the place of watching.go in a program that is known to leave no thread behind.

package library

import "sync"

var threads sync.WaitGroup // of the source
var exit = make(chan int)

// Trios has found that no run gets stuck, so it is enough to count.
func watch() {
	threads.Wait()
	exit <- 0
}
