#pragma once

#include <string>
#include <vector>

#include "print/output.hpp"

// `export` of a figure, whose parts have the names that they have on the page.
namespace trios {

struct Command;
struct Job;

// With commas between.
std::string partNames();

// Both give what is wrong, or nothing. The second fills `job.marked`.
std::string problemWithFigure(const Command& command);
std::string findMarked(Job& job);

std::vector<Output> figureOutputs(Job& job);

}  // namespace trios
