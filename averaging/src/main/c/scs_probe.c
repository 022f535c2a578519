/* Run while building: prints the installed SCS's version, and tells by its exit code whether we can use it. */
#include <stdio.h>

#include "scs_layout.h"

enum { USABLE = 0, OTHER_TYPES = 10, NO_SEMIDEFINITE_CONE = 11 };

/* Sets up "minimise x such that x I is semidefinite", which an SCS without LAPACK refuses. */
static int has_semidefinite_cone(void) {
  scs_float values[] = {-1, -1}, b[] = {0, 0, 0}, c[] = {1};
  scs_int rows[] = {0, 2}, column_starts[] = {0, 2}, order = 2;
  ScsMatrix a = {.x = values, .i = rows, .p = column_starts, .m = 3, .n = 1};
  ScsData data = {.m = 3, .n = 1, .A = &a, .b = b, .c = c};
  ROOMY(ScsCone) cone = {{0}};
  ROOMY(ScsSettings) settings = {{0}};
  cone.value.s = &order;
  cone.value.ssize = 1;
  scs_set_default_settings(&settings.value);
  settings.value.verbose = 0;
  return scs_init(&data, &cone.value, &settings.value) != NULL;
}

int main(void) {
  if (!layout_matches()) return OTHER_TYPES;
  if (!has_semidefinite_cone()) return NO_SEMIDEFINITE_CONE;
  puts(scs_version());
  return USABLE;
}
