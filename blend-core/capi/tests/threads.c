/* Two threads draw stripes that touch, on one surface and with no lock. `.ci/capi` runs this under
 * Helgrind, which reports any access to a byte of the other thread's. With an argument the stripes
 * overlap, to show that it would. */
#include "support.h"

#include <pthread.h>
#include <string.h>

enum { HEIGHT = 5, WIDEST = 70, STRIPES = 3, PITCH = STRIPES * WIDEST * MAX_PIXEL };

typedef uint8_t Picture[HEIGHT][PITCH];

/* The inputs are striped too, and each thread writes its own stripes before it reads them. */
typedef struct {
    Picture target, source, colors, bytes;
} Pictures;

typedef struct {
    const blend_blender *blender;
    blend_format format;
    int width, overlap, is_bottom_up;
    Pictures *pictures;
} Work;

static Picture noise;
static float shaded[4 * WIDEST];

/* Fills a stripe of a picture whose rows have no gap, so a stray access always meets a thread. */
static blend_input paint(const Work *work, Picture picture, blend_format format, int x) {
    const ptrdiff_t size = (ptrdiff_t)blend_format_size(format);
    const ptrdiff_t pitch = size * STRIPES * work->width;
    uint8_t *first = (uint8_t *)picture + x * size;
    for (int y = 0; y < HEIGHT; y++) {
        memcpy(first + y * pitch, noise[y] + x, (size_t)(size * (work->width + work->overlap)));
    }
    return work->is_bottom_up ? (blend_input){first + (HEIGHT - 1) * pitch, -pitch, format, 0}
                              : (blend_input){first, pitch, format, 0};
}

static void draw_stripe(const Work *work, int x) {
    const blend_blender *blender = work->blender;
    const int width = work->width;
    const blend_input drawn = paint(work, work->pictures->target, work->format, x);
    const blend_input source = paint(work, work->pictures->source, work->format, x);
    const blend_input colors = paint(work, work->pictures->colors, RGBA8, x);
    const blend_input bytes = paint(work, work->pictures->bytes, BLEND_FORMAT_A8_UNORM, x);
    const blend_input solid = {noise, 0, RGBA8, BLEND_INPUT_SOLID}, none = {0};
    uint8_t *top = (uint8_t *)drawn.pixels;
    const blend_surface whole = {top - (size_t)x * blend_format_size(work->format),
                                 drawn.pitch,
                                 STRIPES * width,
                                 HEIGHT,
                                 work->format,
                                 0};
    const blend_input straight = {colors.pixels, colors.pitch, RGBA8, BLEND_STRAIGHT_ALPHA};

    /* A source, a tint, coverage and a mask. */
    const blend_input inputs[][4] = {
        {source, none, none, none},   {colors, none, none, none},     {solid, none, none, none},
        {solid, none, bytes, none},   {colors, solid, none, none},    {colors, none, none, bytes},
        {source, none, bytes, none},  {source, colors, bytes, bytes}, {solid, none, colors, none},
        {straight, none, none, none},
    };
    for (size_t i = 0; i < COUNT(inputs); i++) {
        blend_rect_desc rect = rect_of(inputs[i][0], width, HEIGHT);
        rect.x = x;
        rect.tint = inputs[i][1];
        rect.coverage = inputs[i][2];
        rect.mask = inputs[i][3];
        CHECK_OK(blend_rect(blender, &rect, &whole));
    }
    blend_rect_desc keyed = rect_of(colors, width, HEIGHT);
    keyed.x = x;
    keyed.color_key = &(uint32_t){0};
    CHECK_OK(blend_rect(blender, &keyed, &whole));
    CHECK_OK(blend_span(blender, source.pixels, NULL, top, (size_t)width));
    CHECK_OK(blend_span_f32(blender, shaded, NULL, bytes.pixels, top, (size_t)width));
    if (width >= 2) {
        CHECK_OK(
            blend_quad(blender, noise[0], NULL, 13, BLEND_QUAD_SQUARE, (uint32_t)x, 1, &whole));
    }
    if (width >= 4) {
        const uint32_t last = (uint32_t)(x + width - 4);
        CHECK_OK(blend_quad_f32(blender, shaded, NULL, 15, BLEND_QUAD_ROW, last, 2, &whole));
    }
    blend_comparison comparison;
    CHECK_OK(blend_compare(&drawn, &source, width, HEIGHT, 0, &comparison));
}

