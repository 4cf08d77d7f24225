//! The lists, links and snippets, through the requests that the page makes.

use blend_core::{Factor, Format, d3d9, d3d11, d3d12};
use blend_playground::{Playground, Result, Settings};
use serde_json::{Value, json};

fn ask(request: Value) -> Value {
    Playground::default().answer(request.to_string().as_bytes())
}

fn open(query: &str) -> Value {
    ask(json!({ "request": "open", "query": query }))["ok"].take()
}

fn labels(view: &Value, key: &str) -> Vec<String> {
    let choices = view["lists"][key]["choices"].as_array().expect("a list");
    sorted(
        choices
            .iter()
            .map(|it| it["label"].as_str().expect("a label")),
    )
}

fn sorted(names: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().map(|it| it.to_string()).collect();
    names.sort();
    names
}

/// The notes, then the code.
fn snippet(query: &str, api: &str) -> String {
    let view = open(query);
    let snippets = view["snippets"].as_array().expect("snippets");
    let snippet = snippets
        .iter()
        .find(|it| it["api"] == api)
        .expect("the API");
    let notes = snippet["notes"].as_array().expect("notes");
    let parts: Vec<&str> = notes
        .iter()
        .chain([&snippet["code"]])
        .filter_map(Value::as_str)
        .collect();
    parts.join("\n")
}

#[test]
fn the_lists_are_the_generated_enums() {
    for (api, key, names) in [
        ("d3d9", "src", sorted(d3d9::Blend::ALL)),
        ("d3d9", "op", sorted(d3d9::BlendOp::ALL)),
        ("d3d11", "dst", sorted(d3d11::Blend::ALL)),
        ("d3d11", "logic", sorted(d3d11::LogicOp::ALL)),
        ("d3d12", "src", sorted(d3d12::Blend::ALL)),
        ("d3d12", "op-a", sorted(d3d12::BlendOp::ALL)),
        ("blend", "src-a", sorted(Factor::ALL)),
        ("blend", "format", sorted(Format::ALL)),
    ] {
        assert_eq!(
            labels(&open(&format!("api={api}")), key),
            names,
            "{key} in {api}"
        );
    }
}

#[test]
fn a_factor_is_shown_as_its_slot_and_api_have_it() {
    assert_eq!(
        open("src-a=DestColor")["lists"]["src-a"]["chosen"],
        "DestAlpha"
    );
    assert!(
        !labels(&open(""), "src-a")
            .iter()
            .any(|it| it.ends_with("_COLOR"))
    );
    let foreign = labels(&open("src=AlphaFactor"), "src");
    assert!(foreign.contains(&"AlphaFactor (not in Direct3D 11)".to_owned()));
    assert_eq!(
        open("src=D3DBLEND_BOTHINVSRCALPHA")["query"],
        "src=InvSrcAlpha&dst=SrcAlpha"
    );
}

#[test]
fn a_description_is_the_page_s_own_or_its_translation() {
    let meaning = |query| open(query)["lists"]["src"]["meaning"].take();
    let german = d3d9::Blend::SrcAlpha.description_in("de-DE");
    assert_eq!(meaning("lang=de-DE")["borrowedFrom"], "D3DBLEND_SRCALPHA");
    assert_eq!(
        meaning("")["description"],
        d3d11::Blend::SrcAlpha.description()
    );
    assert_eq!(
        meaning("api=wgpu&lang=de-DE")["description"].as_str(),
        german
    );
    assert_eq!(
        meaning("api=d3d12&src=AlphaFactor&lang=de-DE")["locale"],
        "en-US"
    );
}

#[test]
fn every_choice_survives_a_link() -> Result<()> {
    let view = open("api=blend");
    for (key, list) in view["lists"].as_object().expect("lists") {
        for choice in list["choices"].as_array().expect("a list") {
            let value = choice["value"].as_str().expect("a value");
            let settings = Settings::default().changed(&format!("{key}={value}"))?;
            assert_eq!(Settings::default().changed(&settings.query())?, settings);
        }
    }
    Ok(())
}

/// Links leave the defaults out, so shared ones depend on them.
#[test]
fn the_defaults_stay() {
    let spelled_out = "api=d3d11&mode=blend&src=SrcAlpha&dst=InvSrcAlpha&op=Add&src-a=One\
        &dst-a=InvSrcAlpha&op-a=Add&logic=Xor&mask=rgba&constant=1,0.6,0.2,0.4\
        &format=R8G8B8A8_UNORM&source=discs&source-alpha=straight&destination=sunset\
        &destination-alpha=premultiplied&second=spectrum&second-alpha=straight&lang=en-US";
    assert_eq!(open(spelled_out)["query"], "");
}

#[test]
fn bad_input_names_its_cause() {
    for (query, cause) in [
        ("colour=1", "no setting has that name"),
        ("mode=on", "expected one of off, blend, logic"),
        ("mask=rx", "expected letters from rgba"),
        ("constant=1,1,1", "expected four finite numbers"),
        ("constant=1,1,1,NaN", "expected four finite numbers"),
        ("constant=1,1,1,1e39", "expected four finite numbers"),
        (
            "dst=D3DBLEND_BOTHSRCALPHA",
            "not the name of a Factor constant",
        ),
    ] {
        let reply = ask(json!({ "request": "open", "query": query }));
        assert_eq!(reply["error"], format!("{query}: {cause}"));
    }
    let long = ask(json!({ "request": "open", "query": "é".repeat(9999) }));
    assert_eq!(
        long["error"],
        format!("{}…=: no setting has that name", "é".repeat(60))
    );
}

/// The C snippets are only compiled, so these hold each value to its place.
#[test]
fn c_snippets_put_each_value_in_its_field() {
    let query =
        "src=BlendFactor&dst=DestColor&op=Subtract&src-a=Zero&mask=ga&format=B8G8R8A8_UNORM_SRGB";
    let all = ["d3d9", "d3d11", "d3d12", "opengl", "vulkan"].map(|api| snippet(query, api));
    assert_eq!(all.join("\n\n") + "\n", include_str!("snippets.txt"));
}

#[test]
fn an_api_says_what_it_cannot_express() {
    for (query, api, start) in [
        (
            "mode=logic",
            "wgpu",
            "No code: wgpu has no logic operations.",
        ),
        (
            "mode=logic",
            "d3d12",
            "No code: a logic operation needs a UINT target",
        ),
        (
            "src=Src1Alpha",
            "d3d9",
            "No code: Direct3D 9 cannot express Src1Alpha",
        ),
        (
            "src=AlphaFactor&dst=BlendFactor",
            "d3d11",
            "No code: Direct3D 11 cannot express AlphaFactor",
        ),
        (
            "src=AlphaFactor",
            "d3d11",
            "Direct3D 11 cannot scale colour by the constant's alpha",
        ),
        (
            "format=B8G8R8X8_UNORM",
            "vulkan",
            "Vulkan has no format with the bytes of B8G8R8X8_UNORM",
        ),
    ] {
        let text = snippet(query, api);
        assert!(text.starts_with(start), "{query} in {api}: {text}");
    }
    assert!(snippet("src=AlphaFactor", "d3d11").contains("{0.4f, 0.4f, 0.4f, 0.4f}"));
}
