#pragma once

#include "cli/framework/program.h"

namespace taquin {

// --format and --columns, for commands that print an output table.
struct TableFlags {
  void Declare(CLI::App& command) {
    AddTableFormat(command, format);
    AddList(command, "--columns", columns, std::identity(),
            "Only these columns, by their keys in CSV, and in this order");
  }

  absl::StatusOr<Table> Chosen(Table table) const {
    absl::StatusOr<Table> chosen = WithColumns(std::move(table), columns);
    return chosen.ok() ? chosen : At("--columns", chosen.status());
  }
  absl::Status Write(Table table, Program& program) const {
    TAQUIN_ASSIGN_OR_RETURN(table, Chosen(std::move(table)));
    WriteTable(table, format, program.out());
    return absl::OkStatus();
  }

  TableFormat format = TableFormat::kText;
  std::vector<std::string> columns;
};

}  // namespace taquin
