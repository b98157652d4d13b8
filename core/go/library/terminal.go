//go:build !counting

// The terminal plays the outside: it takes outputs, and answers inputs in the order of an open run.

package library

import (
	"fmt"
	"sort"
	"sync"
)

type question struct {
	since, piece int
	slice        string // its address
}

var asked = map[*question]bool{}

// Go cannot see who waits on a channel. So a piece says it, if the terminal may have the other end.
func ask(piece int, slice any) (done func()) {
	terminal.Lock()
	defer terminal.Unlock()
	q := &question{movesMade, piece, fmt.Sprint(slice)}
	asked[q] = true
	return func() {
		terminal.Lock()
		defer terminal.Unlock()
		delete(asked, q)
	}
}

// Between two moves of the terminal, the order of the text counts, and not the scheduler's.
func answerOldest(moves map[string]func() bool) bool {
	var all []*question
	for q := range asked {
		all = append(all, q)
	}
	sort.Slice(all, func(i, j int) bool {
		return all[i].since < all[j].since || all[i].since == all[j].since && all[i].piece < all[j].piece
	})
	for _, q := range all {
		if move := moves[q.slice]; move != nil && move() {
			return true
		}
	}
	return false
}

var sessions = map[string]func() bool{}

func answer(slice any, name, wanted string, give func()) {
	sessions[fmt.Sprint(slice)] = func() bool { return attempt(name, wanted, give) }
}

func answerSession() bool { return answerOldest(sessions) }

var functions []func() bool

func apply(name, wanted string, call func()) {
	functions = append(functions, func() bool { return attempt(name, wanted, call) })
}

// Each function that the terminal is sent is applied once.
func applyOldest() bool {
	for i, move := range functions {
		if move() {
			functions = append(functions[:i], functions[i+1:]...)
			return true
		}
	}
	return false
}

var services = map[string]func() bool{}

// A loop that asks for nothing is called again only to be given the remaining answers.
func serve(slice any, name, wanted string, loops bool, give func()) {
	calledAt := -1
	services[fmt.Sprint(slice)] = func() bool {
		if loops && calledAt >= 0 && (calledAt == wordsRead || !more(name, "answers for another call")) {
			giveUp()
			return false
		}
		calledAt = wordsRead
		return attempt(name, wanted, give)
	}
}

func callService() bool { return answerOldest(services) }

// The terminal acts under this lock, so that lines come in the order of their messages.
var terminal sync.Mutex

// talk takes outputs as they come. It makes the first move that it can when nothing else runs,
// or when it has long been kept waiting.
func talk(moves ...func() bool) {
	for round, going := 1, true; going; round++ {
		quiet := asleep()
		terminal.Lock()
		going = takeOutputs(quiet)
		due := quiet && !going || round%1000 == 0
		for _, move := range moves {
			if due && move() {
				going, due = true, false
			}
		}
		going = going || !quiet
		terminal.Unlock()
	}
	end()
}

// A listener takes an output if one is ready, and says whether it was.
type listener struct {
	when int
	take func() bool
}

const once, always, atRest = 0, 1, 2

var listeners []listener

func listen(when int, take func() bool) { listeners = append(listeners, listener{when, take}) }

func takeOutputs(quiet bool) (took bool) {
	all := listeners
	listeners = nil
	for _, l := range all {
		ready := (l.when != atRest || quiet && !took) && l.take()
		if l.when != once || !ready {
			listeners = append(listeners, l)
		}
		took = took || ready
	}
	return took
}
