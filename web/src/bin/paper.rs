use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn mount(root: web_sys::Element) {
    padic_web::mount_paper(root);
}

fn main() {}
