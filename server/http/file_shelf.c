#include "http/file_shelf.h"

#include "formats/documents/solution_id.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ROWS = 1024,
    PLACES_PER_ROW = 4,
    PLACES = ROWS * PLACES_PER_ROW,
    LEAST_FILES = 4 /* no file may take more than this share of the capacity */
};

typedef struct place {
    char id[SOLUTION_ID_SIZE];
    int64_t stored_at;
    uint64_t last_use;
    shelved_file *file; /* NULL if it has only been offered */
} place;

struct file_shelf {
    pthread_mutex_t lock;
    uint64_t capacity, size, uses;
    place places[PLACES];
};

unsigned solution_id_hash(const char *id)
{
    char digits[8];
    snprintf(digits, sizeof digits, "%.7s", id);
    return (unsigned)strtoul(digits, NULL, 16);
}

file_shelf *file_shelf_create(uint64_t capacity)
{
    file_shelf *shelf = calloc(1, sizeof *shelf);
    if (shelf) {
        pthread_mutex_init(&shelf->lock, NULL);
        shelf->capacity = capacity;
    }
    return shelf;
}

void shelved_file_release(void *file)
{
    shelved_file *held = file;
    if (held && --held->holders == 0) {
        free(held->part.bytes);
        free(held);
    }
}

static void clear(file_shelf *shelf, place *at)
{
    shelf->size -= at->file ? at->file->part.size : 0;
    shelved_file_release(at->file);
    *at = (place){0};
}

void file_shelf_free(file_shelf *shelf)
{
    if (shelf) {
        for (int i = 0; i < PLACES; i++) {
            clear(shelf, &shelf->places[i]);
        }
        pthread_mutex_destroy(&shelf->lock);
        free(shelf);
    }
}

/* The place that has this id, or else the one that it would take. */
static place *place_for(file_shelf *shelf, const char *id)
{
    place *row = &shelf->places[(size_t)(solution_id_hash(id) % ROWS) * PLACES_PER_ROW];
    place *oldest = row;
    for (place *each = row; each < row + PLACES_PER_ROW; each++) {
        if (strcmp(each->id, id) == 0) {
            return each;
        }
        oldest = each->last_use < oldest->last_use ? each : oldest;
    }
    return oldest;
}

static bool is_for(const place *at, const char *id, int64_t stored_at)
{
    return at->stored_at == stored_at && strcmp(at->id, id) == 0;
}

shelved_file *file_shelf_find(file_shelf *shelf, const char *id, int64_t stored_at)
{
    pthread_mutex_lock(&shelf->lock);
    place *at = place_for(shelf, id);
    shelved_file *file = is_for(at, id, stored_at) ? at->file : NULL;
    if (file) {
        file->holders++;
        at->last_use = ++shelf->uses;
    }
    pthread_mutex_unlock(&shelf->lock);
    return file;
}

static place *least_recently_used(file_shelf *shelf)
{
    place *oldest = NULL;
    for (place *each = shelf->places; each < shelf->places + PLACES; each++) {
        oldest = each->file && (!oldest || each->last_use < oldest->last_use) ? each : oldest;
    }
    return oldest;
}

static shelved_file *shelve(file_shelf *shelf, place *at, const cache_part *part)
{
    shelved_file *file = malloc(sizeof *file);
    if (!file) {
        return NULL;
    }
    for (place *oldest = NULL;
         shelf->size + part->size > shelf->capacity && (oldest = least_recently_used(shelf));) {
        clear(shelf, oldest);
    }
    *file = (shelved_file){.part = *part, .holders = 2};
    shelf->size += part->size;
    at->file = file;
    return file;
}

shelved_file *file_shelf_offer(file_shelf *shelf, const char *id, const cache_part *part)
{
    if (part->size > shelf->capacity / LEAST_FILES) {
        return NULL;
    }
    shelved_file *file = NULL;
    pthread_mutex_lock(&shelf->lock);
    place *at = place_for(shelf, id);
    if (!is_for(at, id, part->stored_at)) {
        clear(shelf, at);
        snprintf(at->id, sizeof at->id, "%s", id);
        at->stored_at = part->stored_at;
    } else if (!at->file) {
        file = shelve(shelf, at, part);
    }
    at->last_use = ++shelf->uses;
    pthread_mutex_unlock(&shelf->lock);
    return file;
}
