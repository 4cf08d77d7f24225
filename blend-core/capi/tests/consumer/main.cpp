// The header as C++, with a blender that frees itself.
#include <blend.h>

#include <cstring>
#include <memory>

int main() {
    const blend_d3d9_render_state states[] = {{27, 1}, {20, BLEND_D3DBLEND_ONE}};
    blend_state state{};
    blend_blender *made = nullptr;
    if (blend_state_read(BLEND_API_D3D9, states, sizeof states, 0, 0, &state) != BLEND_OK ||
        blend_blender_new(&state, BLEND_FORMAT_A8_UNORM, 0, &made) != BLEND_OK) {
        return 1;
    }
    const std::unique_ptr<blend_blender, decltype(&blend_blender_free)> blender(made,
                                                                                blend_blender_free);
    const uint8_t source = 3;
    uint8_t target = 4;
    const bool has_added =
        blend_span(blender.get(), &source, nullptr, &target, 1) == BLEND_OK && target == 7;
    return has_added && std::strcmp(blend_version(), BLEND_VERSION) == 0 ? 0 : 1;
}
