fn main() {
    padic_web::app::mount();
}
