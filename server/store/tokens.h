/* Access tokens. Only their hashes are stored, and each check reads the database, so a change made
 * by another process takes effect at once. */
#ifndef STORE_TOKENS_H
#define STORE_TOKENS_H

#include "store/store.h"

enum {
    TOKEN_SIZE = 70,           /* "punc_", 64 hexadecimal digits and a NUL */
    SLURM_TOKEN_NAME_SIZE = 27 /* "punctured-", 16 hexadecimal digits and a NUL */
};

typedef enum role { ROLE_NONE, ROLE_READ, ROLE_SUBMIT, ROLE_ADMIN, ROLE_WORKER } role;

const char *role_name(role r);

/* ROLE_NONE if the name is unknown. */
role role_by_name(const char *name);

typedef struct identity {
    char name[STORE_NAME_SIZE];
    role role;
} identity;

/* Refuses the name of an owner or a worker if it is empty, too long or not one line of UTF-8. */
bool identity_check_name(const char *name, const char *field, problem_report *problem);

/* No two tokens in force have the same name. */
bool tokens_create(store *s, const char *name, role r, char token[TOKEN_SIZE],
                   problem_report *problem);
bool tokens_revoke(store *s, const char *name, problem_report *problem);

/* Sets *required if tokens_create has ever made one. The role is ROLE_NONE unless `token`, which
 * may be NULL, is in force. */
bool tokens_identify(store *s, const char *token, identity *who, bool *required,
                     problem_report *problem);

/* `revoked_at` is 0 for a token in force. */
typedef void token_visitor(void *context, const identity *who, int64_t created_at,
                           int64_t revoked_at);
bool tokens_list(store *s, token_visitor *visit, void *context, problem_report *problem);

/* The worker tokens that the daemon makes for its Slurm jobs, under random names. They do not close
 * an open daemon, and leave no trace once removed. The list is oldest first. */
bool tokens_create_for_slurm(store *s, char name[SLURM_TOKEN_NAME_SIZE], char token[TOKEN_SIZE],
                             problem_report *problem);
bool tokens_remove_for_slurm(store *s, const char *name, problem_report *problem);
bool tokens_list_for_slurm(store *s, void (*visit)(void *context, const char *name), void *context,
                           problem_report *problem);

#endif
