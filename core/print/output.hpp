#pragma once

#include <map>

#include <span>

#include "print/document.hpp"

namespace trios {

enum class Wrap : uint8_t { Fragment, Document, Beamer };

// One column of a slide.
struct Pane {
  struct Thread {
    uint32_t line;  // The same in every state that has the thread.
    Document text;
  };

  Document text;  // A whole term; or, of a state, what stands before its threads.
  std::vector<Thread> threads = {};
};

// One rule of a proof. The conclusion comes first, and the premises of a rule follow each other.
struct Inference {
  std::string_view rule;
  Document judgement;
  size_t firstPremise = 0;
  size_t premises = 0;
};

// A parent comes before its children.
struct TreeNode {
  Document edge;  // That leads to it.
  Document label;
  std::vector<size_t> children = {};
  bool held = false;                 // It is in an abstraction of its parent.
  std::vector<size_t> sendsTo = {};  // On a slice, whose colour is that of the label's first name.
};

struct Chart {
  struct Message {
    size_t from;
    size_t to;
    Document text;
  };

  std::map<size_t, Document> parties = {};  // They stand in the order of their keys.
  std::vector<Message> messages = {};
};

// What a command prints: formulas, one below the other. LaTeX draws what it can instead.
struct Output {
  struct Block {
    Document caption;  // May be empty. In a text it is a comment.
    Document body;
    std::vector<Pane> panes = {};  // Of a chain on slides, in place of the body.

    [[nodiscard]] bool isRemark() const { return body.items.empty() && panes.empty(); }
  };

  std::string title;
  std::vector<Block> blocks = {};
  bool isChain = false;  // Each block is a state, and its caption names the step that led to it.
  std::vector<std::string> headings = {};  // Of the panes.
  Document beside = {};                    // On slides, it stands to the left of the blocks.
  std::vector<Inference> proof = {};
  std::vector<TreeNode> tree = {};
  Chart chart = {};
  bool hasScripts = false;  // Above and below at once, so its lines need more room.

  void say(std::string words) { blocks.push_back({Document{}.add(Mark::Label, std::move(words)), {}}); }
};

// One after the other, in one document.
std::string renderOutputs(std::span<const Output> outputs, Notation notation, Wrap wrap);

}  // namespace trios
