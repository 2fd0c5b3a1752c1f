//! Saves any figure as an SVG or PNG file, whether the page draws that figure in SVG or in HTML.
//!
//! The file holds plain shapes and text with inline styles, so that it opens anywhere. While the figure is being copied
//! it has the attribute `data-saving`, under which the style sheets hide hints and selections.

use itertools::Itertools;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    CanvasRenderingContext2d, CssStyleDeclaration, DomRect, Element, HtmlCanvasElement, HtmlImageElement, Node,
};

use super::{document, files, window};

const MARGIN: f64 = 12.0;
const PIXELS_IN_A_UNIT: u32 = 3;
const SHAPE_STYLES: [&str; 7] =
    ["fill", "fill-opacity", "opacity", "stroke", "stroke-linecap", "stroke-linejoin", "stroke-opacity"];
const TEXT_STYLES: [&str; 7] =
    ["font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline", "paint-order"];

pub fn save_svg(figure: &Element, name: &str) {
    files::download(&format!("{name}.svg"), &traced(figure, name));
}

pub fn save_png(figure: &Element, name: &str) {
    let svg = traced(figure, name);
    let name = format!("{name}.png");
    spawn_local(async move {
        if let Ok(address) = as_png(&svg).await {
            let _ = files::download_from(&name, &address);
        }
    });
}

async fn as_png(svg: &str) -> Result<String, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(svg)));
    JsFuture::from(image.decode()).await?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(PIXELS_IN_A_UNIT * image.natural_width());
    canvas.set_height(PIXELS_IN_A_UNIT * image.natural_height());
    let brush: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    brush.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        canvas.width().into(),
        canvas.height().into(),
    )?;
    canvas.to_data_url()
}

/// Escapes text so that it is safe between tags and within an attribute.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;").replace(char::is_control, " ")
}

fn traced(figure: &Element, name: &str) -> String {
    let _ = figure.set_attribute("data-saving", "");
    let bounds = figure.get_bounding_client_rect();
    let shapes = trace_element(figure);
    let _ = figure.remove_attribute("data-saving");
    let paper = document().body().and_then(|body| Styles::of(&body)).map(|styles| styles.get("background-color"));
    let width = (bounds.width() + 2.0 * MARGIN).ceil();
    let height = (bounds.height() + 2.0 * MARGIN).ceil();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"><title>{}</title><rect width="100%" height="100%" fill="{}"/><g transform="translate({:.1} {:.1})">{shapes}</g></svg>"#,
        escaped(name),
        paper.unwrap_or_default(),
        MARGIN - bounds.left(),
        MARGIN - bounds.top(),
    )
}

struct Styles(CssStyleDeclaration);

impl Styles {
    fn of(element: &Element) -> Option<Self> {
        window().get_computed_style(element).ok()?.map(Self)
    }

    fn get(&self, name: &str) -> String {
        escaped(&self.0.get_property_value(name).unwrap_or_default())
    }

    fn pixels(&self, name: &str) -> f64 {
        self.get(name).trim_end_matches("px").parse().unwrap_or(0.0)
    }

    fn written(&self, names: &[&str]) -> String {
        names.iter().map(|name| format!("{name}:{};", self.get(name))).collect()
    }

    /// Returns the stroke's width and dashes in the drawing's own units, so that a line of fixed width on the screen
    /// grows when the saved picture is enlarged.
    fn stroke(&self, scale: f64) -> String {
        let unit = if self.get("vector-effect") == "non-scaling-stroke" { scale } else { 1.0 };
        let lengths = |name: &str| {
            let written = self.get(name).replace("px", "");
            written.split(", ").map(|length| length.parse().unwrap_or(0.0) / unit).join(" ")
        };
        format!("stroke-width:{};stroke-dasharray:{};", lengths("stroke-width"), lengths("stroke-dasharray"))
    }

    fn is_hidden(&self) -> bool {
        self.get("display") == "none" || self.get("visibility") == "hidden" || self.get("clip-path") != "none"
    }
}

fn children(node: &Node) -> impl Iterator<Item = Node> {
    std::iter::successors(node.first_child(), Node::next_sibling)
}

