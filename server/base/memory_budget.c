#include "base/memory_budget.h"

#include "base/clock.h"

void memory_budget_init(memory_budget *budget, uint64_t total)
{
    *budget = (memory_budget){.total = total, .lock = PTHREAD_MUTEX_INITIALIZER};
    clock_condition_init(&budget->changed);
}

void memory_budget_destroy(memory_budget *budget)
{
    pthread_cond_destroy(&budget->changed);
    pthread_mutex_destroy(&budget->lock);
}

uint64_t memory_budget_new_place(memory_budget *budget)
{
    pthread_mutex_lock(&budget->lock);
    const uint64_t place = ++budget->last_place;
    pthread_mutex_unlock(&budget->lock);
    return place;
}

/* Call this and the next two with the lock held. */
static uint64_t room_at(const memory_budget *budget, uint64_t place)
{
    uint64_t room = budget->total;
    for (const memory_claim *each = budget->claims; each && each->place < place;
         each = each->next) {
        room -= each->must_give_way ? 0 : each->need;
    }
    return room;
}

/* Follows each rise of a need, so that the needs of the claims that stay never pass the total. */
static void share_out(memory_budget *budget)
{
    uint64_t room = budget->total;
    for (memory_claim *each = budget->claims; each; each = each->next) {
        each->must_give_way = each->must_give_way || each->need > room;
        room -= each->must_give_way ? 0 : each->need;
    }
    pthread_cond_broadcast(&budget->changed);
}

static uint64_t held_by_others(const memory_claim *claim)
{
    uint64_t held = 0;
    for (const memory_claim *each = claim->budget->claims; each; each = each->next) {
        held += each == claim ? 0 : each->held;
    }
    return held;
}

uint64_t memory_budget_room(memory_budget *budget, uint64_t place)
{
    pthread_mutex_lock(&budget->lock);
    const uint64_t room = room_at(budget, place);
    pthread_mutex_unlock(&budget->lock);
    return room;
}

bool memory_budget_await(memory_budget *budget, const memory_claim *claim, double seconds)
{
    const double deadline = clock_steady() + seconds;
    pthread_mutex_lock(&budget->lock);
    while (room_at(budget, claim->place) < claim->need && clock_steady() < deadline) {
        clock_wait_until(&budget->changed, &budget->lock, deadline);
    }
    const bool fits = room_at(budget, claim->place) >= claim->need;
    pthread_mutex_unlock(&budget->lock);
    return fits;
}

void memory_claim_begin(memory_claim *claim, memory_budget *budget)
{
    pthread_mutex_lock(&budget->lock);
    memory_claim **link = &budget->claims;
    while (*link && (*link)->place < claim->place) {
        link = &(*link)->next;
    }
    claim->budget = budget;
    claim->held = 0;
    claim->must_give_way = false;
    claim->next = *link;
    *link = claim;
    share_out(budget);
    pthread_mutex_unlock(&budget->lock);
}

bool memory_claim_keep(memory_claim *claim, uint64_t bytes)
{
    memory_budget *budget = claim->budget;
    pthread_mutex_lock(&budget->lock);
    if (bytes > claim->need) {
        claim->need = bytes;
        share_out(budget);
    }
    while (!claim->must_give_way && claim->held < claim->need) {
        if (held_by_others(claim) + claim->need <= budget->total) {
            claim->held = claim->need;
        } else {
            pthread_cond_wait(&budget->changed, &budget->lock);
        }
    }
    const bool kept = !claim->must_give_way;
    pthread_mutex_unlock(&budget->lock);
    return kept;
}

bool memory_claim_end(memory_claim *claim)
{
    memory_budget *budget = claim->budget;
    pthread_mutex_lock(&budget->lock);
    memory_claim **link = &budget->claims;
    while (*link != claim) {
        link = &(*link)->next;
    }
    *link = claim->next;
    pthread_cond_broadcast(&budget->changed);
    pthread_mutex_unlock(&budget->lock);
    return claim->must_give_way;
}
