#include <set>

#include "engine/tiles/goal.h"
#include "engine/tiles/scramble.h"
#include "solver/board_source.h"
#include "solver/domain.h"
#include "tests/support.h"

namespace taquin {
namespace {

// Costs by name. The heuristic of the other end costs as much again.
struct PriceList final : Costs {
  bool Has(const HeuristicChoice& heuristic, Direction ends) const override {
    return in_memory.contains(heuristic.name()) && ends == Direction::kForward;
  }
  Cost CostOf(const HeuristicChoice& heuristic, Direction ends) const override {
    if (ends == Direction::kAuto)
      return CostOf(heuristic, Direction::kForward) + CostOf(heuristic, Direction::kBackward);
    return Has(heuristic, ends) ? Cost() : Of(heuristic.name());
  }
  Cost CostOf(const MachineChoice& machine) const override { return Of(machine.name()); }
  std::optional<AnyHeuristic::Strength> StrengthOf(
      const HeuristicChoice& heuristic) const override {
    const bool is_known =
        in_memory.contains(heuristic.name()) && strengths.contains(heuristic.name());
    return is_known ? std::optional(strengths.at(heuristic.name())) : std::nullopt;
  }
  Cost Of(const std::string& name) const {
    ++questions;
    return prices.contains(name) ? prices.at(name) : Cost();
  }

