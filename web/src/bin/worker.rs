fn main() {
    padic_web::worker::scope::listen();
}
