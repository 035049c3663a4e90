/* Declares the files of the web page in page/, which tools/embed.py builds into the program. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *url_path; /* An example is /page/main.js. */
    const char *type;
    const unsigned char *data;
    size_t size;
} PageFile;

extern const PageFile page_files[];
extern const size_t page_file_count;
