//! Answers the page's requests, each a line of JSON. In a browser the page calls `exports`; as a native program it reads
//! standard input, so that the two can be compared.

#[cfg(target_os = "emscripten")]
mod exports;
mod reply;
mod request;
mod ruled_out;
mod wording;

fn main() -> std::io::Result<()> {
    if cfg!(target_os = "emscripten") {
        // No other thread can be started there.
        return rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .use_current_thread()
            .build_global()
            .map_err(std::io::Error::other);
    }
    for line in std::io::stdin().lines() {
        println!("{}", reply::reply(line?.as_bytes()));
    }
    Ok(())
}
