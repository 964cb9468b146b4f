/* punctured info: what a solution file holds. */
#ifndef CLI_INFO_H
#define CLI_INFO_H

int command_info(int argc, char **argv);

#endif
