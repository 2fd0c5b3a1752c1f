//! Measures elements and the viewport, so that a component can draw at its real size.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::window;

/// The media query for a phone. It must match the one in `stage.css`.
const PHONE: &str = "(max-width: 719px)";

/// The size of an element, in CSS pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    /// The element's font size, which grows with the window.
    pub em: f64,
}

/// A computed length of an element, such as its `font-size`.
pub fn pixels(element: &Element, property: &str) -> Option<f64> {
    let style = window().get_computed_style(element).ok()??;
    style.get_property_value(property).ok()?.strip_suffix("px")?.parse::<f32>().ok().map(f64::from)
}

/// Tracks the size of an element, which must last as long as its component. The size is `None` until the element has
/// been laid out.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let node = node.clone();
    let setter = size.setter();
    use_effect_with((), move |()| {
        let element = node.cast::<Element>();
        let on_resize = Closure::<dyn Fn()>::new(move || {
            if let Some(element) = node.cast::<Element>().filter(|element| element.client_width() > 0) {
                let em = pixels(&element, "font-size").unwrap_or(14.0);
                setter.set(Some(Size {
                    width: element.client_width().into(),
                    height: element.client_height().into(),
                    em,
                }));
            }
        });
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        if let (Some(observer), Some(element)) = (&observer, &element) {
            observer.observe(element);
        }
        move || {
            if let Some(observer) = observer {
                observer.disconnect();
            }
            drop(on_resize);
        }
    });
    *size
}

/// Returns the pointer's position in pixels from the top left corner of an element.
pub fn pointer_in(node: &NodeRef, event: &MouseEvent) -> Option<(f64, f64)> {
    let corner = node.cast::<Element>()?.get_bounding_client_rect();
    Some((f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()))
}

#[hook]
pub fn use_is_phone() -> bool {
    let query = use_ref(|| window().match_media(PHONE).ok().flatten());
    let update = use_force_update();
    let watched = query.clone();
    use_effect_with((), move |()| {
        let listener =
            (*watched).as_ref().map(|query| EventListener::new(query, "change", move |_| update.force_update()));
        move || drop(listener)
    });
    (*query).as_ref().is_some_and(|query| query.matches())
}