static void *draw_middle(void *argument) {
    const Work *work = argument;
    draw_stripe(work, work->width);
    return NULL;
}

static void draw_sides(const Work *work) {
    draw_stripe(work, 0);
    draw_stripe(work, 2 * work->width);
}

static void two_threads_draw_as_one_does(Work work) {
    static Pictures alone, together;
    pthread_t other;
    work.pictures = &alone;
    draw_sides(&work);
    draw_middle(&work);

    work.pictures = &together;
    CHECK(pthread_create(&other, NULL, draw_middle, &work) == 0);
    draw_sides(&work);
    CHECK(pthread_join(other, NULL) == 0);
    CHECK(work.overlap || same_bytes(alone.target, together.target, sizeof alone.target));
}

/* Returns 0 if this CPU lacks the back end. */
static int draw_every_width(blend_state state, blend_format format, const char *backend) {
    /* Each side of every vector's length. */
    static const int widths[] = {1, 2, 3, 4, 7, 9, 15, 17, 33, WIDEST};
    blend_blender *blender = try_blender(state, format, 0, backend);
    if (!blender) {
        return 0;
    }
    for (size_t i = 0; i < COUNT(widths); i++) {
        two_threads_draw_as_one_does((Work){blender, format, widths[i], 0, i % 3 == 2, NULL});
    }
    CHECK_OK(blend_blender_set_alpha_test(blender, BLEND_API_OPENGL, BLEND_GL_GREATER, 128));
    two_threads_draw_as_one_does((Work){blender, format, 17, 0, 0, NULL});
    blend_blender_free(blender);
    return 1;
}

int main(int argc, char **argv) {
    static const char *const backends[] = BLEND_BACKEND_NAMES;
    /* Every size of pixel, and every kind of arithmetic. */
    static const blend_format formats[] = {
        BLEND_FORMAT_A8_UNORM,           BLEND_FORMAT_B5G6R5_UNORM,
        BLEND_FORMAT_R8G8B8_UNORM,       RGBA8,
        BLEND_FORMAT_B8G8R8X8_UNORM,     BLEND_FORMAT_B8G8R8A8_UNORM_SRGB,
        BLEND_FORMAT_R16G16B16A16_FLOAT, BLEND_FORMAT_R32G32B32A32_FLOAT,
    };
    (void)argv;
    fill_random(noise, sizeof noise);
    for (size_t i = 0; i < COUNT(shaded); i++) {
        shaded[i] = (float)noise[1][i] / 255;
    }
    if (argc > 1) {
        blend_blender *blender = new_blender(crossfade(), RGBA8);
        two_threads_draw_as_one_does((Work){blender, RGBA8, 4, 1, 0, NULL});
        blend_blender_free(blender);
        return 0;
    }

    const blend_state states[] = {
        crossfade(),
        exclusive_or(),
        opengl_state(opengl_desc(BLEND_GL_DST_COLOR, BLEND_GL_SRC_ALPHA, BLEND_GL_FUNC_SUBTRACT)),
    };
    size_t tested = 0;
    for (size_t format = 0; format < COUNT(formats); format++) {
        for (size_t i = 0; i < COUNT(states) * COUNT(backends); i++) {
            tested += (size_t)draw_every_width(states[i % COUNT(states)], formats[format],
                                               backends[i / COUNT(states)]);
        }
    }
    CHECK(tested >= COUNT(formats) * COUNT(states) * 2);
    return 0;
}
