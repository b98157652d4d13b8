#include "edit/partner_text.hpp"

#include <fmt/format.h>

#include <list>
#include <unordered_set>

#include "print/render.hpp"
#include "print/type_printer.hpp"
#include "syntax/limits.hpp"

namespace trios {
namespace {

constexpr size_t longestText = limits::sourceBytes / 4;

// For each session and dual that can reach `end`: the arm that gets there soonest.
std::unordered_map<uint32_t, size_t> exitsOf(TypeGraph& types) {
  for (TypeId type{0}; type.index < types.size(); ++type.index) types.dual(type);
  struct Step {
    TypeId from;
    size_t arm;
  };
  std::vector<std::vector<Step>> into(types.size());
  std::list<TypeId> reached;
  for (TypeId type{0}; type.index < types.size(); ++type.index) {
    if (types.kind(type) == TypeKind::End) reached.push_back(type);
    if (isPrefix(types.kind(type))) into[types.next(type).index].push_back({type, 0});
    for (size_t i = 0; i < types.labels(type).size(); ++i)
      into[types.items(type)[i].index].push_back({type, i});
  }
  std::unordered_map<uint32_t, size_t> exits;
  for (; !reached.empty(); reached.pop_front()) {
    for (const Step step : into[reached.front().index]) {
      if (exits.emplace(step.from.index, step.arm).second) reached.push_back(step.from);
    }
  }
  return exits;
}

class PartnerWriter {
 public:
  PartnerWriter(const Program& program, const Source& source)
      : program_(program), types_(program.types()), exits_(exitsOf(types_)) {
    for (uint32_t at = 0; at < source.tokens().size(); ++at) {
      if (source.tokens().isWord(at)) taken_.insert(source.word(at));
    }
  }

  // A `rec` stands before the calls that show the need for it, so the first pass only finds those.
  std::vector<std::string> run(const std::vector<TypedEndpoint>& sessions) {
    std::vector<std::string> processes;
    for (int pass = 0; pass < 2; ++pass) {
      processes.clear();
      out_.clear();
      counters_.clear();
      visits_ = 0;
      for (const auto& [endpoint, type] : sessions) {
        const size_t start = out_.size();
        follow((endpoint.dual ? "~" : "") + program_.spelling(endpoint.binder), type, false);
        if (tooLarge_) return {};
        processes.push_back(out_.substr(start));
      }
    }
    return processes;
  }

 private:
  // A type on the way to the current one, which a call may go back to.
  struct Visit {
    uint32_t number;
    std::string subject;
    std::string loop;
  };
  // A process that must run beside the session's own: it holds one name or value.
  struct Side {
    std::string name;
    TypeId type;
  };
  using Sides = std::vector<Side>;

  std::string fresh(const std::string& stem) {
    std::string word;
    do {
      const uint32_t count = counters_[stem]++;
      word = count == 0 ? stem : stem + std::to_string(count + 1);
    } while (taken_.contains(word));
    return word;
  }

  bool full() { return tooLarge_ = tooLarge_ || depth_ > limits::nesting || out_.size() > longestText; }

  // The first selection takes its first label, to show something of a loop. From then on it is `leaving`: it
  // heads for `end`.
  void follow(std::string subject, TypeId type, bool leaving) {
    ++depth_;
    std::vector<uint64_t> opened;
    size_t brackets = 0;
    while (type && !full()) {
      const uint64_t key = 2 * uint64_t{type.index} + (leaving ? 1 : 0);
      if (endsAt(key, subject, type)) break;
      opened.push_back(key);
      openLoop(key, subject);
      switch (types_.kind(type)) {
        case TypeKind::Select: type = select(subject, type, leaving); break;
        case TypeKind::Branch: branch(subject, std::exchange(type, {}), leaving); break;
        case TypeKind::Send:
        case TypeKind::Receive: type = communicate(subject, type, brackets); break;
        case TypeKind::End:
        case TRIOS_SESSIONLESS_TYPES: unreachable();
      }
    }
    out_.append(brackets, ')');
    for (const uint64_t key : opened) path_.erase(key);
    --depth_;
  }

