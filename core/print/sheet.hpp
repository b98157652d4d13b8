#pragma once

#include "print/document.hpp"

namespace trios {

enum class Wrap : uint8_t { Fragment, Document, Beamer };

// What a command prints: formulas, one below the other.
struct Sheet {
  struct Block {
    Document caption;  // May be empty. In a text it is a comment.
    Document body;
  };

  std::string title;
  std::vector<Block> blocks = {};
  bool isChain = false;  // Each block is a state, and its caption names the step that led to it.
};

std::string renderSheet(const Sheet& sheet, Notation notation, Wrap wrap);

}  // namespace trios
