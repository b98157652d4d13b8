#pragma once

#include "properties/properties.hpp"

// What holds of any bytes at all. The fuzz targets call these, and the unit tests replay their findings.
namespace trios::testing {

// They give a program or a placed message, and a change of notation keeps the program.
Judgement checkReading(std::string_view bytes);
// They are refused with a message, or the theorems hold of them.
Judgement checkPipeline(std::string_view bytes);

}  // namespace trios::testing
