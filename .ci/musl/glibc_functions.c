/* What Debian's libstdc++, libgcc, GoogleTest and CMocka call in glibc, written with musl's calls.
 * No header declares these, so the project's own code cannot come to rely on them. */
#define _GNU_SOURCE
#include <link.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

/* Zero means that there may be other threads, which is always safe to assume. */
char __libc_single_threaded = 0;

size_t __strftime_l(char *text, size_t size, const char *format, const struct tm *time,
                    locale_t locale) {
    return strftime_l(text, size, format, time, locale);
}

/* The hardened forms of standard calls. `level` and `room` serve only the hardening. */

void __longjmp_chk(sigjmp_buf place, int value) { siglongjmp(place, value); }

int __vsnprintf_chk(char *text, size_t size, int level, size_t room, const char *format,
                    va_list values) {
    (void)level;
    return vsnprintf(text, size < room ? size : room, format, values);
}

int __snprintf_chk(char *text, size_t size, int level, size_t room, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const int length = __vsnprintf_chk(text, size, level, room, format, values);
    va_end(values);
    return length;
}

int __vfprintf_chk(FILE *file, int level, const char *format, va_list values) {
    (void)level;
    return vfprintf(file, format, values);
}

int __fprintf_chk(FILE *file, int level, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const int length = __vfprintf_chk(file, level, format, values);
    va_end(values);
    return length;
}

int __printf_chk(int level, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const int length = __vfprintf_chk(stdout, level, format, values);
    va_end(values);
    return length;
}

/* To throw an exception, libgcc asks for the unwinding tables of the file that holds an address.
 * This is the start of glibc's answer on x86-64, of which libgcc reads only `tables`. */
struct found_object {
    unsigned long long flags;
    void *start, *end, *link_map, *tables;
};

struct search {
    uintptr_t address;
    struct found_object *found;
};

static int look_in_file(struct dl_phdr_info *file, size_t size, void *context) {
    (void)size;
    const struct search *search = context;
    int holds_address = 0;
    search->found->tables = NULL;
    for (int at = 0; at < file->dlpi_phnum; ++at) {
        const Elf64_Phdr *segment = &file->dlpi_phdr[at];
        const uintptr_t start = file->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_GNU_EH_FRAME) search->found->tables = (void *)start;
        if (segment->p_type == PT_LOAD && search->address - start < segment->p_memsz) {
            holds_address = 1;
        }
    }
    return holds_address;
}

int _dl_find_object(void *address, struct found_object *found) {
    struct search search = {(uintptr_t)address, found};
    return dl_iterate_phdr(look_in_file, &search) ? 0 : -1;
}