  bool endsAt(uint64_t key, const std::string& subject, TypeId type) {
    if (types_.kind(type) == TypeKind::End) {
      out_ += '0';
      return true;
    }
    const auto found = path_.find(key);
    if (found == path_.end()) return false;
    // A type that recurs in a payload comes back on another name, which a loop must take as a parameter.
    parameters_ = parameters_ || found->second.subject != subject;
    called_.insert(found->second.number);
    out_ += found->second.loop + (parameters_ ? "(" + subject + ")" : "");
    return true;
  }

  void openLoop(uint64_t key, std::string& subject) {
    Visit& visit = path_[key] = {visits_++, subject, {}};
    if (!called_.contains(visit.number)) return;
    visit.loop = fresh("X");
    if (parameters_) visit.subject = fresh("u");
    out_ += parameters_ ? fmt::format("rec {}({} = {}). ", visit.loop, visit.subject, subject)
                        : fmt::format("rec {}. ", visit.loop);
    subject = visit.subject;
  }

  // What follows a prefix. Gives nothing if that is a `0`, which may be left out.
  TypeId continueWith(TypeId rest) {
    if (types_.kind(rest) == TypeKind::End) return {};
    out_ += ". ";
    return rest;
  }

  TypeId select(const std::string& subject, TypeId type, bool& leaving) {
    const auto exit = exits_.find(type.index);
    const size_t arm = leaving && exit != exits_.end() ? exit->second : 0;
    leaving = leaving || (exit != exits_.end() && exit->second != 0);
    out_ += fmt::format("{} <| {}", subject, program_.symbols()[types_.labels(type)[arm]]);
    return continueWith(types_.items(type)[arm]);
  }

  void branch(const std::string& subject, TypeId type, bool leaving) {
    const TypeShape shape = types_.shape(type);
    out_ += subject + " |> { ";
    for (size_t i = 0; i < shape.items.size(); ++i) {
      out_ += fmt::format("{}{}: ", i > 0 ? ", " : "", program_.symbols()[shape.labels[i]]);
      follow(subject, shape.items[i], leaving);
    }
    out_ += " }";
  }

  // The side processes start after the prefix, so that a loop cannot run ahead of its partner.
  TypeId communicate(const std::string& subject, TypeId type, size_t& brackets) {
    const auto payloads = copyOf(types_.items(type));
    const TypeId rest = types_.next(type);
    Sides sides;
    if (types_.kind(type) == TypeKind::Send) {
      const auto names = restrict(payloads, sides);
      out_ += subject + "!<";
      values(payloads, names);
      out_ += '>';
    } else {
      out_ += subject + "?";
      sides = bind(payloads);
    }
    if (sides.empty()) return continueWith(rest);
    out_ += ". ";
    if (types_.kind(rest) == TypeKind::End) {
      perform(sides);
      return {};
    }
    out_ += '(';
    ++brackets;
    perform(sides);
    out_ += " | ";
    return rest;
  }

  // Writes `(x, y)`; a single parameter needs no brackets.
  Sides bind(const std::vector<TypeId>& types, bool parameters = false) {
    Sides sides;
    std::vector<std::string> names;
    for (const TypeId type : types) {
      const TypeKind kind = types_.kind(type);
      names.push_back(fresh(isData(kind) ? "x" : isName(kind) ? "y" : "f"));
      if (isAbstraction(kind) || (isSession(kind) && kind != TypeKind::End))
        sides.push_back({names.back(), type});
    }
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
    out_ += parameters && names.size() == 1 ? list : '(' + list + ')';
    return sides;
  }

  // Writes a `new` for each name among the types. Gives their spellings; those of other types are empty.
  std::vector<std::string> restrict(const std::vector<TypeId>& types, Sides& sides) {
    std::vector<std::string> names(types.size());
    for (size_t i = 0; i < types.size(); ++i) {
      const TypeKind kind = types_.kind(types[i]);
      if (!isName(kind)) continue;
      names[i] = fresh("n");
      out_ += fmt::format("(new {}{}) ", names[i], kind == TypeKind::Channel ? annotation(types[i]) : "");
      if (kind == TypeKind::Channel) {
        if (!serving_.contains(types[i].index)) sides.push_back({names[i], types[i]});
      } else if (kind != TypeKind::End) {
        sides.push_back({"~" + names[i], types_.dual(types[i])});
      }
    }
    return names;
  }

