#include "engine/engine.hpp"

#include <doctest/doctest.h>

#include "json/json.hpp"
#include "pipeline/stages.hpp"
#include "support/cases.hpp"
#include "support/reply.hpp"

using namespace trios;
using testing::Reply;

namespace {

class Client {
 public:
  Reply ask(const std::string& operation, const std::string& request = "{}") {
    return reply(operation, request)["answer"];
  }

  std::string failure(const std::string& operation, const std::string& request = "{}") {
    return reply(operation, request)["failure"].text();
  }

  Reply analyse(const std::string& text, Form form = Form::Trios) {
    Json json;
    json.object([&] {
      json.field("text", text);
      json.field("form", formName(form));
    });
    return ask("analyse", json.text());
  }

  Reply judgement(size_t id) { return ask("derive", R"({"of":"source","id":)" + std::to_string(id) + '}'); }
  Reply conclusion() { return ask("derive", R"({"of":"source"})"); }

  // The tree under a judgement, by its rules.
  std::string rules(const Reply& root) {
    std::string premises;
    for (const Reply& premise : root["premises"].items()) {
      premises += (premises.empty() ? "" : " ") + rules(judgement(premise.number()));
    }
    return root["rule"].text() + (premises.empty() ? "" : '(' + premises + ')');
  }

 private:
  Reply reply(const std::string& operation, const std::string& request) {
    return Reply(engine_.call(operation, request));
  }

  Engine engine_;
};

std::string textOf(const Reply& tokens) {
  std::string text;
  for (const Reply& token : tokens.items()) text += token["text"].text();
  return text;
}

}  // namespace

