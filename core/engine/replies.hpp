#pragma once

#include "engine/workspace.hpp"

// The replies of web/engine/protocol.ts that speak of an accepted program. Each writes one JSON value.
namespace trios::reply {

// text_replies.cpp
void result(Workspace& workspace, Json& json);
void lines(Workspace& workspace, Json& json, View which, uint32_t first, uint32_t count, Setting setting);
void locate(Workspace& workspace, Json& json, View which, uint32_t offset, std::optional<uint64_t> thread);
void badges(Workspace& workspace, Json& json, uint32_t from, uint32_t to);
void hover(Workspace& workspace, Json& json, uint32_t offset);
void judgement(Workspace& workspace, Json& json, bool ofDecomposition, uint32_t id);

// block_replies.cpp
void blockOnLine(Workspace& workspace, Json& json, View which, Setting setting, uint32_t line);
void blockNamed(Workspace& workspace, Json& json, View which, Setting setting, std::string_view key);

// card.cpp
void card(Workspace& workspace, Json& json, const RuleUse& use);

// analysis_replies.cpp
void graph(Workspace& workspace, Json& json);
void comparison(Workspace& workspace, Json& json);

// run_replies.cpp
void runState(Workspace& workspace, Json& json);
void verification(Workspace& workspace, Json& json);

// step_replies.cpp
void enabledSteps(Workspace& workspace, Json& json, Side side);  // Two fields of a Side.
void timeline(Workspace& workspace, Json& json, uint64_t first, uint64_t count);
void chart(Workspace& workspace, Json& json, uint64_t first, uint64_t count, bool withBookkeeping);

// outside_replies.cpp
void outside(Workspace& workspace, Json& json);  // Fields of a RunState.
void transcript(Workspace& workspace, Json& json, uint32_t count);
// Takes the offer with these values, each as it stands in a field.
void answer(Workspace& workspace, Json& json, uint32_t offer, const std::vector<std::string>& values,
            Schedule schedule);
void recordAnswers(Workspace& workspace, Json& json, const std::vector<std::string>& values,
                   Schedule schedule);

}  // namespace trios::reply
