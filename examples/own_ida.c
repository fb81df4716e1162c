/* A 15-puzzle solver of your own, with a machine. It takes the 16 tiles, and its goal is 0 1 ... 15.
 *   fsmgen build --size 4x4 --depth 14 -o 4x4.fsm && fsmgen export 4x4.fsm --format c > fsm.h
 *   cc -std=c99 -O2 -I. own_ida.c */
#include <stdio.h>
#include <stdlib.h>

#include "fsm.h"

static int tiles[16];
static long long expanded, generated;

static int distance(int a, int b) { return abs(a / 4 - b / 4) + abs(a % 4 - b % 4); }

static int search(int blank, int estimate, int moves_left, int32_t state) {
  ++expanded;
  const int cells[4] = {blank - 4, blank + 4, blank - 1, blank + 1}; /* up, down, left, right */
  for (int move = 0; move < 4 && estimate > 0; ++move) {
    const int cell = cells[move], next = fsm_step(state, move);
    if (next == FSM_REJECT || cell < 0 || cell > 15 || distance(cell, blank) > 1) continue;
    ++generated;
    const int tile = tiles[cell], after = estimate + distance(blank, tile) - distance(cell, tile);
    tiles[blank] = tile;
    if (after < moves_left && search(cell, after, moves_left - 1, next)) return 1;
    tiles[cell] = tile;
  }
  return estimate == 0;
}

int main(int count, char** words) {
  int blank = 0, estimate = 0;
  if (count != 17) return fputs("give the 16 tiles of a solvable board\n", stderr), 2;
  for (int cell = 0; cell < 16; ++cell) {
    if ((tiles[cell] = atoi(words[cell + 1])) == 0) blank = cell;
    if (tiles[cell] != 0) estimate += distance(cell, tiles[cell]);
  }
  int bound = estimate;
  for (; !search(blank, estimate, bound, FSM_START); bound += 2)
    printf("to bound %d: %lld expanded, %lld generated\n", bound, expanded, generated);
  printf("%d moves\n", bound);
}
