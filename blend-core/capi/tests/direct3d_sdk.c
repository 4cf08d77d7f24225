/* The Windows SDK's own structs and constants pass in and out, with no cast and no clash. */
#include <d3d10_1.h>
#include <d3d11_1.h>
#include <d3d12.h>
#include <d3d9.h>

#include "support.h"

#include <string.h>

/* One state in each API: every field differs from the others, and green is masked. */
#define EQUATIONS(API)                                                                             \
    .SrcBlend = API##_BLEND_DEST_COLOR, .DestBlend = API##_BLEND_ONE,                              \
    .BlendOp = API##_BLEND_OP_REV_SUBTRACT, .SrcBlendAlpha = API##_BLEND_DEST_ALPHA,               \
    .DestBlendAlpha = API##_BLEND_SRC_ALPHA, .BlendOpAlpha = API##_BLEND_OP_ADD
#define MASK (D3DCOLORWRITEENABLE_RED | D3DCOLORWRITEENABLE_BLUE | D3DCOLORWRITEENABLE_ALPHA)
#define TARGET(API) .BlendEnable = TRUE, EQUATIONS(API), .RenderTargetWriteMask = MASK

static blend_state check_pixels(blend_api api, const void *desc, size_t size, uint32_t target) {
    blend_state state;
    blend_format format = 0;
    const uint32_t number =
        api == BLEND_API_D3D9 ? (uint32_t)D3DFMT_A8R8G8B8 : (uint32_t)DXGI_FORMAT_B8G8R8A8_UNORM;
    CHECK_OK(blend_state_read(api, desc, size, target, 0, &state));
    CHECK_OK(blend_format_from_number(api, number, &format));

    blend_blender *blender = new_blender(state, format);
    const D3DCOLOR source = D3DCOLOR_ARGB(51, 51, 255, 102);
    D3DCOLOR pixel = D3DCOLOR_ARGB(100, 200, 70, 50);
    CHECK_OK(blend_span(blender, &source, NULL, &pixel, 1));
    CHECK(pixel == D3DCOLOR_ARGB(40, 160, 70, 30));
    blend_blender_free(blender);
    return state;
}

/* Reads the third target, and expects it back in the last. Static structs have zeros for padding.
 */
#define CHECK_DESC(api, Desc, API, ...)                                                            \
    do {                                                                                           \
        static const Desc in = {.IndependentBlendEnable = TRUE,                                    \
                                .RenderTarget[2] = {TARGET(API), __VA_ARGS__}};                    \
        Desc out;                                                                                  \
        const blend_state state = check_pixels(api, &in, sizeof in, 2);                            \
        CHECK_OK(blend_state_write(&state, api, &out, sizeof out));                                \
        CHECK(same_bytes(&out.RenderTarget[7], &in.RenderTarget[2], sizeof in.RenderTarget[2]));   \
    } while (0)

static void direct3d_9(void) {
    const DWORD states[][2] = {
        {D3DRS_ALPHABLENDENABLE, TRUE},
        {D3DRS_SRCBLEND, D3DBLEND_DESTCOLOR},
        {D3DRS_DESTBLEND, D3DBLEND_ONE},
        {D3DRS_BLENDOP, D3DBLENDOP_REVSUBTRACT},
        {D3DRS_SEPARATEALPHABLENDENABLE, TRUE},
        {D3DRS_SRCBLENDALPHA, D3DBLEND_DESTALPHA},
        {D3DRS_DESTBLENDALPHA, D3DBLEND_SRCALPHA},
        {D3DRS_COLORWRITEENABLE, MASK},
    };
    DWORD out[BLEND_D3D9_RENDER_STATE_COUNT][2];
    const blend_state state = check_pixels(BLEND_API_D3D9, states, sizeof states, 0);
    CHECK_OK(blend_state_write(&state, BLEND_API_D3D9, out, sizeof out));
    size_t found = 0;
    for (size_t i = 0; i < COUNT(out) * COUNT(states); i++) {
        found += (size_t)same_bytes(out[i % COUNT(out)], states[i / COUNT(out)], sizeof out[0]);
    }
    CHECK(found == COUNT(states));
}

static void direct3d_10(void) {
    const D3D10_BLEND_DESC in = {
        .BlendEnable[2] = TRUE, EQUATIONS(D3D10), .RenderTargetWriteMask[2] = MASK};
    D3D10_BLEND_DESC out;
    const blend_state state = check_pixels(BLEND_API_D3D10, &in, sizeof in, 2);
    CHECK_OK(blend_state_write(&state, BLEND_API_D3D10, &out, sizeof out));
    CHECK(out.BlendEnable[7] && out.RenderTargetWriteMask[7] == MASK);
    CHECK(out.SrcBlend == in.SrcBlend && out.BlendOpAlpha == in.BlendOpAlpha);
}

/* MinGW's d3d12.h lacks most logic operations, so this one comes from blend.h. */
static void logic_operations(void) {
    const D3D12_BLEND_DESC in = {
        .RenderTarget[0] = {.LogicOpEnable = TRUE,
                            .LogicOp = BLEND_D3D12_LOGIC_OP_XOR,
                            .RenderTargetWriteMask = D3D12_COLOR_WRITE_ENABLE_ALL}};
    const blend_state expected = exclusive_or();
    blend_state state;
    D3D11_BLEND_DESC1 out;
    CHECK_OK(blend_state_read(BLEND_API_D3D12, &in, sizeof in, 0, 0, &state));
    CHECK(same_bytes(&state, &expected, sizeof state));
    CHECK_OK(blend_state_write(&state, BLEND_API_D3D11_1, &out, sizeof out));
    CHECK(out.RenderTarget[0].LogicOpEnable && out.RenderTarget[0].LogicOp == D3D11_LOGIC_OP_XOR);
}

static void comparison_functions(void) {
#define SAME(name) (BLEND_D3DCMP_##name == D3DCMP_##name)
    CHECK(SAME(NEVER) && SAME(LESS) && SAME(EQUAL) && SAME(LESSEQUAL));
    CHECK(SAME(GREATER) && SAME(NOTEQUAL) && SAME(GREATEREQUAL) && SAME(ALWAYS));
}

int main(void) {
    comparison_functions();
    direct3d_9();
    direct3d_10();
    CHECK_DESC(BLEND_API_D3D10_1, D3D10_BLEND_DESC1, D3D10, );
    CHECK_DESC(BLEND_API_D3D11, D3D11_BLEND_DESC, D3D11, );
    CHECK_DESC(BLEND_API_D3D11_1, D3D11_BLEND_DESC1, D3D11, .LogicOp = D3D11_LOGIC_OP_NOOP);
    CHECK_DESC(BLEND_API_D3D12, D3D12_BLEND_DESC, D3D12, .LogicOp = D3D12_LOGIC_OP_NOOP);
    logic_operations();
    return 0;
}
