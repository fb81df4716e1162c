#pragma once

#include "engine/base/status.h"
#include "engine/permutation/vocabulary.h"

namespace taquin {

// Whether a text is meant as facelets, be it right or wrong: long runs of letters, and no more.
bool ResemblesFacelets(const Facelets& facelets, const std::string& text);

// A letter for each square. Where each face has a square that never moves, that one tells the
// face's letter; otherwise the letters are the faces' own.
absl::StatusOr<Position> ParseFacelets(const Vocabulary& vocabulary, const std::string& text);
// `goal`, turned as a whole until its centres have the colours that those of `start` have. It stays
// as it is unless both are facelets in the same letters.
absl::StatusOr<std::string> HeldLike(const Vocabulary& vocabulary, const std::string& goal,
                                     const std::string& start);
// Whether a text names each piece by its faces, as Reid's "UF UR ... DBR" does.
bool IsPositional(const Vocabulary& vocabulary, const std::string& text);
std::string SpellFacelets(const Vocabulary& vocabulary, const Position& position);

}  // namespace taquin
