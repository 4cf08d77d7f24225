//! The requests that the page can make, and what is kept between them.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::pictures::{Gallery, Role, SIDE};
use crate::{Result, Scene, Settings, arithmetic, grid, view};

/// One open page. A request that fails changes nothing.
#[derive(Default)]
pub struct Playground {
    settings: Settings,
    gallery: Gallery,
    /// Kept while only the blend state changes, which then costs one blend.
    scene: Option<Scene>,
    pixels: Vec<u8>,
}

#[derive(Deserialize)]
#[serde(tag = "request", rename_all = "kebab-case")]
enum Request {
    /// Takes the settings from a URL's fragment.
    Open {
        query: String,
    },
    /// Changes some settings, given as in a URL.
    Change {
        query: String,
    },
    /// Makes room for a picture in the pixel buffer.
    ReservePicture,
    /// Takes the pixel buffer as the user's own picture.
    AdoptPicture {
        role: Role,
        name: String,
    },
    DrawPicture {
        role: Role,
    },
    DrawResult,
    DrawGrid,
    Explain {
        x: usize,
        y: usize,
    },
}

impl Playground {
    /// Answers a request in JSON with `{"ok": reply}` or `{"error": message}`.
    pub fn answer(&mut self, request: &[u8]) -> Value {
        match self.run(request) {
            Ok(reply) => json!({ "ok": reply }),
            Err(error) => json!({ "error": error.to_string() }),
        }
    }

    /// The RGBA pixels that go with a request or a reply.
    pub fn pixels(&mut self) -> &mut [u8] {
        &mut self.pixels
    }

    fn run(&mut self, request: &[u8]) -> Result<Value> {
        match serde_json::from_slice(request)? {
            Request::Open { query } => self.show(Settings::default().changed(&query)?),
            Request::Change { query } => {
                let settings = self.settings.changed(&query)?;
                for (key, _) in form_urlencoded::parse(query.as_bytes()) {
                    if let Some(role) = Role::of_key(&key) {
                        self.gallery.forget(role);
                        self.scene = None;
                    }
                }
                self.show(settings)
            }
            Request::ReservePicture => Ok(self.reply_with(vec![0; SIDE * SIDE * 4])),
            Request::AdoptPicture { role, name } => {
                self.gallery.adopt(role, name, &self.pixels)?;
                self.scene = None;
                self.show(self.settings)
            }
            Request::DrawPicture { role } => {
                let pixels = self.scene()?.show_picture(role)?;
                Ok(self.reply_with(pixels))
            }
            Request::DrawResult => {
                let settings = self.settings;
                let pixels = self.scene()?.show_result(&settings)?;
                Ok(self.reply_with(pixels))
            }
            Request::DrawGrid => {
                let pixels = grid::draw(&self.settings, &mut self.gallery)?;
                Ok(self.reply_with(pixels))
            }
            Request::Explain { x, y } => {
                let settings = self.settings;
                Ok(json!(arithmetic::explain(&settings, self.scene()?, x, y)?))
            }
        }
    }

    fn show(&mut self, settings: Settings) -> Result<Value> {
        if settings.stage != self.settings.stage {
            self.scene = None;
        }
        self.settings = settings;
        Ok(json!(view::of(&settings, &self.gallery)))
    }

    fn scene(&mut self) -> Result<&Scene> {
        let scene = match self.scene.take() {
            Some(scene) => scene,
            None => Scene::new(&self.settings, &mut self.gallery, SIDE)?,
        };
        Ok(self.scene.insert(scene))
    }

    /// Every image is a square.
    fn reply_with(&mut self, pixels: Vec<u8>) -> Value {
        self.pixels = pixels;
        json!({ "side": (self.pixels.len() / 4).isqrt() })
    }
}