TEST_CASE("engine: a bad request is a failure, not a fault") {
  Client client;
  CHECK(client.failure("lines") == "No program has been accepted yet.");
  CHECK(client.failure("analyse", "[") == "The request is not a JSON object.");
  CHECK(client.failure("analyse", std::string(100'000, '[')) == "The request is not a JSON object.");
  CHECK(client.failure("analyse", "{\"text\":\"\xF0") == "The request is not a JSON object.");
  CHECK(client.failure("nothing").starts_with("There is no such operation."));
  CHECK(client.ask("analyse", R"({"text":"out!<\"\ud800\">","form":"trios"})")["ok"].as<bool>());
  CHECK(client.failure("card", R"({"piece":99})") == "There is no such piece.");
  CHECK(client.failure("derive", R"({"of":"source","id":1e30})") == "There is no such judgement.");
  CHECK(client.failure("verifyMore", R"({"work":1})") == "No verification has been started.");
}

TEST_CASE("engine: a failure names the field that is wrong, and changes nothing") {
  Client client;
  client.analyse("a!<1>");
  CHECK(client.failure("advance", R"({"cuont":1,"unit":"step"})") ==
        "There is no field `cuont`. There are: `count`, `unit`, `seed`, `listening`.");
  CHECK(client.failure("advance", R"({"count":1})") == "The field `unit` must be given.");
  CHECK(client.failure("advance", R"({"count":1,"unit":"mile"})") ==
        "The field `unit` must be one of: `step`, `source`.");
  CHECK(client.failure("advance", R"({"count":1,"unit":"step","seed":-4})") ==
        "The field `seed` must be a whole number from 0 up.");
  CHECK(client.failure("advance", R"({"count":1,"unit":"step","count":2})") ==
        "The field `count` is given twice.");
  CHECK(client.failure("replay", R"({"path":[[0,1],[0]]})") ==
        "The field `path` must be a list of pairs of whole numbers, each perhaps with a string.");
  CHECK(client.failure("decode", R"({"base64":"M?=="})") == "The field `base64` must be in base64.");
  CHECK(client.ask("advance", R"({"count":0,"unit":"step"})")["length"].number() == 0);
}

TEST_CASE("engine: offsets count UTF-16 units, and a refused text keeps the last program") {
  Client client;
  client.analyse("a!<\"😀\">. s̄!<1>");
  const Reply badges = client.ask("badges", R"({"from":0,"to":99})");
  REQUIRE(badges.items().size() == 3);
  CHECK(badges[1]["from"].number() == 10);
  CHECK(badges[1]["indices"][0].number() == 2);
  CHECK_FALSE(client.analyse("λ")["ok"].as<bool>());
  CHECK(textOf(client.ask("hover", R"({"offset":10})")["type"]) == "!⟨Int⟩;end");
  CHECK(client.ask("locate", R"({"view":"decomposition","offset":11})")["line"].number() == 3);
}

TEST_CASE("engine: a macro that is used twice has both indices") {
  Client client;
  client.analyse("proc P = a!<1>\nP | P");
  const Reply indices = client.ask("badges", R"({"from":0,"to":9})")[0]["indices"];
  CHECK(indices[0].number() == 2);
  CHECK(indices[1].number() == 4);
}

TEST_CASE("engine: the derivation has the paper's rules and environments") {
  Client client;
  client.analyse("(new s : !<Int -o proc>)(s!<\\x -> out!<x>> | ~s?(f). f 1)");
  CHECK(client.rules(client.conclusion()) ==
        "ResS(Par(Send(Abs(Req(Sh SVar Nil)) End(Nil)) Rcv(End(App(LVar Data)))))");
  const auto premise = [&](const Reply& of, size_t which) {
    return client.judgement(of["premises"][which].number());
  };
  const Reply receiver = premise(premise(client.conclusion(), 0), 1);
  CHECK(textOf(receiver["delta"]) == "s : ?(Int ⊸ ◇);end");
  CHECK(textOf(premise(receiver, 0)["lambda"]) == "f : Int ⊸ ◇");

  client.analyse("name a : <() -> proc>\nname b : <() -o proc>\na!<{{0}}>. a?(f). b!<f>");
  CHECK(client.rules(client.conclusion()) == "Req(Sh Prom(Abs(Nil)) Acc(Sh Req(Sh EProm(LVar) Nil)))");
}

TEST_CASE("engine: the comparison of the equality service") {
  Client client;
  client.analyse(testing::readFile("tests/cases/paper/equality-service.ho"));
  const Reply rows = client.ask("compare");
  // Ten trios and the trigger; eight trios have three prefixes, and splitting one adds a part and a
  // propagator.
  CHECK(rows[0]["propagators"].number() == 10);
  CHECK(rows[0]["parallelParts"].number() == 11);
  CHECK(rows[0]["longestChain"].number() == 3);
  CHECK(rows[0]["widestMessage"].number() == 2);
  CHECK(rows[0]["steps"].number() == 12);
  CHECK(rows[1]["propagators"].number() == 18);
  CHECK(rows[1]["parallelParts"].number() == 19);
  CHECK(rows[1]["longestChain"].number() == 2);
  CHECK(rows[3]["parallelParts"].number() > rows[2]["parallelParts"].number());
  CHECK(rows[2]["widestMessage"].number() == 1);
  CHECK(client.ask("graph")["arcs"].items().size() == 3);
}

TEST_CASE("engine: a trio that has finished is not woken again by its abstraction") {
  Client client;
  client.analyse("run {{ a!<1> }}");
  CHECK(client.ask("advance", R"({"count":1,"unit":"step"})")["awake"][0]["piece"].number() == 0);
  CHECK(client.ask("advance", R"({"count":1,"unit":"step"})")["awake"].items().empty());
  CHECK(client.ask("advance", R"({"count":1,"unit":"step"})")["awake"][0]["piece"].number() == 1);
}

TEST_CASE("engine: every view, card and state of every case is well-formed JSON") {
  for (const std::string& path : testing::filesUnder("tests/cases")) {
    for (const Form form : {allForms.front(), allForms.back()}) {
      CAPTURE(path);
      Client client;
      if (!client.analyse(testing::readFile(path), form)["ok"].as<bool>()) continue;
      for (const Reply& piece : client.ask("graph")["pieces"].items()) {
        CHECK(client.ask("card", R"({"piece":)" + std::to_string(piece["piece"].number()) + '}')["k"]
                  .number() == piece["index"].number());
      }
      CHECK_FALSE(client.rules(client.conclusion()).empty());
      for (int step = 0; step < 30; ++step) client.ask("advance", R"({"count":1,"unit":"step"})");
      for (const std::string view : {"ho", "decomposition", "run-source", "run-target"}) {
        const Reply page =
            client.ask("lines", R"({"first":0,"count":5000,"width":60,"types":true,"view":")" + view + "\"}");
        CHECK(page["lines"].items().size() == page["total"].number());
      }
    }
  }
}
