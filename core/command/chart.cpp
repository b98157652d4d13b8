#include "command/chart.hpp"

#include "command/outputs.hpp"
#include "print/parties.hpp"
#include "reduce/display/describe.hpp"

namespace trios {

bool ChartMaker::full() const {
  constexpr size_t mostMessages = 200;
  return chart_.messages.size() >= mostMessages;
}

// No thread stands for the outside.
size_t ChartMaker::laneOf(const Machine& source, ThreadId thread) {
  const NodeId party = thread ? source.lines()[thread].party : NodeId{};
  const auto [lane, isNew] = lanes_.try_emplace(party, lanes_.size());
  if (isNew) {
    const Program& program = job_.source();
    chart_.parties.push_back(party ? job_.coloured(partyName(program, Names(program), party), program)
                                   : remark("outside"));
  }
  return lane->second;
}

void ChartMaker::add(const Machine& source, const Move& move) {
  if (!move.offer && !move.source.second) return;
  const bool comesIn = move.offer && !goesOut(move.offer->act);
  const size_t own = laneOf(source, move.source.first);
  const size_t other = laneOf(source, move.source.second);
  const Document text = move.offer ? Document{} : Describer(source).action(move.source.first);
  chart_.messages.push_back(
      {comesIn ? other : own, comesIn ? own : other, job_.coloured(text, job_.source())});
}

void ChartMaker::complete(const TraceEntry& exchange) {
  chart_.messages.back().text = describeExchange(job_.source(), exchange);
}

Output ChartMaker::output(bool goesOn) const {
  Output output{.title = "Sequence chart", .chart = chart_};
  if (chart_.messages.empty() || goesOn)
    output.blocks.push_back({remark(goesOn ? "The run goes on." : "No message is exchanged."), {}});
  return output;
}

}  // namespace trios
