/* The names that the shared files take in this thorn. Their functions keep theirs. */
#ifndef PUNCTURED_THORN_NAMES_H
#define PUNCTURED_THORN_NAMES_H

#define PUNCTURED_REPLACES "TwoPunctures"

#endif
