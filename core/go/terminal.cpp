// What the terminal holds: the free names, and a function for each role.

#include "go/terminal.hpp"

#include <fmt/format.h>

#include "go/resting.hpp"
#include "print/render.hpp"
#include "print/type_printer.hpp"

namespace trios::go {

std::string Terminal::declareFreeNames(Spellings& spellings) {
  std::unordered_map<uint32_t, Use> uses;
  for (const Use& use : usesIn(module_, module_.program.root)) uses[use.binder.index] = use;
  std::string out;
  std::vector<Free> held;
  for (const FreeName& slice : module_.program.frees) {
    const auto use = uses.find(slice.binder.index);
    if (use != uses.end()) out += declareSlice(slice, use->second, spellings, held);
  }
  talks_ = !roles_.empty() ||
           !std::all_of(held.begin(), held.end(), [&](const Free& free) { return onlyPrints(free.role); });
  module_.library.counting = !talks_ && !reads_ && leavesNoThread(module_);
  for (const Free& free : held) {
    held_.insert((from_ = free.binder).index);
    if (!talks_) {
      addCases(free);
    } else {
      out += play(free.role, quoted(free.name), free.channels);
    }
  }
  return out;
}

std::string Terminal::declareSlice(const FreeName& slice, const Use& use, Spellings& spellings,
                                   std::vector<Free>& held) {
  const Program& source = module_.source.program;
  from_ = module_.program[slice.binder].source;
  const size_t side = slice.type[0] ? 0 : 1;
  const TypeId type = slice.type[side];
  const TypeKind kind = graph_.kind(type);
  const auto original = [&] {
    return std::find_if(source.frees.begin(), source.frees.end(),
                        [&](const FreeName& free) { return free.binder == from_; })
        ->type[side];
  };
  const std::string name = (side == 1 && isSession(kind) ? "~" : "") + source.spelling(from_);
  const std::string own = module_.identifiers.local(identifier(module_.program, slice.binder));
  const std::string other = isChoice(kind) ? module_.identifiers.local(own + "Dual") : own;
  spellings[Endpoint{slice.binder, side == 1}.key()] = own;
  spellings[Endpoint{slice.binder, side == 0}.key()] = other;
  if (isData(kind)) return fmt::format("{} := {}\n", own, read(type, quoted(name)));
  if (isAbstraction(kind))
    return fmt::format("{} := {}({})\n", own, functionFor({original(), {type}, true}), quoted(name));
  // Where the program has both endpoints, the terminal has none.
  if (kind == TypeKind::Channel || !slice.type[1 - side]) {
    if (held.empty() || held.back().binder != from_)
      held.push_back({from_, name, {graph_.dual(original()), {}}});
    Role& role = held.back().role;
    role.slices.push_back(graph_.dual(type));
    role.listens = kind != TypeKind::Channel || use.sends;
    role.answers = kind != TypeKind::Channel || use.receives;
    held.back().channels.push_back(other);
  }
  return types_.fresh(type, own, other);
}

bool Terminal::onlyPrints(const Role& role) const {
  return std::all_of(role.slices.begin(), role.slices.end(), [&](TypeId slice) {
    const auto items = graph_.items(slice);
    const TypeKind kind = graph_.kind(slice);
    return (kind == TypeKind::Receive || (kind == TypeKind::Channel && !role.answers)) &&
           std::all_of(items.begin(), items.end(), [&](TypeId item) { return isData(graph_.kind(item)); });
  });
}

void Terminal::addCases(const Free& free) {
  for (size_t i = 0; i < free.channels.size(); ++i) {
    const size_t mark = module_.identifiers.mark();
    cases_ += output(free.role.slices[i], free.role.slices[i], free.channels[i], free.name);
    module_.identifiers.rewind(mark);
  }
}

std::string Terminal::run() {
  Library& library = module_.library;
  library.use("os");
  library.use(talks_ ? "talk" : "watch");
  // They are in the order in which an open run gives answers.
  Words moves;
  if (library.uses("answer")) moves.push_back(library.use("answerSession"));
  if (library.uses("apply")) moves.push_back(library.use("applyOldest"));
  if (library.uses("serve")) moves.push_back(library.use("callService"));
  assert(talks_ ? cases_.empty() : moves.empty());
  if (talks_)
    return fmt::format("go talk({})\nstatus := <-exit\nterminal.Lock()\nos.Exit(status)\n", commas(moves));
  if (cases_.empty()) return "go watch()\nos.Exit(<-exit)\n";
  return "go watch()\n" +
         block("for", "select {\n" + cases_ + "case status := <-exit:\n\tos.Exit(status)\n}\n") + '\n';
}

bool Terminal::mayHold(BinderId name) const {
  const BinderKind kind = module_.source.program[name].kind;
  const bool local = isOneOf(kind, BinderKind::Free, BinderKind::Restricted);
  return !local || takesNames_ || held_.contains(name.index);
}

const std::string& Terminal::functionFor(Role role) {
  for (const Role& known : roles_) {
    if (known.placeholder == role.placeholder && known.listens == role.listens &&
        known.answers == role.answers && graph_.equal(known.type, role.type))
      return known.function;
  }
  role.from = from_;
  if (role.placeholder && !needsPartner_) needsPartner_ = from_;
  role.function = module_.identifiers.global(
      fmt::format("{}{}", role.placeholder ? "placeholder" : "play", roles_.size() + 1));
  return roles_.emplace_back(std::move(role)).function;
}

// `name` is an expression.
std::string Terminal::play(Role role, const std::string& name, const Words& slices) {
  if (graph_.kind(role.type) == TypeKind::End) return {};
  return fmt::format("{}({}, {})\n", functionFor(std::move(role)), name, commas(slices));
}

std::string Terminal::functions() {
  std::string out;
  // Each may ask for more.
  for (size_t done = 0; done < roles_.size();) {
    const Role& role = roles_[done++];
    const size_t mark = module_.identifiers.mark();
    from_ = role.from;
    const std::string type = excerpt(render(briefType(module_.source.program, role.type, 40, true)));
    out += role.placeholder
               ? fmt::format("\n// Stands for a function of type {}\n{}\n", type, placeholder(role))
               : fmt::format("\n// The terminal, at type {}\n{}\n", type, player(role));
    module_.identifiers.rewind(mark);
  }
  return out;
}

std::string Terminal::player(const Role& role) {
  const char letter = isAbstraction(graph_.kind(role.type)) ? 'f' : 'u';
  Words names;
  for (size_t i = 0; i < role.slices.size(); ++i)
    names.push_back(module_.identifiers.local(fmt::format("{}{}", letter, i + 1)));
  std::string lines;
  TypeId type = role.type;
  for (size_t i = 0; i < names.size(); ++i, type = graph_.next(type)) {
    const size_t mark = module_.identifiers.mark();
    // Several arms may come back to one choice.
    lines += i > 0 && isChoice(graph_.kind(type)) ? play({type, {role.slices[i]}}, "name", {names[i]})
                                                  : serve(role, type, role.slices[i], names[i]);
    module_.identifiers.rewind(mark);
  }
  return block(
      fmt::format("func {}(name string, {})", role.function, parameterList(names, types_.of(role.slices))),
      lines);
}

// Its application is shown, and its arguments go to the terminal.
std::string Terminal::placeholder(const Role& role) {
  const std::string function = callback(role.slices[0], [&](const Words& arguments) {
    Shown shown;
    const std::string lines = take(role.type, role.slices[0], arguments, shown);
    shown.data = false;
    return "threads.Add(-1)\n" + print({}, "()", shown) + lines;
  });
  return block(fmt::format("func {}(name string) {}", role.function, types_.of(role.slices[0])),
               "return " + function + '\n');
}

std::string Terminal::serve(const Role& role, TypeId type, TypeId slice, const std::string& channel) {
  const TypeKind kind = graph_.kind(type);
  if (isAbstraction(kind)) {
    const auto [lines, arguments] = give(type, slice);
    module_.library.use("apply");
    return block(fmt::format("apply(name, {}, func()", quoted(wanted(type))),
                 fmt::format("{}threads.Add(1)\ngo {}({})\n", lines, channel, commas(arguments))) +
           ")\n";
  }
  const bool shared = kind == TypeKind::Channel;
  std::string out;
  if (shared ? role.listens : isOneOf(kind, TypeKind::Receive, TypeKind::Branch)) {
    const bool repeats = shared || (isPrefix(kind) && graph_.kind(graph_.next(slice)) != TypeKind::End);
    // If the program may want a message itself, it goes first.
    const char* const when = shared && role.answers ? "atRest" : repeats ? "always" : "once";
    const std::string cases =
        isChoice(kind) ? branching(type, slice, channel) : output(type, slice, channel, {});
    out += block(fmt::format("{}({}, func() bool", module_.library.use("listen"), when),
                 "select {\n" + cases + "default:\n\treturn false\n}\nreturn true\n") +
           ")\n";
  }
  if (shared ? role.answers : isOneOf(kind, TypeKind::Send, TypeKind::Select)) {
    module_.library.use(shared ? "serve" : "answer");
    answered_.insert(types_.classOf(graph_.dual(slice)).index);
    const std::string known = isChoice(kind) ? channel + '.' + types_.firstField(slice) : channel;
    const std::string head = shared ? fmt::format("serve({}, name, {}, {}, func()", known,
                                                  quoted(wanted(type)), wanted(type).empty() && mayLoop(type))
                                    : fmt::format("answer({}, name, {}, func()", known, quoted(wanted(type)));
    out +=
        block(head, isChoice(kind) ? selection(type, slice, channel) : input(type, slice, channel)) + ")\n";
  }
  return out;
}

}  // namespace trios::go
