/* Guards against an SCS library whose structs are not laid out as its installed header says. */
#ifndef ROTACERT_SCS_LAYOUT_H
#define ROTACERT_SCS_LAYOUT_H

#include <string.h>

#include <scs.h>

/* Some of SCS's build options append fields that the header hides; this gives them room. */
#define ROOMY(type) union { char room[4096]; type value; }

/*
 * Whether the library has the header's integer and float types. SCS's Makefile installs the same header
 * whatever they are, so we see whether its default settings land in the fields where we look for them.
 */
static int layout_matches(void) {
  ROOMY(ScsSettings) settings;
  memset(&settings, 0xff, sizeof settings);
  scs_set_default_settings(&settings.value);
  const ScsSettings *s = &settings.value;
  return sizeof(scs_float) == sizeof(double) && s->normalize == 1 && s->alpha > 0 && s->alpha < 2 &&
         s->warm_start == 0 && s->acceleration_interval > 0;
}

#endif
