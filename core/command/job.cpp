#include "command/job.hpp"

#include "print/parties.hpp"

namespace trios {

Document Job::coloured(Document document, const Program& term) const {
  constexpr uint32_t inks = 5;
  if (!onSlides() && command.name != "export") return document;
  if (colours.size() == 0) colours = sessionColours(source());
  for (Item& item : document.items) {
    const BinderId original = item.mark == Mark::Name && item.binder ? term[item.binder].source : BinderId{};
    if (original) item.ink = 1 + colours[original] % inks;
  }
  return document;
}

void Job::show(std::span<const Output> outputs) { print(renderOutputs(outputs, notation, wrap)); }

void Job::print(std::string printed) {
  out = std::move(printed);
  if (command.json) json.field("text", out);
}

}  // namespace trios
