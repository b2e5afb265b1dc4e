// SPDX-License-Identifier: GPL-2.0-only

// Gives each file of a unit its own version of the two names that many files define by convention:
// that of ns-3's log component, and that of the constant which registers an entry. See unity.cmake.

#ifndef COOP_UNITY_NAMES_H
#define COOP_UNITY_NAMES_H

#define COOP_PASTE(name, id) name##id
#define COOP_OF_FILE(name, id) COOP_PASTE(name, id)
#define g_log COOP_OF_FILE(g_log_, COOP_FILE_ID)
#define g_registered COOP_OF_FILE(g_registered_, COOP_FILE_ID)

#endif // COOP_UNITY_NAMES_H
