/* The static library links beside another one that was written in Rust, and both work. */
#include <blend.h>

#include <stdbool.h>
#include <string.h>

bool neighbor_catches_a_panic(void);

int main(void) {
    const bool has_refused = blend_state_needs(NULL, NULL) == BLEND_ERROR_NULL_POINTER &&
                             strstr(blend_last_error(), "null pointer");
    return has_refused && neighbor_catches_a_panic() ? 0 : 1;
}
