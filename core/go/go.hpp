#pragma once

#include "pipeline/pipeline.hpp"
#include "syntax/source_text.hpp"

namespace trios {

inline constexpr Form defaultGoForm = Form::FirstOrder;

// A decomposition as one main.go, formatted as by gofmt. Fails only at a limit.
std::optional<std::string> exportGo(const Typed& source, const Translated& translated, const SourceText& text,
                                    Diagnostics& diagnostics);

}  // namespace trios