  std::map<std::string, Cost> prices = {
      {"6-6-6-6", {6, 6}},   {"funnel", {40, 40}},  {"states=30000", {2, 2}}, {"18", {10, 10}},
      {"14", {0.2, 0.2}},    {"12", {0.03, 0.03}},  {"10", {0.01, 0.01}},     {"8", {0.003, 0.003}},
      {"6", {0.003, 0.003}}, {"4", {0.003, 0.003}}, {"tailored", {200, 200}}};
  std::set<std::string> in_memory;
  std::map<std::string, AnyHeuristic::Strength> strengths;
  mutable int questions = 0;
};

Search SearchOf(const Request& request) {
  const Board goal = MakeGoal({5, 5}, GoalKind::kLast);
  return {{{.id = 1, .puzzle = {Scrambler(1).Walk(goal, 51), goal}}, request}};
}

Search SearchOf(const std::string& name, const std::string& start, const Request& request = {}) {
  const AnyPuzzle puzzle = LoadAnyPuzzle({name}).value();
  return {{ReadBoards({.board = start, .puzzle = puzzle})->at(0), request}};
}

// The store has no folder, so a policy that looked for a file would find none.
Step NextStep(const Search& search, const Costs& costs) {
  static Store store(Cache("/dev/null"), {});
  return search.domain().NextStep(search, costs, store);
}

PriceList PricesOfSizes() {
  PriceList costs;
  costs.prices.clear();
  double seconds = 0.02;
  for (const char* size :
       {"4K", "64K", "256K", "1M", "4M", "12M", "64M", "128M", "512M", "800M", "2600M"})
    costs.prices[absl::StrCat("patterns=", size)] = {seconds *= 3, seconds};
  return costs;
}

std::string Names(const Step& step) {
  return step.configuration.heuristic.name() + " " + NameOf(step.configuration.duplicates);
}

// The configurations and races of a search that never ends, each with the time searched before it.
std::vector<std::string> Course(Search search, PriceList& costs) {
  std::vector<std::string> course;
  for (;;) {
    const Step step = NextStep(search, costs);
    const bool races = step.way == Way::kRace;
    if (search.configuration != step.configuration || races)
      course.push_back(
          absl::StrCat(std::lround(search.seconds), ": ", races ? "race" : Names(step)));
    search.Take(step);
    costs.in_memory.insert(step.configuration.heuristic.name());
    costs.prices.erase(NameOf(step.configuration.duplicates));
    constexpr double kDay = 86'400;
    if (step.seconds >= search.SecondsLeft() || search.seconds > kDay) return course;
    search.seconds += step.seconds + 1e-9;
    search.seconds_on_tree += step.seconds + 1e-9;
  }
}

using testing::ElementsAre;

TEST(AutoPolicy, WaitsForABuildAfterHalfItsTime) {
  PriceList costs;
  EXPECT_THAT(Course(SearchOf({}), costs),
              ElementsAre("0: manhattan 14", "3: 6-6-6-6 14", "4: 6-6-6-6 states=30000",
                          "20: funnel states=30000", "40: race"));
}

TEST(AutoPolicy, TellsOfMovingUpOnlyIfThatMeansAWait) {
  PriceList costs;
  Search search = SearchOf({});
  search.Take(NextStep(search, costs));
  search.seconds = 3.5;
  EXPECT_THAT(NextStep(search, costs).note, testing::HasSubstr("moving up to 6-6-6-6"));
  costs.prices["6-6-6-6"] = {0.01, 0};
  const Step quick = NextStep(search, costs);
  EXPECT_EQ(quick.configuration.heuristic.name(), "6-6-6-6");
  EXPECT_EQ(quick.note, "");
}

TEST(AutoPolicy, TakesTheBestInTheCacheAtOnce) {
  PriceList costs;
  for (auto& [name, cost] : costs.prices) cost = {0.1, 0};
  EXPECT_THAT(Course(SearchOf({}), costs),
              ElementsAre("0: manhattan 14", "0: funnel states=30000", "0: race"));
  costs.questions = 0;
  Search next = SearchOf({});
  next.experience.reached = {HeuristicChoice::Named("funnel"), MachineChoice::OfStates(30'000)};
  EXPECT_EQ(Names(NextStep(next, costs)), "funnel states=30000");
  EXPECT_EQ(costs.questions, 1) << "only the machine, which is in memory";
}

TEST(AutoPolicy, TakesEachDomainsLevelsAsTheyArePaidFor) {
  PriceList costs = PricesOfSizes();
  EXPECT_THAT(Course(SearchOf("cube3", "R U"), costs),
              ElementsAre("0: patterns=0 5", "0: patterns=64K 5", "1: patterns=1M 5",
                          "7: patterns=12M 5", "66: patterns=128M 5", "1771: patterns=2600M 5"));
  costs = PricesOfSizes();
  costs.prices["patterns=512M"].fits = false;
  EXPECT_THAT(Course(SearchOf("hanoi-4-8", "start"), costs),
              ElementsAre("0: patterns=0 3", "0: patterns=4K 3", "0: patterns=256K 3",
                          "2: patterns=4M 3", "22: patterns=64M 3"));
}

TEST(AutoPolicy, CountsEarlierSearchesInEveryDomain) {
  for (auto [search, paid_for] : {std::pair(SearchOf({}), "6-6-6-6"),
                                  {SearchOf("cube3", "R U"), "patterns=12M"},
                                  {SearchOf("hanoi-4-8", "start"), "patterns=4M"}}) {
    PriceList costs = PricesOfSizes();
    costs.prices.merge(PriceList().prices);
    const HeuristicChoice first = NextStep(search, costs).configuration.heuristic;
    EXPECT_EQ(costs.CostOf(first, Direction::kForward).seconds, 0);
    search.experience.seconds = 10;
    EXPECT_EQ(NextStep(search, costs).configuration.heuristic.name(), paid_for);
    search.experience.reviewed = 9;
    EXPECT_EQ(NextStep(search, costs).configuration.heuristic, first) << "no review is due";
  }
}

TEST(AutoPolicy, StopsAtAPerfectHeuristicAndDropsAWeakerOne) {
  PriceList costs = PricesOfSizes();
  costs.strengths = {{"patterns=256K", {.is_perfect = true}}};
  EXPECT_EQ(Course(SearchOf("hanoi-4-8", "start"), costs).back(), "0: patterns=256K 3");
  costs = PricesOfSizes();
  costs.strengths = {{"patterns=64K", {5}}, {"patterns=1M", {7}}, {"patterns=12M", {6}}};
  costs.prices["patterns=128M"].fits = costs.prices["patterns=800M"].fits =
      costs.prices["patterns=2600M"].fits = false;
  costs.in_memory = {"patterns=64K", "patterns=1M", "patterns=12M"};
  EXPECT_EQ(Course(SearchOf("cube3", "R U"), costs).back(), "0: patterns=1M 5");
}

TEST(AutoPolicy, TakesAStarOnlyOnEvidenceThatTheSearchBrings) {
  const PriceList costs = PricesOfSizes();
  Search search = SearchOf("hanoi-4-8", "start");
  const Step first = NextStep(search, costs);
  EXPECT_TRUE(first.probes_duplicates && !first.configuration.algorithm);
  search.Take(first);
  search.gain_of_a_star = 50;
  const Step second = NextStep(search, costs);
  EXPECT_EQ(second.configuration.algorithm, Algorithm::kAStar);
  search.Take(second);
  search.outgrown = Algorithm::kAStar;
  EXPECT_EQ(NextStep(search, costs).configuration.algorithm, std::nullopt);
}

TEST(AutoPolicy, CountsMachinesAgainstTheTimeLimit) {
  PriceList costs;
  costs.prices["6-6-6-6"] = {0.01, 0};
  EXPECT_THAT(Course(SearchOf({.limits = {.seconds = 0.2}}), costs),
              ElementsAre("0: manhattan 12", "0: 6-6-6-6 12", "0: race"));
  EXPECT_LT(NextStep(SearchOf({.limits = {.seconds = 0.2}}), costs).patience, 0.2);
}

TEST(AutoPolicy, PassesOverWhatDoesNotFit) {
  PriceList costs;
  costs.prices["funnel"].fits = costs.prices["states=30000"].fits = costs.prices["14"].fits = false;
  EXPECT_THAT(Course(SearchOf({.direction = Direction::kForward}), costs),
              ElementsAre("0: manhattan 12", "3: 6-6-6-6 12"));
}

TEST(AutoPolicy, OneTreeIsTheStrongestOrTheRecalled) {
  PriceList costs;
  Search search = SearchOf({.limits = {.seconds = 0.001}});
  search.keeps_one_tree = true;
  EXPECT_EQ(Names(NextStep(search, costs)), "funnel states=30000");
  EXPECT_EQ(NextStep(search, costs).patience, kForEver);
  costs.prices["tailored"] = {3, 0};
  costs.prices.erase("18");
  EXPECT_EQ(Names(NextStep(search, costs)), "tailored 18");
  search.recalled = {HeuristicChoice::Named("6-6-6-6"), MachineChoice::OfDepth(18)};
  EXPECT_EQ(Names(NextStep(search, costs)), "6-6-6-6 18");
}

TEST(AutoPolicy, TailorsWhenTheProofWillRepayIt) {
  PriceList costs;
  costs.in_memory = {"funnel"};
  costs.prices.erase("states=30000");
  Search search = SearchOf({});
  const Level top = {HeuristicChoice::Named("funnel"), MachineChoice::OfStates(30'000)};
  search.Take(
      {.configuration = {top.heuristic, *top.machine}, .way = Way::kBackward, .level = top});
  // Each iteration takes ten times the last, and the one at bound 86 takes a second.
  IdaState& state = search.ends.backward;
  state = {.earlier = {{80, {0, 1'000}}, {82, {0, 10'000}}, {84, {0, 100'000}}},
           .current = {86, {Subtree()}},
           .nodes_per_second = 1e6};
  const auto step_knowing = [&](size_t length, double spent) {
    state.upper.moves = Path(length);
    search.seconds = search.seconds_on_tree = spent;
    const Step step = NextStep(search, costs);
    return std::pair(step.configuration.heuristic.name(), step.way);
  };
  using testing::Pair;
  EXPECT_THAT(step_knowing(92, 20), Pair("funnel", Way::kBackward));
  EXPECT_THAT(step_knowing(94, 20), Pair("tailored", Way::kRace));
  EXPECT_THAT(step_knowing(94, 1), Pair("funnel", Way::kBackward)) << "too early to tell";
  costs.prices["tailored"] = {3, 0};
  costs.prices.erase("18");
  EXPECT_THAT(step_knowing(88, 1), Pair("funnel", Way::kBackward));
  EXPECT_THAT(step_knowing(90, 1), Pair("tailored", Way::kBackward));

  for (const int designs : {1, 2, 3, 4, 6, 8})
    costs.prices[HeuristicChoice::Bespoke(designs).name()] = {25.0 * designs, 25.0 * designs};
  search.configuration = {HeuristicChoice::Named("tailored"), MachineChoice::OfDepth(18)};
  for (const bool has_checkpoint : {false, true}) {
    search.keeps_one_tree = has_checkpoint;
    EXPECT_THAT(step_knowing(90, 20), Pair("tailored", Way::kBackward));
    EXPECT_THAT(step_knowing(94, 20), Pair("bespoke=3", Way::kBackward));
    EXPECT_THAT(step_knowing(96, 20), Pair("tailored", Way::kBackward)) << "too early to tell";
    EXPECT_THAT(step_knowing(96, 60), Pair("bespoke=8", Way::kBackward));
  }
}

TEST(NamedPolicy, DoesNotDependOnTheTime) {
  PriceList costs;
  const Search search =
      SearchOf({.heuristic = HeuristicChoice::Named("funnel"), .limits = {.seconds = 0.001}});
  const Step step = NextStep(search, costs);
  EXPECT_EQ(std::tuple(Names(step), step.way, step.patience),
            std::tuple("funnel 18", Way::kForward, kForEver));
  costs.prices["18"].fits = false;
  EXPECT_EQ(Names(NextStep(search, costs)), "funnel 16");
}

TEST(DirectionPolicy, BespokeTablesAreBuiltOnlyForTheEndThatWon) {
  const PriceList costs;
  Search search =
      SearchOf({.heuristic = HeuristicChoice::Bespoke(5), .direction = Direction::kAuto});
  const Step race = NextStep(search, costs);
  EXPECT_EQ(std::tuple(race.configuration.heuristic.name(), race.way),
            std::tuple("tailored", Way::kRace));
  search.Take(race);
  search.direction = Direction::kBackward;
  const Step proof = NextStep(search, costs);
  EXPECT_EQ(std::tuple(proof.configuration.heuristic.designs(), proof.way),
            std::tuple(5, Way::kBackward));
}

TEST(DirectionPolicy, ARaceGoesOnUntilItIsDecided) {
  const PriceList costs;
  Search search =
      SearchOf({.heuristic = HeuristicChoice::Named("manhattan"), .direction = Direction::kAuto});
  search.Take(NextStep(search, costs));
  EXPECT_EQ(std::pair(search.direction, NextStep(search, costs).way),
            std::pair(Direction::kAuto, Way::kRace));
  search.direction = Direction::kBackward;
  EXPECT_EQ(NextStep(search, costs).way, Way::kBackward);
  search.run.request.weight = 2;
  EXPECT_EQ(NextStep(search, costs).way, Way::kForward);
}

TEST(DirectionPolicy, StaysOpenIfTheStartsTablesWouldTakeTooLong) {
  PriceList costs;
  costs.in_memory = {"funnel"};
  costs.prices.erase("states=30000");
  Search search = SearchOf({.limits = {.seconds = 60}});
  search.experience.reached = {HeuristicChoice::Named("funnel"), MachineChoice::OfStates(30'000)};
  search.Take(NextStep(search, costs));
  search.seconds = search.seconds_on_tree = 1;
  const Step step = NextStep(search, costs);
  EXPECT_EQ(std::pair(step.way, step.seconds), std::pair(Way::kForwardForNow, kForEver));
}

TEST(AnytimePolicy, LeavesOutWhatWouldTakeHalfItsTime) {
  const PriceList costs;
  const auto step_within = [&](double seconds) {
    return NextStep(SearchOf({.algorithm = Algorithm::kAnytime,
                              .heuristic = HeuristicChoice::Named("6-6-6-6"),
                              .duplicates = MachineChoice::OfDepth(18),
                              .limits = {.seconds = seconds}}),
                    costs);
  };
  EXPECT_EQ(Names(step_within(32)), "6-6-6-6 18");
  EXPECT_EQ(Names(step_within(30)), "6-6-6-6 10");
  EXPECT_EQ(Names(step_within(0.5)), "manhattan 10");
  EXPECT_EQ(Names(step_within(0.1)), "manhattan 2");
  EXPECT_THAT(step_within(0.5).note, testing::ContainsRegex("6-6-6-6.*machine 18"));
  EXPECT_LT(step_within(0.5).patience, 0.5);
}

TEST(AnytimePolicy, WithMinutesTakesTablesAndAnEnd) {
  PriceList costs;
  const auto step_within = [&](double seconds) {
    const Step step = NextStep(
        SearchOf({.algorithm = Algorithm::kAnytime, .limits = {.seconds = seconds}}), costs);
    EXPECT_EQ(step.share_for_bound > 0, seconds >= 60);
    return std::pair(step.configuration.heuristic.name(), step.way);
  };
  using testing::Pair;
  EXPECT_THAT(step_within(30), Pair("manhattan", Way::kForward));
  EXPECT_THAT(step_within(200), Pair("6-6-6-6", Way::kRace));
  costs.prices["tailored"] = {2, 0};
  costs.prices.erase("18");
  EXPECT_THAT(step_within(60), Pair("tailored", Way::kRace));
}

}  // namespace
}  // namespace taquin
