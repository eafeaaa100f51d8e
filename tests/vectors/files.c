/* Reads the vectors' files, and compares or rewrites the expected ones. */
#include "vectors.h"

bool rewriting = false;

static FILE *open_file(const char *folder, const char *stem, const char *suffix, const char *mode) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s/%s%s", VECTORS_DIR, folder, stem, suffix);
    FILE *file = fopen(path, mode);
    if (!file) fail_msg("cannot open %s", path);
    return file;
}

FILE *open_table(const char *folder, const char *stem) {
    FILE *file = open_file(folder, stem, ".tsv", "r");
    char header[256];
    assert_non_null(fgets(header, sizeof header, file));
    return file;
}

void read_records(const char *stem, records *stream) {
    FILE *file = open_table("records", stem);
    size_t i = 0;
    while (i < MAX_RECORDS &&
           fscanf(file, "%" SCNu64 "%" SCNu64 "%" SCNd64 "%" SCNu8, &stream->lefts[i],
                  &stream->rights[i], &stream->times[i], &stream->ops[i]) == 4) {
        i++;
    }
    assert_true(feof(file));
    stream->count = i;
    fclose(file);
}

char *read_expected(const char *name, const char *suffix, size_t *size) {
    FILE *file = open_file("expected", name, suffix, "rb");
    output copy;
    begin_output(&copy);
    for (int byte; (byte = fgetc(file)) != EOF;) fputc(byte, copy.file);
    fclose(copy.file);
    fclose(file);
    *size = copy.size;
    return copy.bytes;
}

FILE *begin_output(output *actual) {
    actual->file = open_memstream(&actual->bytes, &actual->size);
    assert_non_null(actual->file);
    return actual->file;
}

void end_output(output *actual, const char *name, const char *suffix) {
    assert_int_equal(fclose(actual->file), 0);
    if (rewriting) {
        FILE *file = open_file("expected", name, suffix, "wb");
        assert_int_equal(fwrite(actual->bytes, 1, actual->size, file), actual->size);
        assert_int_equal(fclose(file), 0);
    }
    size_t size;
    char *expected = read_expected(name, suffix, &size);
    bool same = size == actual->size && memcmp(expected, actual->bytes, size) == 0;
    free(expected);
    free(actual->bytes);
    if (!same) fail_msg("expected/%s%s differs: rewrite the vectors to see how", name, suffix);
}
