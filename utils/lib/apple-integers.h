// SPDX-License-Identifier: GPL-2.0-only

// Replaces glibc's integer types with those of macOS, for the syntax check of utils/lint. There
// uint64_t and size_t are different types, so that std::min, for one, cannot take one of each.

#define _BITS_STDINT_INTN_H
#define _BITS_STDINT_UINTN_H

#include <bits/types.h>

typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef unsigned long long uint64_t;

#include <stdint.h>

#undef INT64_C
#undef UINT64_C
#undef __INT64_C
#undef __UINT64_C
#define INT64_C(number) number##LL
#define UINT64_C(number) number##ULL
#define __INT64_C(number) number##LL
#define __UINT64_C(number) number##ULL
