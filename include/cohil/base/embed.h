/*
 * Builds a file into the program, with a NUL after it: EMBED_FILE(name, "path") at file scope gives
 * `name` and EMBEDDED_SIZE(name). The path is relative to the checkout. The compiler does not see
 * the dependency, so name it in the folder's rules.mk.
 */
#pragma once

#include <stddef.h>

#define EMBED_FILE(name, path)                                                                     \
    __asm__(".pushsection .rodata\n.globl " #name ", " #name "_end\n.hidden " #name ", " #name     \
            "_end\n" #name ":\n.incbin \"" path "\"\n" #name "_end:\n.byte 0\n.popsection");       \
    extern const char(name)[], name##_end[]

#define EMBEDDED_SIZE(name) ((size_t)(name##_end - (name)))
