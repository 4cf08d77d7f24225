/* What the C tests share. A failed check prints its place and ends the program. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <blend.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define CHECK_OK(call) CHECK((call) == BLEND_OK)
/* The call must give this status, and a message that contains this text. */
#define CHECK_ERROR(call, status, text) CHECK((call) == (status) && last_error_has(text))
#define CHECK_BYTES(actual, ...)                                                                   \
    CHECK(same_bytes(actual, (const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})))

#define RGBA8 BLEND_FORMAT_R8G8B8A8_UNORM
/* The size of the largest pixel. */
#define MAX_PIXEL 16

__attribute__((noreturn)) void fail(const char *file, int line, const char *condition);
int last_error_has(const char *text);
int same_bytes(const void *left, const void *right, size_t size);

/* The same bytes in every run. */
void fill_random(void *bytes, size_t size);

/* One equation for colour and alpha, in OpenGL's numbers, with every channel written. */
blend_opengl_desc opengl_desc(uint32_t source, uint32_t destination, uint32_t equation);
blend_state opengl_state(blend_opengl_desc desc);
/* SRC_ALPHA, ONE_MINUS_SRC_ALPHA. */
blend_state crossfade(void);
/* ONE, ONE_MINUS_SRC1_COLOR. */
blend_state dual_source(void);
blend_state exclusive_or(void);
blend_state advanced(uint32_t equation);
blend_blender *new_blender(blend_state state, blend_format format);
/* By OpenGL's rules, and with any other flags. Gives NULL if this CPU lacks the back end. */
blend_blender *try_blender(blend_state state, blend_format format, uint32_t flags,
                           const char *backend);

/* A description with no input but its source. */
blend_rect_desc rect_of(blend_input source, int32_t width, int32_t height);

/* Blends one colour onto an RGBA8 pixel. Every drawing call must give that same result. */
void draw_by_every_call(const blend_blender *blender, const uint8_t source[4], uint8_t pixel[4]);

#endif
