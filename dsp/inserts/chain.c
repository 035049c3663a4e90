#include "dsp/inserts/chain.h"

#include <string.h>

/* Returns the chain's count if the chain lacks that kind. */
REALTIME static size_t index_of(const Chain *chain, InsertKind kind)
{
    size_t index = 0;
    while (index < chain->count && chain->kinds[index] != kind) {
        index++;
    }
    return index;
}

REALTIME static bool contains(const Chain *chain, InsertKind kind)
{
    return index_of(chain, kind) < chain->count;
}

REALTIME static void add(Chain *chain, size_t index, InsertKind kind)
{
    for (size_t i = chain->count; i > index; i--) {
        chain->kinds[i] = chain->kinds[i - 1];
    }
    chain->kinds[index] = kind;
    chain->count++;
}

REALTIME Chain chain_of(const RackSettings *settings)
{
    Chain chain = {0};
    for (size_t i = 0; i < MAX_INSERTS; i++) {
        const double setting = settings->chain[i];
        const bool is_insert = setting >= INSERT_NONE + 1 && setting < INSERT_END;
        if (!is_insert) {
            break;
        }
        if (!contains(&chain, (InsertKind)setting)) {
            add(&chain, chain.count, (InsertKind)setting);
        }
    }
    return chain;
}

REALTIME void chain_remove(Chain *chain, size_t index)
{
    chain->count--;
    memmove(chain->kinds + index, chain->kinds + index + 1,
            (chain->count - index) * sizeof(InsertKind));
}

/* A subsequence is a set of inserts that are in the same order in two chains. */
typedef struct {
    KindSet kinds;
    float weight;
} Subsequence;

/* Returns the heaviest common subsequence of the two chains. The number of inserts weighs more than
 * their levels. The levels break a tie the same way in every tick, because an insert that loses a
 * tie is fainter in the next tick. */
REALTIME static KindSet best_subsequence(const Chain *chain, const Chain *wanted,
                                         const float *levels)
{
    Subsequence ending_at[MAX_INSERTS] = {0}; /* There is one for each index in `wanted`. */
    Subsequence best = {0};
    for (size_t i = 0; i < chain->count; i++) {
        const InsertKind kind = chain->kinds[i];
        const size_t index = index_of(wanted, kind);
        if (index == wanted->count) {
            continue;
        }
        Subsequence subsequence = {0};
        for (size_t earlier = 0; earlier < index; earlier++) {
            if (ending_at[earlier].weight > subsequence.weight) {
                subsequence = ending_at[earlier];
            }
        }
        subsequence.kinds.has[kind] = true;
        subsequence.weight += (float)MAX_INSERTS + levels[kind];
        ending_at[index] = subsequence;
        if (subsequence.weight > best.weight) {
            best = subsequence;
        }
    }
    return best.kinds;
}

REALTIME KindSet chain_approach(Chain *chain, const Chain *wanted, const float *levels)
{
    KindSet in_order = best_subsequence(chain, wanted, levels);
    size_t next_index = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        const InsertKind kind = wanted->kinds[i];
        if (!contains(chain, kind)) {
            add(chain, next_index, kind);
            in_order.has[kind] = true;
        }
        if (in_order.has[kind]) {
            next_index = index_of(chain, kind) + 1;
        }
    }
    return in_order;
}
