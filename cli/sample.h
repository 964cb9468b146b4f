/* punctured sample: puts a solution file's fields on a grid or at points, without a server. */
#ifndef CLI_SAMPLE_H
#define CLI_SAMPLE_H

int command_sample(int argc, char **argv);

#endif
