//! Every generated number equals the one in the C headers that Debian ships.

#![cfg(target_arch = "x86_64")]

use std::collections::BTreeMap;

use blend_core::{Format, d3d9, d3d10, d3d11, d3d12, opengl};

const MINGW: &str = "/usr/share/mingw-w64/include";

/// The C names and numbers of some generated enums and flags.
macro_rules! generated {
    ($($enums:ty),* $(; $flags:ty)?) => {{
        let mut constants: Vec<(String, u32)> = Vec::new();
        $(constants.extend(<$enums>::ALL.iter().map(|constant| (constant.to_string(), constant.to_raw())));)*
        $(constants.extend(<$flags>::all().iter().chain([<$flags>::ALL]).map(|flag| (flag.to_string(), flag.to_raw())));)?
        constants
    }};
}

#[test]
#[ignore = "needs Debian's mingw-w64-common and directx-headers-dev"]
fn direct3d_values_match_the_headers() {
    let d3d12 = generated!(d3d12::Blend, d3d12::BlendOp, d3d12::LogicOp; d3d12::ColorWriteEnable);
    // MinGW's d3d12.h is incomplete; Microsoft's, below, must have every constant.
    let in_mingw = enumerators(&read(&format!("{MINGW}/d3d12.h")));
    let mut older_d3d12 = d3d12.clone();
    older_d3d12.retain(|(name, _)| in_mingw.contains_key(name));
    for (folder, header, constants) in [
        (MINGW, "d3d9types.h", generated!(d3d9::Blend, d3d9::BlendOp)),
        (
            MINGW,
            "d3d10.h",
            generated!(d3d10::Blend, d3d10::BlendOp; d3d10::ColorWriteEnable),
        ),
        (
            MINGW,
            "d3d11.h",
            generated!(d3d11::Blend, d3d11::BlendOp; d3d11::ColorWriteEnable),
        ),
        (MINGW, "d3d11_1.h", generated!(d3d11::LogicOp)),
        (MINGW, "d3d12.h", older_d3d12),
        ("/usr/include/directx", "d3d12.h", d3d12),
    ] {
        let declared = enumerators(&read(&format!("{folder}/{header}")));
        assert!(constants.len() >= 16);
        for (name, value) in constants {
            assert_eq!(
                declared.get(&name),
                Some(&value),
                "{name} in {folder}/{header}"
            );
        }
    }
}

#[test]
#[ignore = "needs Debian's mingw-w64-common and directx-headers-dev"]
fn format_and_render_state_numbers_match_the_headers() {
    let dxgi = enumerators(&read("/usr/include/directx/dxgiformat.h"));
    let d3d9 = enumerators(&read(&format!("{MINGW}/d3d9types.h")));
    for &format in Format::ALL {
        assert_eq!(
            format.to_dxgi(),
            dxgi.get(&format!("DXGI_FORMAT_{format}")).copied(),
            "{format}"
        );
        // Direct3D 9 names the same fields from the other end.
        let (fields, kind) = format.name().split_once('_').unwrap();
        let starts: Vec<usize> = fields
            .match_indices(char::is_alphabetic)
            .map(|(at, _)| at)
            .chain([fields.len()])
            .collect();
        let reversed: String = starts
            .windows(2)
            .rev()
            .map(|field| &fields[field[0]..field[1]])
            .collect();
        let name = match kind {
            "UNORM" => reversed,
            "FLOAT" => reversed + "F",
            "SNORM" => "Q8W8V8U8".into(),
            _ => "NONE".into(),
        };
        assert_eq!(
            format.to_d3d9(),
            d3d9.get(&format!("D3DFMT_{name}")).copied(),
            "{format}"
        );
    }

    let states = d3d9::RenderStates::try_from(d3d9::RawRenderStates::from_iter(
        [
            ("ALPHABLENDENABLE", 1),
            ("SRCBLEND", 3),
            ("DESTBLEND", 4),
            ("BLENDOP", 2),
            ("SEPARATEALPHABLENDENABLE", 1),
            ("SRCBLENDALPHA", 5),
            ("DESTBLENDALPHA", 6),
            ("BLENDOPALPHA", 3),
            ("COLORWRITEENABLE", 1),
            ("COLORWRITEENABLE1", 2),
            ("COLORWRITEENABLE2", 3),
            ("COLORWRITEENABLE3", 4),
            ("BLENDFACTOR", 7),
            ("SRGBWRITEENABLE", 1),
        ]
        .map(|(name, value)| (d3d9[&format!("D3DRS_{name}")], value)),
    ))
    .unwrap();
    let factors = [
        states.src_blend,
        states.dest_blend,
        states.src_blend_alpha,
        states.dest_blend_alpha,
    ];
    assert_eq!(factors.map(u32::from), [3, 4, 5, 6]);
    assert_eq!(
        [states.blend_op, states.blend_op_alpha].map(u32::from),
        [2, 3]
    );
    assert_eq!(
        states
            .states()
            .unwrap()
            .map(|state| state.write_mask.to_raw()),
        [1, 2, 3, 4]
    );
    assert!(
        states.alpha_blend_enable && states.separate_alpha_blend_enable && states.srgb_write_enable
    );
    assert_eq!(states.blend_factor, 7);
}

