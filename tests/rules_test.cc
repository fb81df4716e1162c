#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "engine/fsm/branching.h"
#include "engine/rules/patterns/choose.h"
#include "engine/rules/patterns/rule_heuristic.h"
#include "engine/rules/searches.h"
#include "engine/rules/walks.h"
#include "formats/any_puzzle.h"
#include "formats/rules/rule_reader.h"
#include "formats/rules/rule_text.h"
#include "fsmgen/compile.h"
#include "fsmgen/generate.h"
#include "fsmgen/verify/verify.h"
#include "tests/random_rules.h"

namespace taquin {
namespace {

using Rules = std::shared_ptr<const RulePuzzle>;

absl::StatusOr<Rules> ReadRules(const std::string& text) {
  std::istringstream stream(text);
  TextInput input(stream);
  TAQUIN_ASSIGN_OR_RETURN(const auto lines, ReadWordedLines(input, "file"));
  TAQUIN_ASSIGN_OR_RETURN(const PsvnFile file, PsvnFile::Read(lines));
  return RulePuzzleOf(file, {"file"});
}

Rules RuleFamily(const std::string& name) { return LoadAnyPuzzle({name}).value().rules; }

RuleStart StartIn(const Rules& puzzle, const std::string& state) {
  const Terms terms = ParseRuleState(*puzzle, state).value();
  return RuleStart::Of(puzzle, {terms.begin(), terms.end()});
}

Machine RuleMachine(const Rules& puzzle, int depth, Rule rule = Rule::kShortlex,
                    const BuildResources& resources = {.threads = 1}) {
  return BuildMachine({{{}, depth, rule}, {.rules = puzzle}}, resources).value();
}

RuleHeuristic HeuristicBy(const RulePuzzle& puzzle, const RuleAbstraction& seen) {
  const RuleDefinition& definition = puzzle.definition();
  const RuleAbstraction normal = seen.Normal(definition);
  return {puzzle,
          {std::make_shared<CostTable>(
              "", definition, normal,
              FindPatternCosts(definition, normal, 1 << 20, {.threads = 2}).value())}};
}

RuleHeuristic ChosenHeuristic(const RulePuzzle& puzzle, uint64_t patterns) {
  const ChosenAbstraction chosen =
      ChooseAbstraction(puzzle.definition(), patterns, {.threads = 1}).value();
  EXPECT_LE(chosen.costs.entries.size(), patterns);
  return HeuristicBy(puzzle, chosen.abstraction);
}

RuleHeuristic RandomHeuristic(const RulePuzzle& puzzle, std::mt19937_64& random) {
  RuleAbstraction seen = RuleAbstraction::Whole(puzzle.definition());
  for (auto&& is_seen : seen.sees) is_seen = random() % 4 > 0;
  for (std::vector<int>& colours : seen.colours) colours[random() % colours.size()] = 0;
  return HeuristicBy(puzzle, seen);
}

// Dijkstra's algorithm over the paths that the machine accepts.
std::map<RandomRules::State, int> AcceptedCosts(const RuleStart& start, const Machine& machine) {
  std::map<RandomRules::State, int> costs;
  std::set<std::pair<Values, uint32_t>> done;
  for (std::set<std::tuple<int, Values, uint32_t>> open = {{0, start.values, 0}}; !open.empty();) {
    const auto [cost, values, row] = open.extract(open.begin()).value();
    if (!done.emplace(values, row).second) continue;
    RandomRules::State state;
    for (const int value : values) state.push_back(absl::StrCat(value));
    costs.emplace(state, cost);
    for (int move = 0; const Rewrite& rule : start.puzzle->rules()) {
      const Machine::State next = machine.Entry(row, static_cast<Move>(move++));
      if (next != Machine::kReject && Satisfies(values, rule.before))
        open.emplace(cost + rule.cost, Applied(rule, values), Machine::RowOf(next));
    }
  }
  return costs;
}

void ExpectCheapest(const RuleStart& start, SolveOptions options, int cost) {
  const std::unique_ptr<Task> task = TaskOf(start);
  const SearchResult fast = SolveTask(*task, options).value();
  ASSERT_EQ(fast.status, SearchStatus::kSolved);
  EXPECT_EQ(
      UsesHeuristic(options.algorithm) ? start.puzzle->CostOf(fast.moves) : std::ssize(fast.moves),
      cost);
  options.kernel = KernelKind::kReference;
  EXPECT_EQ(SolveTask(*task, options).value().completed, fast.completed);
  if (!TakesWeight(options.algorithm)) return;
  options.weight = 1.5;
  const SearchResult weighted = SolveTask(*task, options).value();
  ASSERT_EQ(weighted.status, SearchStatus::kSolved);
  EXPECT_GE(start.puzzle->CostOf(weighted.moves), cost);
  EXPECT_LE(start.puzzle->CostOf(weighted.moves), 1.5 * cost);
}

// The farthest of some states, within what IDA* does at once without a machine.
RandomRules::State FarState(RandomRules& file) {
  RandomRules::State best = file.AnyState();
  for (int tries = 0, farthest = -1; tries < 20; ++tries) {
    const RandomRules::State state = file.AnyState();
    const int moves = file.CostToGoal(state, true);
    if (moves <= 5 && moves > farthest) std::tie(best, farthest) = std::pair(state, moves);
  }
  return best;
}

TEST(Rules, RandomFilesAgreeWithDijkstra) {
  int solved = 0;
  const int files = std::getenv("TAQUIN_EXHAUSTIVE") != nullptr ? 2000 : 200;
  for (int seed = 0; seed < files; ++seed) {
    RandomRules file(seed);
    SCOPED_TRACE(file.Text());
    const RandomRules::State state = FarState(file);
    SCOPED_TRACE(absl::StrJoin(state, " "));
    const RuleStart start = StartIn(ReadRules(file.Text()).value(), absl::StrJoin(state, " "));
    const int cost = file.CostToGoal(state);
    const int moves = file.CostToGoal(state, true);
    ASSERT_EQ(start.solvable, cost >= 0);
    std::vector<Machine> machines;
    for (int depth = 0; depth <= 3; ++depth) machines.push_back(RuleMachine(start.puzzle, depth));
    machines.push_back(RuleMachine(start.puzzle, 2, Rule::kParent));
    machines.push_back(RuleMachine(start.puzzle, 2, Rule::kKeepShortest));
    const std::map<RandomRules::State, int> costs = file.CostsFrom(state);
    for (const Machine& machine : machines) ASSERT_EQ(AcceptedCosts(start, machine), costs);
    std::ostringstream report;
    EXPECT_EQ(verify::VerifyMachine(machines[2 + seed % 4], {}, 4, {.threads = 1}, report).status(),
              absl::OkStatus());
    if (cost < 0) continue;

    solved += moves > 1 ? 1 : 0;
    std::mt19937_64 random(seed);
    const std::array heuristics = {RuleHeuristic(*start.puzzle, {}),
                                   RandomHeuristic(*start.puzzle, random),
                                   ChosenHeuristic(*start.puzzle, 1 + random() % 40)};
    ExpectCheapest(start, {.algorithm = Algorithm::kBfs}, moves);
    for (const RuleHeuristic& heuristic : heuristics) {
      EXPECT_LE(heuristic.EstimateOf(start.values), cost);
      ExpectCheapest(start, {.algorithm = Algorithm::kAStar, .heuristic = &heuristic}, cost);
      for (const Machine& machine : machines)
        ExpectCheapest(start, {.heuristic = &heuristic, .machine = &machine}, cost);
    }
    for (const Machine& machine : machines)
      ExpectCheapest(start, {.algorithm = Algorithm::kIddfs, .machine = &machine}, moves);
  }
  EXPECT_GT(solved, files / 3);
}

// PSVN's psvn2c gives these at depths 2 and 3.
TEST(Rules, MachinesGiveThePublishedCounts) {
  const auto paths = [](const std::string& name, int depth, int length) {
    const Machine machine = RuleMachine(RuleFamily(name), depth);
    return MeasureBranching(machine, {}, {.memory = 1 << 20}, length).value().paths.at(length);
  };
  EXPECT_EQ(paths("hanoi-4-8", 2, 10), 33'396);
  EXPECT_EQ(paths("hanoi-4-8", 3, 10), 8628);
  EXPECT_EQ(paths("gripper-10", 2, 6), 17'180);
  EXPECT_EQ(paths("gripper-10", 3, 6), 3690);
}

TEST(Rules, AMachineIsTheSameForAnyThreadsAndMemory) {
  const Rules hanoi = RuleFamily("hanoi-4-4");
  const Machine machine = RuleMachine(hanoi, 4);
  const uint64_t least = CompileBytes(machine.words().size(), machine.info().states, hanoi->size());
  EXPECT_EQ(RuleMachine(hanoi, 4, Rule::kShortlex, {.threads = 3, .memory = least}).Hash(),
            machine.Hash());
  EXPECT_TRUE(absl::IsResourceExhausted(
      BuildMachine({{{}, 4}, {.rules = hanoi}}, {.memory = 1 << 20}).status()));
}

TEST(Rules, TheVerifierRefusesAWitnessThatIsDearerOrNotAlwaysLegal) {
  const auto proves = [](const std::string& witness) {
    const Rules puzzle = ReadRules("2 2 2 " + witness + " 0 - => 1 - COST 2 GOAL 1 1").value();
    const std::array words = {Alphabet(2).WordOf(Path{Move{1}})};
    return verify::ProveList(words, {.rules = puzzle}, kMoves, {}).value().order.has_value();
  };
  EXPECT_TRUE(proves("- - => 1 - COST 2"));
  EXPECT_FALSE(proves("0 - => 1 - COST 3"));
  EXPECT_FALSE(proves("0 1 => 1 - COST 1"));
  EXPECT_FALSE(proves("X X => 1 - COST 1"));
}

// OEIS A007664, and 3n - 1 for an even number of balls.
TEST(Rules, FamiliesNeedTheirKnownMoves) {
  for (const auto& [name, moves] :
       std::map<std::string, int>{{"hanoi-4-7", 25}, {"hanoi-3-6", 63}, {"gripper-6", 17}}) {
    const RuleStart start = StartIn(RuleFamily(name), "start");
    const RuleHeuristic heuristic = ChosenHeuristic(*start.puzzle, 1000);
    EXPECT_GT(heuristic.EstimateOf(start.values), moves / 4);
    ExpectCheapest(start, {.algorithm = Algorithm::kAStar, .heuristic = &heuristic}, moves);
  }
}

// A row of switches, each of which four rules set, some of them only after the one before.
TEST(Rules, TheWidestPositionsAndManyRulesWork) {
  for (const int count : {20, kMostVariables}) {
    std::string text = absl::StrCat(count, " ", absl::StrJoin(std::vector(count, 256), " "), "\n");
    for (int at = 0; at < 4 * count; ++at) {
      std::vector<std::string> left(count, "-");
      std::vector<std::string> right = left;
      left[at / 4] = absl::StrCat(251 + at % 4);
      right[at / 4] = absl::StrCat(252 + at % 4);
      if (at % 4 == 2 && at > 7) left[0] = left[at / 4 - 1] = "X";
      absl::StrAppend(&text, absl::StrJoin(left, " "), " => ", absl::StrJoin(right, " "), "\n");
    }
    std::vector<int> state(count, 255);
    absl::StrAppend(&text, "GOAL ", absl::StrJoin(state, " "));
    state.back() = 253;
    const RuleStart start = StartIn(ReadRules(text).value(), absl::StrJoin(state, " "));
    const Machine machine = RuleMachine(start.puzzle, 1);
    for (const Algorithm algorithm : {Algorithm::kIda, Algorithm::kAStar})
      ExpectCheapest(start, {.algorithm = algorithm, .machine = &machine}, 2);
  }
}

TEST(Rules, WidelyVaryingCostsTakeFewIterations) {
  RuleDefinition definition = RuleFamily("gripper-4")->definition();
  std::mt19937_64 random(3);
  for (RuleDefinition::NamedRule& rule : definition.rules)
    rule.rewrite.cost = 300'000 + static_cast<int>(random() % 700'000);
  const RuleStart start =
      StartIn(RulePuzzle::Make("dear", definition, {}).value(), "0 4 4 0 0 0 0");
  const Machine machine = RuleMachine(start.puzzle, 2);
  const auto cost = static_cast<int>(start.puzzle->CostOf(
      SolveTask(*TaskOf(start), {.algorithm = Algorithm::kAStar}).value().moves));
  ExpectCheapest(start, {.machine = &machine, .threads = 2}, cost);
  EXPECT_LT(SolveTask(*TaskOf(start), {.machine = &machine}).value().iterations.size(), 40);
  const SearchResult below =
      SolveTask(*TaskOf(start), {.machine = &machine, .limits = {.max_depth = cost - 1}}).value();
  EXPECT_EQ(std::pair(below.limit, below.lower_bound), std::pair(Limit::kDepth, cost));
}

TEST(Rules, APromiseIsTestedOnlyWhereItIsProven) {
  const std::string disc = "2 2 2  1 *0 => *0 1  *0 1 => 1 *0 ";
  const Rules kept = ReadRules(disc + "GOAL 1 0").value();
  EXPECT_EQ(RuleMachine(kept, 2, Rule::kParent).words().size(), 2);
  EXPECT_EQ(StartIn(kept, "0 1").puzzle, kept);
  ExpectCheapest(StartIn(kept, "1 1"), {}, 1);
  const Rules broken = ReadRules(disc + "- - => 1 1 GOAL 1 0").value();
  EXPECT_TRUE(Satisfies({1, 1}, broken->rules()[0].before));
}

TEST(Rules, WalksGiveSolvablePositions) {
  for (int seed = 0; seed < 50; ++seed) {
    const Rules puzzle = ReadRules(RandomRules(seed).Text()).value();
    const RuleStart start = RuleStart::Of(puzzle, RuleScrambler(*puzzle, seed).Walk(3));
    const SearchResult result = SolveTask(*TaskOf(start), {.algorithm = Algorithm::kBfs}).value();
    EXPECT_EQ(result.status, SearchStatus::kSolved);
    EXPECT_LE(result.moves.size(), 3);
  }
}

TEST(Rules, ADefinitionIsDecodedOrRefused) {
  const std::string text = ReadRules(RandomRules(1).Text()).value()->definition().Encode();
  EXPECT_EQ(RuleDefinition::Decode(text).value().Encode(), text);
  for (size_t at = 0; at < text.size(); ++at) {
    EXPECT_FALSE(RuleDefinition::Decode(text.substr(0, std::min(at, text.rfind(' ')))).ok());
    // A puzzle that is still read must be safe to search.
    const auto changed = RulePuzzle::Decode("changed", std::string(text).replace(at, 1, "9"));
    if (changed.ok()) {
      EXPECT_TRUE((*changed)->IsGoal((*changed)->FirstGoal()));
    }
  }
}

TEST(Rules, BadFilesAreRefusedWithTheirPlace) {
  const std::map<std::string, std::string> refusals = {
      {"257", "file:1: the number of variables must be from 1 to 256"},
      {"1 2\n0 => 1 COST -1", "file:2: the cost must be from 0 to 1000000"},
      {"2 2 2\n0 0 => 1\nLABEL a", "file:3: expected 2 words after =>"},
      {"1 2\n0 => 1", "file:2: the file ends without a GOAL"},
      {"2 256 256\n- - => A B\nGOAL 0 0", "file:2: a puzzle may have 4,096 rules"},
      {"1 2 0 => 1 LABEL a\"b GOAL 1", "cannot name a rule"}};
  for (const auto& [text, message] : refusals)
    EXPECT_THAT(std::string(ReadRules(text).status().message()), testing::HasSubstr(message));
}

}  // namespace
}  // namespace taquin
