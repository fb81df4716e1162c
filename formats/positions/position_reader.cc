#include "formats/positions/position_reader.h"

namespace taquin {

bool PositionReader::ReadSome() {
  if (document_) return document_->ReadSome();
  source_->Begin();
  document_ = OpenDocument(*source_, *matcher_);
  return true;
}

std::optional<Instance> PositionReader::Next() {
  do {
    if (matcher_->empty()) continue;
    if (std::optional<Instance> instance = matcher_->Release(MoreInputNow())) return instance;
  } while (ReadSome());
  matcher_->AddEnd();
  return matcher_->Release(false);
}

absl::StatusOr<WrittenPosition> PositionReader::OnlyPosition() {
  while (matcher_->size() < 2 && ReadSome()) continue;
  return matcher_->OnlyPosition();
}

}  // namespace taquin
