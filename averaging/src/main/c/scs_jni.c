/*
 * The native half of ScsLibrary: one call that checks a cone program, copies it, solves it and frees it all.
 * No native pointer outlives the call.
 */
#define _DEFAULT_SOURCE /* for on_exit */

#include <jni.h>
#include <math.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "scs_layout.h"

/* As in ScsLibrary. */
enum { FINISHED = 0, MALFORMED = 1, CANCELLED = 2, OUT_OF_MEMORY = 3, FAILED = 4 };

/* The order whose square still fits LAPACK's 32-bit integers. */
#define MAX_ORDER 46340

typedef struct {
  ScsMatrix a;
  ScsData data;
  ROOMY(ScsCone) cone;
  ROOMY(ScsSettings) settings;
  ROOMY(ScsInfo) info;
  ScsSolution solution;
} Program;

/* The way back to Java for the solve that this thread is in. */
typedef struct {
  JNIEnv *env;
  jclass library;
  jmethodID is_cancelled;
  jmp_buf on_cancel;
} Caller;

static _Thread_local Caller *caller;

static atomic_int running_solves;

/*
 * The JVM may exit during a solve, as on Ctrl-C. OpenBLAS's destructor would then unmap the buffers in use, and
 * crash or hang, so in that one case we leave before the libraries' destructors run.
 */
static void skip_destructors_if_solving(int status, void *unused) {
  (void)unused;
  if (running_solves == 0) return;
  fflush(NULL);
  _exit(status);
}

__attribute__((constructor)) static void on_load(void) {
  on_exit(skip_destructors_if_solving, NULL);
}

/*
 * SCS calls the next three to take over SIGINT and to poll it. The dynamic linker finds ours before SCS's own,
 * so the JVM keeps its handler and the poll becomes a look at the Java thread's interrupt flag.
 */
JNIEXPORT void scs_start_interrupt_listener(void) {}

JNIEXPORT void scs_end_interrupt_listener(void) {}

JNIEXPORT int scs_is_interrupted(void) {
  if (!caller) return 0;
  JNIEnv *env = caller->env;
  jboolean cancelled = (*env)->CallStaticBooleanMethod(env, caller->library, caller->is_cancelled);
  /* Answering yes would make SCS print. Between iterations all its memory is in the workspace, so we may leave. */
  if ((*env)->ExceptionCheck(env) || cancelled) longjmp(caller->on_cancel, 1);
  return 0;
}

static jsize length(JNIEnv *env, jarray array) {
  return array ? (*env)->GetArrayLength(env, array) : 0;
}

static scs_float *copy_floats(JNIEnv *env, jdoubleArray array) {
  scs_float *copy = calloc(length(env, array), sizeof *copy);
  if (copy) (*env)->GetDoubleArrayRegion(env, array, 0, length(env, array), copy);
  return copy;
}

/* Element by element, since scs_int has 32 or 64 bits. */
static scs_int *copy_ints(JNIEnv *env, jintArray array) {
  jsize count = length(env, array);
  jint *narrow = calloc(count, sizeof *narrow);
  scs_int *copy = narrow ? calloc(count, sizeof *copy) : NULL;
  if (copy) {
    (*env)->GetIntArrayRegion(env, array, 0, count, narrow);
    for (jsize k = 0; k < count; k++) copy[k] = narrow[k];
  }
  free(narrow);
  return copy;
}

static int all_finite(const scs_float *values, scs_int count) {
  for (scs_int k = 0; k < count; k++) {
    if (!isfinite(values[k])) return 0;
  }
  return 1;
}

static int is_compressed_by_column(const ScsMatrix *a, scs_int entries) {
  if (a->p[0] != 0 || a->p[a->n] != entries) return 0;
  for (scs_int column = 0; column < a->n; column++) {
    if (a->p[column + 1] <= a->p[column] || a->p[column + 1] > entries) return 0;
    scs_int previous_row = -1;
    for (scs_int k = a->p[column]; k < a->p[column + 1]; k++) {
      if (a->i[k] <= previous_row || a->i[k] >= a->m) return 0;
      previous_row = a->i[k];
    }
  }
  return 1;
}

static int cones_cover(const ScsCone *cone, scs_int rows) {
  long long covered = cone->z;
  for (scs_int k = 0; k < cone->ssize; k++) {
    if (cone->s[k] < 1 || cone->s[k] > MAX_ORDER) return 0;
    covered += (long long)cone->s[k] * (cone->s[k] + 1) / 2;
  }
  return cone->z >= 0 && covered == rows;
}

