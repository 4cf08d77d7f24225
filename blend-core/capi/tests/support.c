#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, condition,
            blend_last_error());
    exit(EXIT_FAILURE);
}

int last_error_has(const char *text) {
    return strstr(blend_last_error(), text) != NULL;
}

int same_bytes(const void *left, const void *right, size_t size) {
    return memcmp(left, right, size) == 0;
}

void fill_random(void *bytes, size_t size) {
    static uint64_t seed = 1;
    for (size_t i = 0; i < size; i++) {
        seed = seed * 6364136223846793005U + 1;
        ((uint8_t *)bytes)[i] = (uint8_t)(seed >> 56);
    }
}

blend_opengl_desc opengl_desc(uint32_t source, uint32_t destination, uint32_t equation) {
    return (blend_opengl_desc){
        .blend = 1,
        .src_rgb = source,
        .dst_rgb = destination,
        .src_alpha = source,
        .dst_alpha = destination,
        .equation_rgb = equation,
        .equation_alpha = equation,
        .color_mask = {1, 1, 1, 1},
        .blend_color = {1, 1, 1, 1},
    };
}

blend_state opengl_state(blend_opengl_desc desc) {
    blend_state state;
    CHECK_OK(blend_state_read(BLEND_API_OPENGL, &desc, sizeof desc, 0, 0, &state));
    return state;
}

blend_state crossfade(void) {
    return opengl_state(
        opengl_desc(BLEND_GL_SRC_ALPHA, BLEND_GL_ONE_MINUS_SRC_ALPHA, BLEND_GL_FUNC_ADD));
}

blend_state dual_source(void) {
    return opengl_state(
        opengl_desc(BLEND_GL_ONE, BLEND_GL_ONE_MINUS_SRC1_COLOR, BLEND_GL_FUNC_ADD));
}

blend_state exclusive_or(void) {
    blend_opengl_desc desc = opengl_desc(0, 0, 0);
    desc.logic_op_enable = 1;
    desc.logic_op = BLEND_GL_XOR;
    return opengl_state(desc);
}

blend_state advanced(uint32_t equation) {
    return opengl_state(opengl_desc(0, 0, equation));
}

blend_blender *new_blender(blend_state state, blend_format format) {
    blend_blender *blender = NULL;
    CHECK_OK(blend_blender_new(&state, format, 0, &blender));
    return blender;
}

blend_blender *try_blender(blend_state state, blend_format format, uint32_t flags,
                           const char *backend) {
    blend_blender *blender = NULL;
    CHECK_OK(blend_blender_new(&state, format, BLEND_BLENDER_UNORM_LOGIC | flags, &blender));
    if (blend_blender_set_backend(blender, backend) != BLEND_OK) {
        CHECK(last_error_has("not available"));
        blend_blender_free(blender);
        return NULL;
    }
    return blender;
}

blend_rect_desc rect_of(blend_input source, int32_t width, int32_t height) {
    return (blend_rect_desc){
        .struct_size = sizeof(blend_rect_desc), .width = width, .height = height, .source = source};
}

void draw_by_every_call(const blend_blender *blender, const uint8_t source[4], uint8_t pixel[4]) {
    uint8_t quad[16] = {0}, pixels[7][4];
    float floats[4], planes[16] = {0};
    for (size_t c = 0; c < 4; c++) {
        quad[c] = source[c];
        floats[c] = planes[4 * c] = (float)source[c] / 255;
    }
    for (size_t x = 0; x < COUNT(pixels); x++) {
        memcpy(pixels[x], pixel, 4);
    }
    const blend_surface row = {pixels, sizeof pixels, COUNT(pixels), 1, RGBA8, 0};
    const blend_rect_desc rect = rect_of((blend_input){source, 4, RGBA8, 0}, 1, 1);
    CHECK_OK(blend_rect(blender, &rect, &row));
    CHECK_OK(blend_quad(blender, quad, NULL, 1, BLEND_QUAD_ROW, 1, 0, &row));
    CHECK_OK(blend_quad_f32(blender, planes, NULL, 1, BLEND_QUAD_ROW, 2, 0, &row));
    CHECK_OK(blend_pixel(blender, source, NULL, pixels[3]));
    CHECK_OK(blend_pixel_f32(blender, floats, NULL, pixels[4]));
    CHECK_OK(blend_span(blender, source, NULL, pixels[5], 1));
    CHECK_OK(blend_span_f32(blender, floats, NULL, NULL, pixels[6], 1));
    CHECK(same_bytes(pixels[0], pixels[1], sizeof pixels - sizeof pixels[0]));
    memcpy(pixel, pixels[0], 4);
}
