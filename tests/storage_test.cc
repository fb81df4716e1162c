#include "engine/storage/cache.h"
#include "fsmgen/generate.h"
#include "fsmgen/level_store.h"
#include "tests/support.h"

namespace taquin {
namespace {

TEST(MachineFile, KeepsEverything) {
  const TemporaryFolder folder;
  const Machine& machine = TestMachine({4, 3}, 10);
  ASSERT_TRUE(machine.Save(folder.path() / "m").ok());
  const Machine loaded = Machine::Load(folder.path() / "m").value();
  EXPECT_EQ(loaded.info().spec, machine.info().spec);
  EXPECT_EQ(loaded.info().states, machine.info().states);
  EXPECT_TRUE(std::ranges::equal(loaded.table(), machine.table()));
  EXPECT_TRUE(std::ranges::equal(loaded.words(), machine.words()));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(MachineFile, RefusesEveryTruncationAndEveryAlteredByte) {
  const TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "m";
  ASSERT_TRUE(TestMachine({3, 3}, 6).Save(path).ok());
  const std::string whole = ReadBytes(path);
  for (size_t index = 0; index < whole.size(); ++index) {
    WriteBytes(path, whole.substr(0, index));
    EXPECT_THAT(MessageOf(Machine::Load(path).status()), testing::HasSubstr("truncated"));
    std::string altered = whole;
    altered[index] ^= 0x10;
    WriteBytes(path, altered);
    EXPECT_THAT(MessageOf(Machine::Load(path).status()), testing::StartsWith(path.string()));
  }
}

TEST(Cache, BuildsADamagedOrMisnamedMachineAgain) {
  const TemporaryFolder folder;
  const Cache cache(folder.path());
  const MachineSpec spec = {{3, 3}, 8};
  const uint64_t hash = CachedMachine(spec, cache).value().Hash();
  const std::filesystem::path path = cache.PathOf(MachineFileName(spec));
  WriteBytes(path, ReadBytes(path).substr(0, 200));
  EXPECT_EQ(CachedMachine(spec, cache).value().Hash(), hash);
  ASSERT_TRUE(TestMachine({3, 3}, 6).Save(path).ok());
  EXPECT_EQ(CachedMachine(spec, cache).value().Hash(), hash);
  EXPECT_EQ(Machine::Load(path).value().Hash(), hash);
}

TEST(Cache, StillBuildsWhereItCannotWrite) {
  const TemporaryFolder folder;
  WriteBytes(folder.path() / "file", "");
  EXPECT_EQ(
      CachedMachine({{3, 3}, 2}, Cache(folder.path() / "file" / "cache")).value().words().size(),
      4U);
}

}  // namespace
}  // namespace taquin
