/* Calls from C beside a hard-wired C loop and beside the same calls from Rust, in one run. Its
 * argument is the library built from rust_peer.rs. `.ci/capi bench` builds and runs both. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */

#include "../tests/support.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SIDE = 64, PIXELS = SIDE * SIDE, ROUNDS = 8000 };

typedef uint8_t Frame[PIXELS][4];
/* Blends the source onto a frame, `count` pixels a call. */
typedef void Work(Frame target, size_t count);

static Frame source __attribute__((aligned(64))), fresh;
/* The source again, with the four colours of each 2x2 square together. */
static Frame in_squares;
static float shaded[PIXELS][4];
static blend_blender *blender;
static void (*rust_spans)(const void *source, void *target, size_t count);
static void (*rust_sprites)(const void *source, void *target, size_t count);

static void hard_wired(Frame target, size_t count) {
    for (size_t i = 0; i < PIXELS; i += count) {
        /* This stands for the shader that makes each colour, which keeps the loop scalar. */
        const uint8_t *color = source[i];
        __asm__ volatile("" : "+r"(color) : : "memory");
        const unsigned alpha = color[3];
        uint8_t result[4];
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++) {
            result[c] = (uint8_t)((color[c] * alpha + target[i][c] * (255 - alpha) + 127) / 255);
        }
        memcpy(target[i], result, sizeof result);
    }
}

static void pixels(Frame target, size_t count) {
    for (size_t i = 0; i < PIXELS; i += count) {
        CHECK_OK(blend_pixel(blender, source[i], NULL, target[i]));
    }
}

static void pixels_from_floats(Frame target, size_t count) {
    for (size_t i = 0; i < PIXELS; i += count) {
        CHECK_OK(blend_pixel_f32(blender, shaded[i], NULL, target[i]));
    }
}

static void quads(Frame target, size_t count) {
    const blend_surface surface = {target, SIDE * sizeof target[0], SIDE, SIDE, RGBA8, 0};
    for (uint32_t i = 0; i < PIXELS; i += (uint32_t)count) {
        CHECK_OK(
            blend_quad(blender, source[i], NULL, 15, BLEND_QUAD_ROW, i % SIDE, i / SIDE, &surface));
    }
}

static void squares(Frame target, size_t count) {
    const blend_surface surface = {target, SIDE * sizeof target[0], SIDE, SIDE, RGBA8, 0};
    for (uint32_t i = 0; i < PIXELS; i += (uint32_t)count) {
        const uint32_t x = i / 2 % SIDE, y = i / (2 * SIDE) * 2;
        CHECK_OK(blend_quad(blender, in_squares[i], NULL, 15, BLEND_QUAD_SQUARE, x, y, &surface));
    }
}

static void spans_from_floats(Frame target, size_t count) {
    for (size_t i = 0; i < PIXELS; i += count) {
        CHECK_OK(blend_span_f32(blender, shaded[i], NULL, NULL, target[i], count));
    }
}

static void spans(Frame target, size_t count) {
    for (size_t i = 0; i < PIXELS; i += count) {
        CHECK_OK(blend_span(blender, source[i], NULL, target[i], count));
    }
}

static void spans_from_rust(Frame target, size_t count) {
    rust_spans(source, target, count);
}

static void sprites(Frame target, size_t count) {
    const int32_t side = (int32_t)sqrt((double)count);
    const blend_surface surface = {target, SIDE * sizeof target[0], SIDE, SIDE, RGBA8, 0};
    blend_rect_desc rect =
        rect_of((blend_input){source, (ptrdiff_t)side * 4, RGBA8, 0}, side, side);
    for (rect.y = 0; rect.y < SIDE; rect.y += side) {
        for (rect.x = 0; rect.x < SIDE; rect.x += side) {
            CHECK_OK(blend_rect(blender, &rect, &surface));
        }
    }
}

static void sprites_from_rust(Frame target, size_t count) {
    rust_sprites(source, target, count);
}

static double time_once(Work *work, size_t count, Frame result) {
    static Frame target __attribute__((aligned(64)));
    struct timespec start, end;
    memcpy(target, fresh, sizeof target);
    clock_gettime(CLOCK_MONOTONIC, &start);
    work(target, count);
    clock_gettime(CLOCK_MONOTONIC, &end);
    memcpy(result, target, sizeof target);
    return ((double)(end.tv_sec - start.tv_sec) * 1e9 + (double)(end.tv_nsec - start.tv_nsec)) /
           PIXELS;
}

/* The two take turns, each keeps its best time, and their pixels must be equal. */
static void race(const char *name, Work *ours, size_t count, Work *peer) {
    static Frame results[2];
    const int is_rust = peer != hard_wired;
    double best[2] = {1e9, 1e9};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const int turn = round % 2;
        const double time = turn ? time_once(peer, is_rust ? count : 1, results[1])
                                 : time_once(ours, count, results[0]);
        best[turn] = time < best[turn] ? time : best[turn];
    }
    CHECK(same_bytes(results[0], results[1], sizeof results[0]));
    printf("%-16s %6zu %10.2f %10.2f %6.2fx %s\n", name, count, best[0], best[1], best[1] / best[0],
           is_rust ? "Rust" : "a hard-wired loop");
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    void *library = dlopen(argv[1], RTLD_NOW);
    CHECK(library);
    *(void **)&rust_spans = dlsym(library, "rust_spans");
    *(void **)&rust_sprites = dlsym(library, "rust_sprites");
    CHECK(rust_spans && rust_sprites);

    fill_random(source, sizeof source);
    fill_random(fresh, sizeof fresh);
    for (int i = 0; i < PIXELS; i++) {
        const int x = i % SIDE, y = i / SIDE;
        memcpy(in_squares[y / 2 * 2 * SIDE + x / 2 * 4 + y % 2 * 2 + x % 2], source[i], 4);
        for (int c = 0; c < 4; c++) {
            shaded[i][c] = (float)source[i][c] / 255;
        }
    }
    blender = new_blender(crossfade(), RGBA8);
    printf("SRC_ALPHA, INV_SRC_ALPHA on RGBA8, on %s\n", blend_blender_backend(blender));
    printf("%-16s %6s %10s %10s %7s\n", "call", "pixels", "ns a pixel", "the peer's", "speed");
    race("blend_pixel", pixels, 1, hard_wired);
    race("blend_pixel_f32", pixels_from_floats, 1, hard_wired);
    race("blend_quad, row", quads, 4, hard_wired);
    race("blend_quad, 2x2", squares, 4, hard_wired);
    for (size_t count = 4; count <= 256; count *= 4) {
        race("blend_span_f32", spans_from_floats, count, hard_wired);
    }
    for (size_t count = 16; count <= PIXELS; count *= count < 64 ? 2 : 4) {
        race("blend_span", spans, count, spans_from_rust);
    }
    for (size_t count = 64; count <= 1024; count *= 4) {
        race("blend_rect", sprites, count, sprites_from_rust);
    }
    blend_blender_free(blender);
    return 0;
}
