#pragma once

#include "engine/base/status.h"
#include "engine/permutation/vocabulary.h"

namespace taquin {

// Whether a text looks like facelets (sticker colours), valid or not: only long runs of letters.
bool ResemblesFacelets(const Facelets& facelets, const std::string& text);

// Parses a letter for each facelet. If every face has a fixed centre, the centre gives that face's
// letter; otherwise the letters are the names of the faces.
absl::StatusOr<Position> ParseFacelets(const Vocabulary& vocabulary, const std::string& text);
// `goal`, rotated as a whole until its centres have the same colours as the centres of `start`.
// Returns `goal` unchanged unless both texts are facelets in the same letters.
absl::StatusOr<std::string> HeldLike(const Vocabulary& vocabulary, const std::string& goal,
                                     const std::string& start);
// Whether a text names each piece by its faces, as Reid's "UF UR ... DBR" does.
bool IsPositional(const Vocabulary& vocabulary, const std::string& text);
std::string SpellFacelets(const Vocabulary& vocabulary, const Position& position);

}  // namespace taquin
