#include "go/support.hpp"

#include <array>
#include <string_view>

#include "go/text.hpp"

namespace trios::go {
namespace {

// A name that is declared here must be in `spokenFor` of text.cpp.

constexpr std::string_view countCode = R"go(
var threads sync.WaitGroup // of the source
var exit = make(chan int)

// Trios has found that no run gets stuck, so it is enough to count.
func watch() {
	threads.Wait()
	exit <- 0
}
)go";

constexpr std::string_view watchCode = R"go(
func watch() {
	for !asleep() {
	}
	end()
}
)go";

// MOVES are the ways in which the terminal of this program can act first, in the order of an open run.
constexpr std::string_view talkCode = R"go(
// The terminal acts under this lock, so that lines come in the order of their messages.
var terminal sync.Mutex

// talk takes outputs as they come. It acts first when nothing else moves, or has long been kept waiting.
func talk() {
	for round, going := 1, true; going; round++ {
		quiet := asleep()
		terminal.Lock()
		going = takeOutputs(quiet)
		if quiet && !going || round%1000 == 0 {
			going = MOVES || going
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
)go";

constexpr std::string_view askCode = R"go(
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
)go";

constexpr std::string_view answerCode = R"go(
var sessions = map[string]func() bool{}

func answer(slice any, name, wanted string, give func()) {
	sessions[fmt.Sprint(slice)] = func() bool { return attempt(name, wanted, give) }
}
)go";

constexpr std::string_view applyCode = R"go(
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
)go";

constexpr std::string_view serveCode = R"go(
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
)go";

constexpr std::string_view readCode = R"go(
var keyboard = bufio.NewReader(os.Stdin)
var words []string
var wordsRead, movesMade int

func interactive() bool {
	info, err := os.Stdin.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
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
)go";

constexpr std::string_view readIntCode = R"go(
func readInt(name string) (n int64) {
	read(name, "an Int", func(word string) bool {
		parsed, err := strconv.ParseInt(word, 10, 64)
		n = parsed
		return err == nil
	})
	return n
}
)go";

constexpr std::string_view readBoolCode = R"go(
func readBool(name string) (b bool) {
	read(name, "true or false", func(word string) bool {
		b = word == "true"
		return b || word == "false"
	})
	return b
}
)go";

constexpr std::string_view readStringCode = R"go(
func readString(name string) (s string) {
	read(name, "a Str", func(word string) bool {
		text, err := strconv.Unquote(word)
		if s = word; word[0] == '"' {
			s = text
		}
		return word[0] != '"' || err == nil
	})
	return s
}
)go";

constexpr std::string_view readLabelCode = R"go(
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
)go";

constexpr std::string_view quoteCode = R"go(
func quote(s string) string {
	return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(s) + `"`
}
)go";

constexpr std::string_view plusCode = R"go(
func plus(a, b int64) int64 {
	if (a+b > a) != (b > 0) {
		stop("overflow: the result does not fit an Int")
	}
	return a + b
}
)go";

constexpr std::string_view minusCode = R"go(
func minus(a, b int64) int64 {
	if (a-b < a) != (b > 0) {
		stop("overflow: the result does not fit an Int")
	}
	return a - b
}
)go";

constexpr std::string_view timesCode = R"go(
func times(a, b int64) int64 {
	if a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64) {
		stop("overflow: the result does not fit an Int")
	}
	return a * b
}
)go";

constexpr std::string_view quotientCode = R"go(
func quotient(a, b int64) int64 {
	if b == 0 {
		stop("division by zero")
	}
	if a == math.MinInt64 && b == -1 {
		stop("overflow: the result does not fit an Int")
	}
	return a / b
}
)go";

constexpr std::string_view remainderCode = R"go(
func remainder(a, b int64) int64 {
	if b == 0 {
		stop("division by zero")
	}
	return a % b
}
)go";

constexpr std::string_view stopCode = R"go(
func stop(reason string) {
	fmt.Fprintln(os.Stderr, reason)
	exit <- 1
	select {}
}
)go";

// The listing stops the world, so unlike a time-out it cannot mistake a slow run for an ended one.
constexpr std::string_view endingCode = R"go(
var threads atomic.Int64 // of the source, less those that may wait for ever
var exit = make(chan int)

// asleep pauses, and then says whether every other goroutine waits on a channel.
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
)go";

constexpr std::array codeOfParts{askCode,       answerCode,  applyCode,    serveCode,      talkCode,
                                 readCode,      readIntCode, readBoolCode, readStringCode, readLabelCode,
                                 quoteCode,     plusCode,    minusCode,    timesCode,      quotientCode,
                                 remainderCode, stopCode,    countCode,    watchCode,      endingCode};

}  // namespace

void Support::use(Part part) {
  used_ |= 1U << static_cast<unsigned>(part);
  if (isOneOf(part, Part::Talk, Part::Watch)) used_ |= 1U << static_cast<unsigned>(Part::Ending);
  if (isOneOf(part, Part::Answer, Part::Serve)) used_ |= 1U << static_cast<unsigned>(Part::Ask);
  if (part < Part::Talk || (part > Part::Read && part <= Part::ReadLabel))
    used_ |= 1U << static_cast<unsigned>(Part::Read);
  if (part >= Part::Plus && part < Part::Stop) used_ |= 1U << static_cast<unsigned>(Part::Stop);
}

std::string Support::text() const {
  std::string out;
  for (size_t i = 0; i < codeOfParts.size(); ++i) {
    if (uses(static_cast<Part>(i))) out += codeOfParts[i];
  }
  if (!uses(Part::Talk)) return out;
  const std::string moves = std::string(uses(Part::Answer) ? "answerOldest(sessions) || " : "") +
                            (uses(Part::Apply) ? "applyOldest() || " : "") +
                            (uses(Part::Serve) ? "answerOldest(services) || " : "");
  constexpr std::string_view slot = "MOVES || ";
  if (!moves.empty()) return out.replace(out.find(slot), slot.size(), moves);
  const size_t unneeded = out.find("if quiet && !going");
  out.erase(unneeded, out.find("going = going ||") - unneeded);
  return out;
}

// The user's strings are in neither, and the pieces use no package.
std::string Support::imports(const std::string& endOfMain) const {
  const std::string code = endOfMain + text();
  std::string lines;
  for (const std::string_view path : {"bufio", "fmt", "math", "os", "regexp", "runtime", "sort", "strconv",
                                      "strings", "sync", "sync/atomic", "time"}) {
    if (code.find(std::string(path.substr(path.find('/') + 1)) + '.') != std::string::npos)
      lines += '\t' + quoted(path) + '\n';
  }
  return "import (\n" + lines + ")\n\n";
}

}  // namespace trios::go
