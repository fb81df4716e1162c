#pragma once

namespace taquin {

class Cluster;

// The main function of `taquin`. `cluster` is null unless this process is MPI rank 0 of several.
int RunTaquin(int argc, char** argv, Cluster* cluster);

}  // namespace taquin
