/* Waiting for the signal to stop. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

/* Call it on the main thread, before starting others. From then on SIGTERM and SIGINT are kept for
 * signals_wait, and a closed socket is an error rather than a signal. */
void signals_prepare(void);

/* On the main thread: returns SIGTERM or SIGINT when one has come. */
int signals_wait(void);

#endif
