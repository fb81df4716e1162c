#pragma once

namespace taquin {

class Cluster;

// The whole of the program `taquin`. `cluster` is null unless this is rank 0 of several.
int RunTaquin(int argc, char** argv, Cluster* cluster);

}  // namespace taquin
