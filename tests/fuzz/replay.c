/* Runs a fuzz target on the files that it is given, with any compiler. */
#include "cli/user_files.h"
#include "fuzz.h"

#include <string.h>

int main(int argc, char **argv)
{
    require(argc > 1, "there are inputs to replay");
    for (int i = 1; i < argc; i++) {
        input_file file;
        require(input_file_read(&file, argv[i], SIZE_MAX), "the input can be read");
        uint8_t *copy = malloc(file.size + !file.size); /* so that a sanitizer sees its end */
        require(copy != NULL, "there is memory");
        LLVMFuzzerTestOneInput(memcpy(copy, file.bytes, file.size), file.size);
        free(copy);
        input_file_close(&file);
    }
    printf("%s: replayed %d inputs\n", argv[0], argc - 1);
    return 0;
}
