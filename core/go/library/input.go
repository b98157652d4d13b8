//go:build !counting

// Answers are read from standard input.

package library

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
)

var keyboard = bufio.NewReader(os.Stdin)
var words []string
var wordsRead, movesMade int

// The null device is a character device too, but nobody types there.
func interactive() bool {
	info, err := os.Stdin.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// Once the terminal has left a question open, a thread that waits need not be stuck.
func giveUp() { threads.Store(math.MinInt32) }

// more says whether the input has another word or quoted string.
func more(name, wanted string) bool {
	for len(words) == 0 && keyboard != nil {
		if interactive() {
			fmt.Fprintf(os.Stderr, "%s? (%s) ", name, wanted)
		}
		line, err := keyboard.ReadString('\n')
		words = regexp.MustCompile(`"(\\.|[^"\\])*"|[^\s,]+`).FindAllString(line, -1)
		if err != nil {
			keyboard = nil
		}
	}
	if len(words) == 0 {
		giveUp()
	}
	return len(words) > 0
}

// attempt makes a move, unless it wants an answer and there is none.
func attempt(name, wanted string, move func()) bool {
	if wanted != "" && !more(name, wanted) {
		return false
	}
	movesMade++
	move()
	return true
}

func read(name, wanted string, fits func(string) bool) {
	for ; more(name, wanted); words = nil {
		if fits(words[0]) {
			words = words[1:]
			wordsRead++
			return
		}
		fmt.Fprintf(os.Stderr, "%s expects %s, not %s\n", name, wanted, words[0])
		if !interactive() {
			os.Exit(2)
		}
	}
	os.Exit(0)
}

func readInt(name string) (n int64) {
	read(name, "an Int", func(word string) bool {
		parsed, err := strconv.ParseInt(word, 10, 64)
		n = parsed
		return err == nil && word[0] != '+'
	})
	return n
}

func readBool(name string) (b bool) {
	read(name, "true or false", func(word string) bool {
		b = word == "true"
		return b || word == "false"
	})
	return b
}

func readString(name string) (s string) {
	read(name, "a Str", func(word string) bool {
		if s = word; word[0] != '"' {
			return true
		}
		s, _ = strconv.Unquote(word)
		return regexp.MustCompile(`^"(\\["\\ntr]|[^"\\])*"$`).MatchString(word)
	})
	return s
}

func readLabel(name string, labels ...string) (label string) {
	read(name, strings.Join(labels, " or "), func(word string) bool {
		for _, label = range labels {
			if label == word {
				return true
			}
		}
		return false
	})
	return label
}