  void values(const std::vector<TypeId>& types, const std::vector<std::string>& names) {
    for (size_t i = 0; i < types.size(); ++i) {
      out_ += (i > 0 ? ", " : "") + names[i];
      if (names[i].empty()) value(types[i]);
    }
  }

  // Left to inference if it would need a declaration.
  std::string annotation(TypeId channel) {
    const auto [known, added] = annotations_.emplace(channel.index, "");
    if (!added) return known->second;
    TypePrinter printer(program_, {channel});
    Document document;
    printer.print(channel, document);
    if (printer.declarations(false).items.empty()) known->second = " : " + render(document);
    return known->second;
  }

  void value(TypeId type) {
    switch (types_.kind(type)) {
      case TypeKind::Int: out_ += std::to_string(++counters_["Int"]); break;
      case TypeKind::Bool: out_ += "true"; break;
      case TypeKind::Str: out_ += "\"hello\""; break;
      case TypeKind::Channel:
      case TRIOS_SESSION_TYPES: unreachable();
      case TypeKind::LinearAbs:
      case TypeKind::SharedAbs:
        out_ += '\\';
        const Sides sides = bind(copyOf(types_.items(type)), true);
        out_ += ". ";
        perform(sides);
    }
  }

  // Writes one process, which needs no brackets before a `|`.
  void perform(const Sides& sides) {
    ++depth_;
    out_ += sides.empty() ? "0" : sides.size() > 1 ? "(" : "";
    for (size_t i = 0; i < sides.size() && !full(); ++i) {
      if (i > 0) out_ += " | ";
      if (types_.kind(sides[i].type) == TypeKind::Channel) {
        serve(sides[i]);
      } else if (isSession(types_.kind(sides[i].type))) {
        follow(sides[i].name, sides[i].type, false);
      } else {
        apply(sides[i]);
      }
    }
    if (sides.size() > 1) out_ += ')';
    --depth_;
  }

  void apply(const Side& side) {
    const auto parameters = copyOf(types_.items(side.type));
    Sides sides;
    const auto names = restrict(parameters, sides);
    out_ += (sides.empty() ? "" : "(") + side.name + (parameters.size() == 1 ? " " : " (");
    values(parameters, names);
    if (parameters.size() != 1) out_ += ')';
    if (sides.empty()) return;
    out_ += " | ";
    perform(sides);
    out_ += ')';
  }

  // Takes every message on a shared name that was made here, so that no sender is left stuck.
  void serve(const Side& side) {
    serving_.insert(side.type.index);
    const std::string loop = fresh("X");
    out_ += fmt::format("rec {}. {}?", loop, side.name);
    const Sides sides = bind(copyOf(types_.items(side.type)));
    out_ += ". ";
    if (!sides.empty()) {
      out_ += '(';
      perform(sides);
    }
    out_ += sides.empty() ? loop : " | " + loop + ")";
    serving_.erase(side.type.index);
  }

  const Program& program_;
  TypeGraph& types_;
  std::unordered_set<std::string_view> taken_;
  std::unordered_map<uint32_t, size_t> exits_;
  std::unordered_map<uint32_t, std::string> annotations_;
  std::unordered_set<uint32_t> called_;  // Numbers of visits.
  bool parameters_ = false;
  bool tooLarge_ = false;

  std::string out_;
  std::unordered_map<std::string, uint32_t> counters_;
  std::unordered_map<uint64_t, Visit> path_;  // By type and `leaving`.
  std::unordered_set<uint32_t> serving_;
  uint32_t visits_ = 0;
  uint32_t depth_ = 0;
};

}  // namespace

std::vector<std::string> writePartners(const Program& program, const Source& source,
                                       const std::vector<TypedEndpoint>& sessions) {
  std::vector<std::string> processes = PartnerWriter(program, source).run(sessions);
  for (std::string& process : processes) process = source.respell(process);
  return processes;
}

}  // namespace trios
