#pragma once

#include <memory>

#include "pipeline/stages.hpp"

namespace trios {

// An accepted text, and the stages that are made of it. It must outlive them.
class Pipeline {
 public:
  // Null if the text is refused. In haste, a refusal gets no quick fixes, which take most of its time.
  static std::unique_ptr<Pipeline> build(std::string_view text, Diagnostics& diagnostics, bool hasty = false);

  [[nodiscard]] const Typed& source() const { return source_; }
  // Whether the encoding in HO differs from the source.
  [[nodiscard]] bool needsEncoding() const { return needsEncoding_; }
  // The encoding is made when it is first asked for. Null, with an error, if it cannot be.
  const Typed* input(Input which, Diagnostics& diagnostics) const;

  // Null at a limit. If the check of the result fails, that is an error among the diagnostics.
  std::unique_ptr<Translated> translate(const Stage& stage, Diagnostics& diagnostics) const;
  // Likewise, but what a method makes is not checked, and so has no typing.
  std::unique_ptr<Translated> translateUnchecked(const Stage& stage, Diagnostics& diagnostics) const;

 private:
  explicit Pipeline(Typed source);

  Typed source_;
  bool needsEncoding_;
  mutable std::optional<Typed> encoded_;
};

}  // namespace trios
