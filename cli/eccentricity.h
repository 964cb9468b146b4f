/* punctured eccentricity: fits the track of an evolution, and corrects the request's momenta. */
#ifndef CLI_ECCENTRICITY_H
#define CLI_ECCENTRICITY_H

int command_eccentricity(int argc, char **argv);

#endif