#[test]
#[ignore = "needs Debian's libgl-dev"]
fn opengl_values_match_the_headers() {
    macro_rules! constants {
        ($($name:ident)*) => { [$((concat!("GL_", stringify!($name)), opengl::$name)),*] };
    }
    let constants = constants! {
        ZERO ONE SRC_COLOR ONE_MINUS_SRC_COLOR SRC_ALPHA ONE_MINUS_SRC_ALPHA DST_ALPHA
        ONE_MINUS_DST_ALPHA DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA_SATURATE CONSTANT_COLOR
        ONE_MINUS_CONSTANT_COLOR CONSTANT_ALPHA ONE_MINUS_CONSTANT_ALPHA SRC1_COLOR
        ONE_MINUS_SRC1_COLOR SRC1_ALPHA ONE_MINUS_SRC1_ALPHA
        FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX
        CLEAR SET COPY COPY_INVERTED NOOP INVERT AND NAND OR NOR XOR EQUIV AND_REVERSE AND_INVERTED
        OR_REVERSE OR_INVERTED
    };
    let table = blend_spec::build_table(blend_docs_src::ROOT.as_ref()).unwrap();
    assert_eq!(
        constants.len(),
        table.opengl.len(),
        "list every constant above"
    );

    let headers = read("/usr/include/GL/gl.h") + &read("/usr/include/GL/glext.h");
    let defined: BTreeMap<&str, u32> = headers
        .lines()
        .filter_map(|line| {
            let mut words = line.strip_prefix("#define")?.split_whitespace();
            Some((words.next()?, integer(words.next()?)?))
        })
        .collect();
    for (name, value) in constants {
        assert_eq!(defined.get(name), Some(&value), "{name}");
    }
}

fn read(path: &str) -> String {
    let bytes =
        std::fs::read(path).unwrap_or_else(|error| panic!("{path}: {error}; install its package"));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Each `NAME = value` line whose value is numbers and earlier names, joined by `+` or by `|`.
fn enumerators(header: &str) -> BTreeMap<String, u32> {
    let mut values = BTreeMap::new();
    for (name, expression) in header.lines().filter_map(|line| line.split_once('=')) {
        let sum = |terms: &str| -> Option<u32> {
            let terms = terms
                .split('+')
                .map(|term| term.trim_matches([' ', '\t', '(', ')', ',']));
            terms
                .map(|term| integer(term).or_else(|| values.get(term).copied()))
                .try_fold(0, |sum, term| u32::checked_add(sum, term?))
        };
        let value = expression
            .split('|')
            .try_fold(0, |union, terms| Some(union | sum(terms)?));
        values.extend(value.map(|value| (name.trim().to_owned(), value)));
    }
    values
}

fn integer(text: &str) -> Option<u32> {
    match text.strip_prefix("0x") {
        Some(hex) => u32::from_str_radix(hex, 16).ok(),
        None => text.parse().ok(),
    }
}
