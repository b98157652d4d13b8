//go:build !counting

// A run ends when every goroutine waits, and is stuck if a thread of the source is among them.

package library

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

func watch() {
	for !asleep() {
	}
	end()
}

var threads atomic.Int64 // of the source, less those that may wait for ever
var exit = make(chan int)

// asleep pauses, and then says whether every other goroutine waits on a channel.
// The listing stops the world, so unlike a time-out it cannot mistake a slow run for an ended one.
func asleep() bool {
	time.Sleep(time.Duration(runtime.NumGoroutine()) * 20 * time.Microsecond)
	buffer := make([]byte, 2048*runtime.NumGoroutine())
	all := string(buffer[:runtime.Stack(buffer, true)])
	waiting := strings.Count(all, " [chan ") + strings.Count(all, " [select")
	return len(all) < len(buffer) && waiting == strings.Count(all, "\n\n")
}

func end() {
	if threads.Load() > 0 {
		fmt.Fprintln(os.Stderr, "stuck: a thread waits for a message that cannot come")
		exit <- 1
	}
	exit <- 0
}

// The inputs of a circle each hold what another waits for. While they all wait, they count as a thread.
var circles [][]int
var circlesClosed int64
var circlesLock sync.Mutex
var waitingAt = map[int]int{}

func waitAt(input, change int) {
	circlesLock.Lock()
	defer circlesLock.Unlock()
	waitingAt[input] += change
	before := circlesClosed
	circlesClosed = 0
	for _, circle := range circles {
		closed := true
		for _, member := range circle {
			closed = closed && waitingAt[member] > 0
		}
		if closed {
			circlesClosed++
		}
	}
	threads.Add(circlesClosed - before)
}
