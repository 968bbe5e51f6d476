//! Any usual picture, made fit for PDF/A and no larger than it is printed.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::font::{FontData, FontQuery, StandardFont};
use hayro::hayro_syntax::Pdf;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::imageops::FilterType;
use image::{DynamicImage, ImageDecoder, ImageReader, ImageResult, RgbaImage};
use typst::foundations::Bytes;
use typst::visualize::SvgImage;

const MM_PER_INCH: f32 = 25.4;
const POINTS_PER_INCH: f32 = 72.0;
/// A larger PNG holds a photograph, for which JPEG is far smaller and as good.
const LARGEST_PNG_BYTES: usize = 300_000;
const JPEG_QUALITY: u8 = 88;

/// The room that a picture has on the page.
#[derive(Clone, Copy)]
pub struct Room {
    pub width_mm: f32,
    pub height_mm: f32,
    pub dots_per_inch: f32,
}

pub struct Picture {
    pub bytes: Vec<u8>,
    pub ending: &'static str,
}

/// By its content, whatever its name claims. None if it is damaged or in an unknown format.
pub fn prepare(file: &Bytes, room: Room) -> Option<Picture> {
    if !is_pdf(file) && image::guess_format(file).is_err() {
        return SvgImage::new(file.clone())
            .ok()
            .map(|_| Picture { bytes: file.to_vec(), ending: "svg" });
    }
    let pixels = || if is_pdf(file) { first_page(file, room) } else { decoded(file).ok() };
    // The decoders are not ours, and the file may be anything.
    let pixels = catch_unwind(AssertUnwindSafe(pixels)).ok()??;
    encoded(&shrunk(pixels, room)).ok()
}

/// The width and the height of a PDF's first page, in mm.
pub fn page_size(file: &Bytes) -> Option<[f32; 2]> {
    let pdf = Pdf::new(is_pdf(file).then(|| file.to_vec())?).ok()?;
    let (width, height) = pdf.pages().first()?.render_dimensions();
    Some([width, height].map(|points| points / POINTS_PER_INCH * MM_PER_INCH))
}

fn is_pdf(file: &[u8]) -> bool {
    file.starts_with(b"%PDF")
}

impl Room {
    fn in_pixels(self) -> [f32; 2] {
        [self.width_mm, self.height_mm].map(|mm| mm / MM_PER_INCH * self.dots_per_inch)
    }
}

/// In RGB also if the file has CMYK, and turned as the camera says.
fn decoded(file: &[u8]) -> ImageResult<DynamicImage> {
    let mut decoder = ImageReader::new(Cursor::new(file)).with_guessed_format()?.into_decoder()?;
    image::Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut pixels = DynamicImage::from_decoder(decoder)?;
    pixels.apply_orientation(orientation);
    Ok(pixels)
}

/// As pixels, since PDF/A cannot vouch for an embedded PDF.
fn first_page(file: &[u8], room: Room) -> Option<DynamicImage> {
    let pdf = Pdf::new(file.to_vec()).ok()?;
    let page = pdf.pages().first()?;
    let (width, height) = page.render_dimensions();
    let [most_across, most_down] = room.in_pixels();
    let scale = (most_across / width).min(most_down / height);
    let reading = InterpreterSettings {
        font_resolver: Arc::new(|query| Some((stand_in_font(query), 0))),
        ..InterpreterSettings::default()
    };
    let drawing = hayro::RenderSettings {
        x_scale: scale,
        y_scale: scale,
        bg_color: hayro::vello_cpu::color::palette::css::WHITE,
        ..hayro::RenderSettings::default()
    };
    let drawn = hayro::render(page, &hayro::RenderCache::new(), &reading, &drawing);
    RgbaImage::from_raw(
        drawn.width().into(),
        drawn.height().into(),
        drawn.data_as_u8_slice().to_vec(),
    )
    .map(Into::into)
}

/// For a font that the PDF does not embed.
fn stand_in_font(query: &FontQuery) -> FontData {
    use typst_assets::pdf::*;
    let font = match query {
        FontQuery::Standard(font) => *font,
        FontQuery::Fallback(font) => font.pick_standard_font(),
    };
    Arc::new(match font {
        StandardFont::HelveticaBold | StandardFont::HelveticaBoldOblique => SANS_BOLD,
        StandardFont::Helvetica | StandardFont::HelveticaOblique => SANS,
        StandardFont::TimesBold | StandardFont::TimesBoldItalic => SERIF_BOLD,
        StandardFont::TimesRoman | StandardFont::TimesItalic => SERIF,
        StandardFont::ZapfDingBats => DING_BATS,
        StandardFont::Symbol => SYMBOL,
        _ => FIXED,
    })
}

fn shrunk(pixels: DynamicImage, room: Room) -> DynamicImage {
    let [across, down] = room.in_pixels().map(|count| count.ceil() as u32);
    let fits = pixels.width() <= across && pixels.height() <= down;
    if fits { pixels } else { pixels.resize(across, down, FilterType::CatmullRom) }
}

fn encoded(pixels: &DynamicImage) -> ImageResult<Picture> {
    let with_alpha = pixels.to_rgba8();
    let is_opaque = with_alpha.pixels().all(|pixel| pixel[3] == u8::MAX);
    let pixels: DynamicImage = if is_opaque { pixels.to_rgb8().into() } else { with_alpha.into() };
    let mut png = Vec::new();
    pixels.write_with_encoder(PngEncoder::new(&mut png))?;
    if is_opaque && png.len() > LARGEST_PNG_BYTES {
        let mut jpeg = Vec::new();
        pixels.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY))?;
        if jpeg.len() < png.len() {
            return Ok(Picture { bytes: jpeg, ending: "jpg" });
        }
    }
    Ok(Picture { bytes: png, ending: "png" })
}
