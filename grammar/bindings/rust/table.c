/* Reads the parse table of src/parser.c, whose layout is given by the header generated with it. */

#include <string.h>

#include "tree_sitter/parser.h"

const TSLanguage *tree_sitter_typespec(void);

enum { REFUSE, SHIFT, REDUCE, ACCEPT };

typedef struct {
  uint16_t kind;
  uint16_t target;
  uint16_t count;
} Action;

/* The generated table gives most states a short row, which has to be searched: groups of symbols,
   each after its value and its size. This makes a copy of the language in which every state has a
   full row. The copy is never freed. */
const TSLanguage *tsp_unions_grammar_expand(void) {
  const TSLanguage *packed = tree_sitter_typespec();
  size_t width = packed->symbol_count;
  TSLanguage *expanded = malloc(sizeof(TSLanguage));
  uint16_t *rows = calloc(packed->state_count * width, sizeof(uint16_t));
  if (!expanded || !rows) abort();

  memcpy(rows, packed->parse_table, packed->large_state_count * width * sizeof(uint16_t));
  for (uint32_t state = packed->large_state_count; state < packed->state_count; state++) {
    uint32_t start = packed->small_parse_table_map[state - packed->large_state_count];
    const uint16_t *row = &packed->small_parse_table[start];
    for (uint16_t groups = *row++; groups > 0; groups--) {
      uint16_t value = *row++;
      for (uint16_t symbols = *row++; symbols > 0; symbols--) rows[state * width + *row++] = value;
    }
  }
  *expanded = *packed;
  expanded->parse_table = rows;
  expanded->large_state_count = packed->state_count;
  return expanded;
}

/* The language has to be an expanded one. */
Action tsp_unions_grammar_action(const TSLanguage *language, uint16_t state, uint16_t symbol) {
  const Action refuse = {REFUSE, 0, 0};
  if (state >= language->state_count || symbol >= language->symbol_count) return refuse;
  uint16_t value = language->parse_table[state * language->symbol_count + symbol];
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
