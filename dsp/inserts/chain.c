#include "dsp/inserts/chain.h"

#include <string.h>

/* The chain's count if it lacks that kind. */
REALTIME static size_t place_of(const Chain *chain, InsertKind kind)
{
    size_t place = 0;
    while (place < chain->count && chain->kinds[place] != kind) {
        place++;
    }
    return place;
}

REALTIME static bool contains(const Chain *chain, InsertKind kind)
{
    return place_of(chain, kind) < chain->count;
}

REALTIME static void add(Chain *chain, size_t place, InsertKind kind)
{
    for (size_t i = chain->count; i > place; i--) {
        chain->kinds[i] = chain->kinds[i - 1];
    }
    chain->kinds[place] = kind;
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

REALTIME void chain_remove(Chain *chain, size_t place)
{
    chain->count--;
    memmove(chain->kinds + place, chain->kinds + place + 1,
            (chain->count - place) * sizeof(InsertKind));
}

/* Some inserts that are in the same order in two chains. */
typedef struct {
    KindSet members;
    float worth;
} Agreement;

/* The heaviest common subsequence. Levels count for less than numbers do. They settle a tie the
 * same way on every tick, since an insert that has lost one is fainter on the next. */
REALTIME static KindSet best_agreement(const Chain *chain, const Chain *wanted, const float *levels)
{
    Agreement ending_at[MAX_INSERTS] = {0}; /* for each place in `wanted` */
    Agreement best = {0};
    for (size_t i = 0; i < chain->count; i++) {
        const InsertKind kind = chain->kinds[i];
        const size_t place = place_of(wanted, kind);
        if (place == wanted->count) {
            continue;
        }
        Agreement agreement = {0};
        for (size_t earlier = 0; earlier < place; earlier++) {
            if (ending_at[earlier].worth > agreement.worth) {
                agreement = ending_at[earlier];
            }
        }
        agreement.members.has[kind] = true;
        agreement.worth += (float)MAX_INSERTS + levels[kind];
        ending_at[place] = agreement;
        if (agreement.worth > best.worth) {
            best = agreement;
        }
    }
    return best.members;
}

REALTIME KindSet chain_approach(Chain *chain, const Chain *wanted, const float *levels)
{
    KindSet in_place = best_agreement(chain, wanted, levels);
    size_t next_place = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        const InsertKind kind = wanted->kinds[i];
        if (!contains(chain, kind)) {
            add(chain, next_place, kind);
            in_place.has[kind] = true;
        }
        if (in_place.has[kind]) {
            next_place = place_of(chain, kind) + 1;
        }
    }
    return in_place;
}