static int is_well_formed(const Program *p, scs_int entries) {
  const ScsSettings *s = &p->settings.value;
  return is_compressed_by_column(&p->a, entries) && cones_cover(&p->cone.value, p->a.m) &&
         all_finite(p->a.x, entries) && all_finite(p->data.b, p->a.m) && all_finite(p->data.c, p->a.n) &&
         isfinite(s->eps_abs + s->eps_rel + s->eps_infeas + s->time_limit_secs) && s->eps_abs >= 0 &&
         s->eps_rel >= 0 && s->eps_infeas >= 0 && s->time_limit_secs >= 0 && s->max_iters > 0;
}

static int is_allocated(const Program *p) {
  return p->a.p && p->a.i && p->a.x && p->data.b && p->data.c && p->cone.value.s && p->solution.x &&
         p->solution.y && p->solution.s;
}

static void release(Program *p) {
  void *arrays[] = {p->a.p, p->a.i, p->a.x, p->data.b, p->data.c, p->cone.value.s,
                    p->solution.x, p->solution.y, p->solution.s};
  for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) free(arrays[k]);
}

static jint iterate(ScsWork *work, Program *p) {
  if (setjmp(caller->on_cancel)) return CANCELLED;
  scs_int status = scs_solve(work, &p->solution, &p->info.value, 0);
  return status == SCS_FAILED || status == SCS_SIGINT ? FAILED : FINISHED;
}

static jint run(JNIEnv *env, jclass library, Program *p) {
  Caller self = {.env = env, .library = library};
  self.is_cancelled = (*env)->GetStaticMethodID(env, library, "isCancelled", "()Z");
  if (!self.is_cancelled) return FAILED;
  ScsWork *work = scs_init(&p->data, &p->cone.value, &p->settings.value);
  if (!work) return FAILED;
  caller = &self;
  jint outcome = iterate(work, p);
  caller = NULL;
  scs_finish(work);
  return outcome;
}

/* SCS may have been replaced since this file was compiled, and its structs change between releases. */
JNIEXPORT jboolean JNICALL Java_org_rotacert_averaging_internal_conic_ScsLibrary_isAsCompiledFor(
    JNIEnv *env, jclass library) {
  (void)env, (void)library;
  return strcmp(scs_version(), COMPILED_FOR_VERSION) == 0 && layout_matches();
}

JNIEXPORT jint JNICALL Java_org_rotacert_averaging_internal_conic_ScsLibrary_solveInto(
    JNIEnv *env, jclass library, jintArray column_starts, jintArray rows, jdoubleArray values, jdoubleArray b,
    jdoubleArray c, jint equalities, jintArray orders, jdouble eps_abs, jdouble eps_rel, jdouble eps_infeas,
    jint max_iterations, jdouble seconds, jdoubleArray x, jdoubleArray y) {
  jsize m = length(env, b), n = length(env, c), entries = length(env, values);
  if (m < 1 || n < 1 || entries < 1 || length(env, orders) < 1 || length(env, column_starts) - 1 != n ||
      length(env, rows) != entries || length(env, x) != n || length(env, y) != m) {
    return MALFORMED;
  }

  Program p;
  memset(&p, 0, sizeof p);
  p.a = (ScsMatrix){
      .x = copy_floats(env, values), .i = copy_ints(env, rows), .p = copy_ints(env, column_starts), .m = m, .n = n};
  p.data = (ScsData){.m = m, .n = n, .A = &p.a, .b = copy_floats(env, b), .c = copy_floats(env, c)};
  p.cone.value.z = equalities;
  p.cone.value.s = copy_ints(env, orders);
  p.cone.value.ssize = length(env, orders);
  p.solution.x = calloc(n, sizeof(scs_float));
  p.solution.y = calloc(m, sizeof(scs_float));
  p.solution.s = calloc(m, sizeof(scs_float));

  ScsSettings *settings = &p.settings.value;
  scs_set_default_settings(settings);
  settings->verbose = 0;
  settings->eps_abs = eps_abs;
  settings->eps_rel = eps_rel;
  settings->eps_infeas = eps_infeas;
  settings->max_iters = max_iterations;
  settings->time_limit_secs = seconds;

  running_solves++;
  jint outcome = !is_allocated(&p) ? OUT_OF_MEMORY : !is_well_formed(&p, entries) ? MALFORMED : run(env, library, &p);
  running_solves--;
  if (outcome == FINISHED) {
    (*env)->SetDoubleArrayRegion(env, x, 0, n, p.solution.x);
    (*env)->SetDoubleArrayRegion(env, y, 0, m, p.solution.y);
  }
  release(&p);
  return outcome;
}
