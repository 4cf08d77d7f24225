//! Writes `docs/formats.md` from the format table, and fails while the file is out of date.
//! `headers.rs` holds the page's names and numbers against the C headers.

use ash::vk;
use blend_core::Format;
use wgpu_types::TextureFormat;

use crate::formats::reversed;
use crate::{UPDATE, assert_page_is};

macro_rules! opengl_formats {
    ($($format:ident $internal:ident $order:ident $word:ident;)*) => {
        const OPENGL: &[(Format, &str)] =
            &[$((Format::$format, concat!("`", stringify!($order), "`, `", stringify!($word), "`"))),*];
    };
}

include!("../../drivers/src/drivers/opengl/table.rs");

#[test]
fn the_format_table_is_current() {
    let rows: String = Format::ALL.iter().copied().map(row).collect();
    let page = format!(
        "# Formats\n\n\
         Generated from the format table by `{UPDATE}=1 cargo test -p blend-tests --test api format_table`.\n\
         Each format is a target and a source. A row is one layout of bytes; an empty cell is an API that lacks it.\n\n\
         Our names, like DXGI's, list the fields from the lowest bit, and `parse` reads them. Direct3D 9's names and Vulkan's\n\
         `PACK` names list them from the highest. `X` is padding and `L` is luminance.\n\n\
         | API | To a `Format` | From a `Format` |\n|---|---|---|\n\
         | Direct3D 10, 11, 12 | `Format::from_dxgi` | `to_dxgi` |\n\
         | Direct3D 9 | `Format::from_d3d9` | `to_d3d9` |\n\
         | Vulkan, wgpu | `Format::try_from` | `try_from` on `vk::Format` or `TextureFormat` |\n\n\
         The error for any other format gives its name, and says if it is typeless, compressed, depth, signed integer or video.\n\
         OpenGL's column has the format and type for `glTexImage2D` and `glReadPixels`, as the\n\
         [driver tests](translation.md#on-real-drivers) pass them.\n\n\
         | `Format` | Name | Bytes | `DXGI_FORMAT` | `D3DFMT_` | `VK_FORMAT_` | wgpu | `GL_` |\n\
         |---|---|--:|--:|---|---|---|---|\n{rows}"
    );
    assert_page_is("formats.md", &page);
}

fn row(format: Format) -> String {
    let cells = [
        format.to_dxgi().map(|number| number.to_string()),
        format
            .to_d3d9()
            .map(|number| format!("`{}` {number}", d3d9_name(format))),
        vk::Format::try_from(format)
            .ok()
            .map(|it| format!("`{it:?}`")),
        TextureFormat::try_from(format)
            .ok()
            .map(|it| format!("`{it:?}`")),
        OPENGL
            .iter()
            .find(|row| row.0 == format)
            .map(|row| row.1.to_owned()),
    ];
    let cells = cells.map(Option::unwrap_or_default).join(" | ");
    format!(
        "| `{format:?}` | `{format}` | {} | {cells} |\n",
        format.bytes_per_pixel()
    )
}

fn d3d9_name(format: Format) -> String {
    let (fields, kind) = format.name().split_once('_').unwrap();
    let name = reversed(fields);
    match kind {
        "FLOAT" => name + "F",
        "SNORM" => name
            .replace('R', "U")
            .replace('G', "V")
            .replace('B', "W")
            .replace('A', "Q"),
        _ => name,
    }
}
