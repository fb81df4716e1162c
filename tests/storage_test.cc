#include "engine/storage/cache.h"
#include "engine/tiles/heuristics/pattern/table_store.h"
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

class TableFile : public testing::Test {
 protected:
  void SetUp() override { ASSERT_TRUE(TableStore(cache_, {}).Get(spec_).ok()); }

  TemporaryFolder folder_;
  Cache cache_{folder_.path()};
  TableSpec spec_ = TableSpec::Canonical({3, 3}, 0b11111, 8).first;
  std::filesystem::path path_ = cache_.PathOf(spec_.FileName());
};

TEST_F(TableFile, GivesTheSameValuesMappedAsLoaded) {
  const PatternTable loaded = PatternTable::Load(path_).value();
  const PatternTable mapped = PatternTable::Map(path_).value();
  std::filesystem::remove(path_);  // as `tables clear` may, at any time
  EXPECT_TRUE(mapped.is_mapped());
  EXPECT_FALSE(loaded.is_mapped());
  EXPECT_EQ(mapped.Hash(), loaded.Hash());
  std::array cells = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  do {
    const std::span pattern = std::span(cells).first(5);
    ASSERT_EQ(mapped.Locate(pattern, cells[5]).value, loaded.Locate(pattern, cells[5]).value);
    std::reverse(cells.begin() + 6, cells.end());
  } while (std::ranges::next_permutation(cells).found);
}

TEST_F(TableFile, IsNotMappedIfCutShortOrAltered) {
  const std::string whole = ReadBytes(path_);
  for (size_t index = 0; index < whole.size(); index += 7) {
    WriteBytes(path_, whole.substr(0, index));
    EXPECT_THAT(MessageOf(PatternTable::Map(path_).status()), testing::HasSubstr("truncated"));
    std::string altered = whole;
    altered[index] ^= 0x10;
    WriteBytes(path_, altered);
    EXPECT_THAT(MessageOf(PatternTable::Map(path_).status()), testing::StartsWith(path_.string()));
  }
}

TEST_F(TableFile, IsMappedForSamplingAndLoadedForASearch) {
  TableStore store(cache_, {});
  ASSERT_TRUE(store.Provide("pool", {spec_}, {}, TableUse::kSampling).ok());
  EXPECT_TRUE(store.ForSampling()(spec_).value()->is_mapped());
  EXPECT_EQ(store.CostOf({spec_}, TableUse::kSampling).seconds, 0);
  EXPECT_GT(store.CostOf({spec_}).seconds, 0);
  const uint64_t hash = store.ForSampling()(spec_).value()->Hash();
  std::filesystem::remove(path_);  // The mapping serves, so there is nothing to read or build.
  EXPECT_EQ(store.CostOf({spec_}).to_build, 0);
  EXPECT_FALSE(store.Get(spec_).value()->is_mapped());
  EXPECT_EQ(store.Get(spec_).value()->Hash(), hash);
  EXPECT_FALSE(std::filesystem::exists(path_));
  EXPECT_FALSE(store.ForSampling()(spec_).value()->is_mapped());
}

TEST(Cache, BuildsADamagedOrMisnamedMachineAgain) {
  const TemporaryFolder folder;
  const Cache cache(folder.path());
  const MachineSpec spec = {{3, 3}, 8};
  const uint64_t hash = CachedMachine(spec, cache).value().Hash();
  const std::filesystem::path path = cache.PathOf(MachineRecipe{spec}.FileName());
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
