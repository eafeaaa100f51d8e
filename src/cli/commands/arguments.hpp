// Parses the command line. This is the one place that includes CLI11, which is slow to compile.
#pragma once

#include "commands/command.hpp"

namespace sgrapp::cli {

// Gives the values to the chosen command's flags, and returns that command, or null once the help
// or the version has been printed. Throws UsageError.
Command *parse_arguments(int count, const char *const *arguments,
                         const std::vector<std::unique_ptr<Command>> &commands);

}  // namespace sgrapp::cli
