#pragma once

#include <list>

#include "reduce/analysis/reachability.hpp"
#include "reduce/lockstep/lockstep.hpp"

namespace trios {

// What a reader of a run wants to know and a state no longer tells: what was said, and which slices are
// spent.
class RunLog {
 public:
  // A session since it began, or since its last choice: the time for which it has one list of slices.
  struct Session {
    uint64_t serial = UINT64_MAX;  // This is the serial of its channel.
    Binder binder = {};            // This has the name and the type that the plain endpoint has now.
    BinderId source = {};
    bool dual = false;  // The program has only the other endpoint.
    TypeId since = {};
    uint64_t actions = 0;
    Symbol sliceName = {};
    uint32_t firstSlice = 1;
    bool barred = false;  // The slices of the plain endpoint are written with a bar.
  };
  struct Entry : TraceEntry {
    uint64_t position;  // The run is here after it.
  };

  // Makes the move, which is the run's step number `position`.
  std::optional<TraceEntry> fire(Lockstep& pair, const Move& move, uint64_t position);

  // It keeps the last thousand entries.
  [[nodiscard]] const std::list<std::shared_ptr<const Entry>>& transcript() const { return transcript_; }
  [[nodiscard]] uint64_t transcriptLength() const { return length_; }
  // Those that are live, and the last few that have ended. Oldest first.
  [[nodiscard]] std::vector<Session> sessions(const Machine& source, Reachability& reachability) const;

 private:
  [[nodiscard]] Session sessionOn(const Machine& source, ChannelId id) const;
  [[nodiscard]] std::optional<Session> sessionAfter(const Lockstep& pair, const Move& move) const;
  void record(const Program& source, ChannelId channel, const Session& session);

  std::list<std::shared_ptr<const Entry>> transcript_;  // Shared with the snapshots of a history.
  uint64_t length_ = 0;
  Store<ChannelId, Session> sessions_;
  std::vector<Session> ended_;
};

}  // namespace trios
