/* Reads the parse table of src/parser.c, whose layout is given by the header generated with it. */

#include "tree_sitter/parser.h"

const TSLanguage *tree_sitter_typespec(void);

enum { REFUSE, SHIFT, REDUCE, ACCEPT };

typedef struct {
  uint16_t kind;
  uint16_t target;
  uint16_t count;
} Action;

/* Most states have a short row: groups of symbols, each after its value and its size. */
static uint16_t cell(const TSLanguage *language, uint16_t state, uint16_t symbol) {
  if (state < language->large_state_count) {
    return language->parse_table[state * language->symbol_count + symbol];
  }
  uint32_t start = language->small_parse_table_map[state - language->large_state_count];
  const uint16_t *row = &language->small_parse_table[start];
  for (uint16_t groups = *row++; groups > 0; groups--) {
    uint16_t value = *row++;
    for (uint16_t symbols = *row++; symbols > 0; symbols--) {
      if (*row++ == symbol) return value;
    }
  }
  return 0;
}

Action tsp_unions_grammar_action(uint16_t state, uint16_t symbol) {
  const TSLanguage *language = tree_sitter_typespec();
  const Action refuse = {REFUSE, 0, 0};
  if (state >= language->state_count || symbol >= language->symbol_count) return refuse;
  uint16_t value = cell(language, state, symbol);
  if (value == 0) return refuse;
  if (symbol >= language->token_count) return (Action){SHIFT, value, 0};

  /* The grammar declares no conflicts, so there is one action to take. A shift that is marked as a
     repetition only tells the incremental parser what it may use again. */
  const TSParseActionEntry *entry = &language->parse_actions[value];
  for (unsigned index = 1; index <= entry->entry.count; index++) {
    TSParseAction action = entry[index].action;
    if (action.type == TSParseActionTypeAccept) return (Action){ACCEPT, 0, 0};
    if (action.type == TSParseActionTypeReduce) {
      return (Action){REDUCE, action.reduce.symbol, action.reduce.child_count};
    }
    if (action.type == TSParseActionTypeShift && !action.shift.repetition) {
      return (Action){SHIFT, action.shift.extra ? state : action.shift.state, 0};
    }
  }
  return refuse;
}
