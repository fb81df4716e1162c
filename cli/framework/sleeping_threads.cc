// OpenMP's idle threads spin unless told otherwise, which slows a search whose cores are shared.
// GCC's runtime reads OMP_WAIT_POLICY in a constructor of its own. The programs link that runtime
// statically, so that the constructor below runs first.
#include <cstdlib>

namespace {

[[gnu::constructor(101)]] void LetIdleThreadsSleep() { setenv("OMP_WAIT_POLICY", "passive", 0); }

}  // namespace
