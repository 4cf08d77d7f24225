/* A program that links the library keeps its own C library's mathematics. Rust's runtime has
 * functions of the same names, which set no errno and assume rounding to nearest. */
#include "support.h"

#include <errno.h>
#include <fenv.h>
#include <math.h>

/* Through these, the compiler can neither fold a call nor use an instruction in its place. */
static double (*const volatile host_sqrt)(double) = sqrt;
static double (*const volatile host_round)(double) = round;

int main(void) {
    blend_blender_free(new_blender(crossfade(), RGBA8));

    errno = 0;
    const double root = host_sqrt(-1);
    CHECK(root != root && errno == EDOM);
    CHECK(fesetround(FE_DOWNWARD) == 0);
    CHECK(host_round(2.5) == 3);
    return 0;
}
