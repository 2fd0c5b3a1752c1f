use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn show(root: web_sys::Element, section: Option<String>) {
    padic_web::show_paper(root, section);
}

fn main() {}
