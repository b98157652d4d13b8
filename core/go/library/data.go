// Data is printed and computed as in a run of Trios, where arithmetic does not wrap around.

package library

import (
	"fmt"
	"math"
	"os"
	"strings"
)

func quote(s string) string {
	return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(s) + `"`
}

func plus(a, b int64) int64 {
	if (a+b > a) != (b > 0) {
		stop("overflow: the result does not fit an Int")
	}
	return a + b
}

func minus(a, b int64) int64 {
	if (a-b < a) != (b > 0) {
		stop("overflow: the result does not fit an Int")
	}
	return a - b
}

func times(a, b int64) int64 {
	if a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64) {
		stop("overflow: the result does not fit an Int")
	}
	return a * b
}

func quotient(a, b int64) int64 {
	if b == 0 {
		stop("division by zero")
	}
	if a == math.MinInt64 && b == -1 {
		stop("overflow: the result does not fit an Int")
	}
	return a / b
}

func remainder(a, b int64) int64 {
	if b == 0 {
		stop("division by zero")
	}
	return a % b
}

func stop(reason string) {
	fmt.Fprintln(os.Stderr, reason)
	exit <- 1
	select {}
}
