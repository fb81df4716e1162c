#include "cli/taquin/commands.h"
#include "cli/taquin/flags.h"
#include "solver/table_admin.h"
#include "solver/tiles/tile_tables.h"

namespace taquin {
namespace {

struct TablesList {
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) { AddTableFormat(command, format); }

  absl::Status Run(Program& program) const {
    if (format == TableFormat::kText) {
      Solver solver;
      TAQUIN_ASSIGN_OR_RETURN(const Table presets, ListPresets(solver));
      WriteTable(presets, format, program.out());
      program.out() << '\n';
    }
    WriteTable(ListCache(Cache::Default()), format, program.out());
    return absl::OkStatus();
  }
};

struct TablesBuild {
  std::vector<std::string> names;
  ReadOptions target;
  PuzzleFlags puzzle_flags;
  BuildResources resources;

  void Declare(CLI::App& command) {
    command
        .add_option("NAME,--heuristic", names,
                    "Partitions by name or file; with --puzzle, patterns=SIZE or a file")
        ->required()
        ->delimiter(',')
        ->type_name("");
    AddGoalFlags(command, target);
    puzzle_flags.Declare(command, {"--size"});
    AddResources(command, resources);
  }

  absl::Status Run(Program& program) {
    TAQUIN_ASSIGN_OR_RETURN(const auto puzzle, puzzle_flags.Load(program));
    for (const std::string& name : names) {
      Solver solver = SolverFor(program, resources);
      if (!puzzle.on_board()) {
        TAQUIN_ASSIGN_OR_RETURN(const Instance aimed, puzzle->WithGoal(target));
        TAQUIN_ASSIGN_OR_RETURN(const std::string chosen,
                                BuildTables(HeuristicChoice::Named(name), aimed, solver));
        program.out() << name << ": ready\n" << chosen;
        continue;
      }
      TAQUIN_RETURN_IF_ERROR(BuildPartitionTables(name, target, solver));
      program.out() << name << ": ready\n";
    }
    return absl::OkStatus();
  }
};

struct TablesVerify {
  bool rebuild = false;
  BuildResources resources;
  TableFormat format = TableFormat::kText;

  void Declare(CLI::App& command) {
    command.add_flag("--rebuild", rebuild, "Also compare each pattern table with a new build");
    AddResources(command, resources);
    AddTableFormat(command, format);
  }

  absl::Status Run(Program& program) {
    resources.reporter = &program.reporter();
    Table report;
    absl::Status status = VerifyCache(Cache::Default(), rebuild, resources, report);
    WriteTable(report, format, program.out());
    return status;
  }
};

struct TablesClear {
  std::vector<std::string> names;

  void Declare(CLI::App& command) {
    command.add_option("FILE", names, "Files as `list` names them (default: all)")->type_name("");
  }

  absl::Status Run(Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(const uint64_t freed, ClearCache(Cache::Default(), names));
    program.out() << "freed " << FormatBytes(freed) << '\n';
    return absl::OkStatus();
  }
};

}  // namespace

void AddTablesCommand(Program& program) {
  CLI::App& tables = program.AddGroup("tables", "Manage the cache of pattern tables and machines");
  program.Add<TablesList>("list", "Show the built-in partitions and the cached files", &tables);
  program.Add<TablesBuild>("build", "Build pattern tables ahead of their use", &tables);
  program.Add<TablesVerify>("verify", "Check every cached file", &tables);
  program.Add<TablesClear>("clear", "Remove cached files", &tables);
}

}  // namespace taquin
