/* Reads a file of `left right time` rows, for the example and the benchmark. */
#ifndef SGRAPP_BINDINGS_C_ROWS_H
#define SGRAPP_BINDINGS_C_ROWS_H

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    FILE *file;
    char *line;
    size_t capacity;
    size_t line_number;
} rows;

typedef struct {
    uint64_t left, right;
    int64_t time;
} row;

static inline void fail(const char *subject, const char *cause) {
    fprintf(stderr, "%s: %s\n", subject, cause);
    exit(1);
}

static inline rows open_rows(const char *path) {
    rows input = {path, fopen(path, "r"), NULL, 0, 0};
    if (!input.file) fail(path, strerror(errno));
    return input;
}

static inline char *skip_space(char *text) {
    while (isspace((unsigned char)*text)) text++;
    return text;
}

/* Not scanf, which would let a negative id wrap round and a large one saturate. */
static inline bool parse_row(char *text, row *parsed) {
    uint64_t *ids[] = {&parsed->left, &parsed->right};
    errno = 0;
    for (int side = 0; side < 2; side++) {
        text = skip_space(text);
        if (!isdigit((unsigned char)*text)) return false;
        *ids[side] = strtoumax(text, &text, 10);
        if (!isspace((unsigned char)*text)) return false;
    }
    char *end;
    parsed->time = strtoimax(text, &end, 10);
    return errno == 0 && end != text && *skip_space(end) == '\0';
}

/* Gives false, and closes the file, after the last row. Blank lines are skipped. */
static inline bool next_row(rows *input, row *next) {
    while (getline(&input->line, &input->capacity, input->file) >= 0) {
        input->line_number++;
        if (*skip_space(input->line) == '\0') continue;
        if (parse_row(input->line, next)) return true;
        fprintf(stderr, "%s:%zu: expected `left right time`\n", input->path, input->line_number);
        exit(1);
    }
    if (!feof(input->file)) fail(input->path, strerror(errno));
    free(input->line);
    fclose(input->file);
    return false;
}

#endif
