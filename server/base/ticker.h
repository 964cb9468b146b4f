/* A thread that calls one function again and again: when its time is up, or when it is poked. */
#ifndef SERVER_BASE_TICKER_H
#define SERVER_BASE_TICKER_H

typedef struct ticker ticker;

/* Returns the seconds until it wants to be called again. */
typedef double ticker_fn(void *context);

/* The first call follows the first poke. Returns NULL if no thread can be made. */
ticker *ticker_create(ticker_fn *tick, void *context);

/* Makes sure that a call starts after this one. */
void ticker_poke(ticker *t);

/* Waits for a call in progress and makes no more. Pokes stay harmless. Both accept NULL. */
void ticker_stop(ticker *t);
void ticker_free(ticker *t);

#endif
