#pragma once

#include <absl/status/status.h>
#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#include <utility>

#define TAQUIN_JOIN_TOKENS(a, b) a##b
#define TAQUIN_JOIN(a, b) TAQUIN_JOIN_TOKENS(a, b)

#define TAQUIN_RETURN_IF_ERROR(expression)                                  \
  do {                                                                      \
    if (absl::Status failure = (expression); !failure.ok()) return failure; \
  } while (false)

// Unwraps an absl::StatusOr into `target`, which may be a declaration.
#define TAQUIN_ASSIGN_OR_RETURN(target, expression)                                       \
  auto TAQUIN_JOIN(maybe_, __LINE__) = (expression);                                      \
  if (!TAQUIN_JOIN(maybe_, __LINE__).ok()) return TAQUIN_JOIN(maybe_, __LINE__).status(); \
  target = *std::move(TAQUIN_JOIN(maybe_, __LINE__))  // NOLINT(bugprone-macro-parentheses)

namespace taquin {

// Bad usage or input: exit status 2.
template <class... Parts>
absl::Status BadInput(const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(parts...));
}

// A limit was reached, or would be: exit status 3.
template <class... Parts>
absl::Status OverLimit(const Parts&... parts) {
  return absl::ResourceExhaustedError(absl::StrCat(parts...));
}

// A result did not pass its check: exit status 1.
template <class... Parts>
absl::Status CheckFailed(const Parts&... parts) {
  return absl::InternalError(absl::StrCat(parts...));
}

// The same error, with the place where it happened in front.
inline absl::Status At(const std::string& place, const absl::Status& status) {
  return status.ok() ? status
                     : absl::Status(status.code(), absl::StrCat(place, ": ", status.message()));
}

}  // namespace taquin
