use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn mount() {
    padic_web::app::mount();
}

fn main() {}