fn placed(bounds: &DomRect) -> String {
    format!(
        r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#,
        bounds.x(),
        bounds.y(),
        bounds.width(),
        bounds.height()
    )
}

fn trace_element(element: &Element) -> String {
    let Some(styles) = Styles::of(element).filter(|styles| !styles.is_hidden()) else { return String::new() };
    let bounds = element.get_bounding_client_rect();
    if element.tag_name() == "svg" {
        let view = element.get_attribute("viewBox");
        let view_width = view.as_ref().and_then(|view| view.split(' ').nth(2)?.parse::<f64>().ok());
        let scale = view_width.map_or(1.0, |width| bounds.width() / width);
        let view = view.map(|view| format!(r#"viewBox="{view}""#)).unwrap_or_default();
        let shapes: String = children(element).map(|child| copy_shape(&child, scale)).collect();
        return format!(r#"<svg {} {view} overflow="visible">{shapes}</svg>"#, placed(&bounds));
    }
    let mut shapes = trace_box(&bounds, &styles);
    // The grid's small digits are drawn by the styles, from this attribute.
    if let Some(digits) = element.get_attribute("data-digits") {
        shapes += &text_at(&bounds, &styles, &digits);
    }
    for child in children(element) {
        shapes += &match child.dyn_ref::<Element>() {
            Some(inner) => trace_element(inner),
            None => trace_text(&child, &styles).unwrap_or_default(),
        };
    }
    shapes
}

fn trace_box(bounds: &DomRect, styles: &Styles) -> String {
    let fill = styles.get("background-color");
    let border = styles.pixels("border-top-width").min(styles.pixels("border-left-width"));
    if fill == "rgba(0, 0, 0, 0)" && border == 0.0 {
        return String::new();
    }
    let stroke = styles.get("border-top-color");
    let radius = styles.pixels("border-top-left-radius");
    format!(r#"<rect {} rx="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="{border}"/>"#, placed(bounds))
}

/// Copies a text node to SVG. Each word is placed separately, because the text may wrap over several lines.
fn trace_text(node: &Node, styles: &Styles) -> Result<String, JsValue> {
    let range = document().create_range()?;
    let mut shapes = String::new();
    let mut start = 0;
    for word in node.node_value().unwrap_or_default().split(' ') {
        let end = start + word.encode_utf16().count() as u32;
        if !word.is_empty() {
            range.set_start(node, start)?;
            range.set_end(node, end)?;
            shapes += &text_at(&range.get_bounding_client_rect(), styles, word);
        }
        start = end + 1;
    }
    Ok(shapes)
}

fn text_at(bounds: &DomRect, styles: &Styles, text: &str) -> String {
    format!(
        r#"<text x="{:.1}" y="{:.1}" fill="{}" style="{}text-anchor:middle;dominant-baseline:central">{}</text>"#,
        bounds.x() + bounds.width() / 2.0,
        bounds.y() + bounds.height() / 2.0,
        styles.get("color"),
        styles.written(&TEXT_STYLES[..4]),
        escaped(text),
    )
}

/// Copies an SVG node with its computed styles written inline. `scale` is the number of pixels in one unit of the
/// drawing.
fn copy_shape(node: &Node, scale: f64) -> String {
    let Some(element) = node.dyn_ref::<Element>() else { return escaped(&node.node_value().unwrap_or_default()) };
    let Some(styles) = Styles::of(element).filter(|styles| !styles.is_hidden()) else { return String::new() };
    let tag = element.tag_name();
    let mut style = styles.written(&SHAPE_STYLES) + &styles.stroke(scale);
    if tag == "text" || tag == "tspan" {
        style += &styles.written(&TEXT_STYLES);
    }
    let mut attributes = String::new();
    for name in element.get_attribute_names().iter().filter_map(|name| name.as_string()) {
        if name != "style" && name != "tabindex" && !name.contains('-') {
            attributes += &format!(r#" {name}="{}""#, escaped(&element.get_attribute(&name).unwrap_or_default()));
        }
    }
    let inside: String = children(element).map(|child| copy_shape(&child, scale)).collect();
    format!(r#"<{tag}{attributes} style="{style}">{inside}</{tag}>"#)
}
