use crate::harness::random::Random;

const COMMON_HEADERS: &[&str] = &[
    "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
    "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
    "Accept-Language: en-GB,en;q=0.5",
    "Accept-Encoding: gzip, deflate, br",
    "Connection: keep-alive",
    "Cache-Control:no-cache ",
    "Sec-Fetch-Mode: navigate",
    "X-City: Zürich",
];

/// Like a browser's requests: a few long header values among many short ones.
pub fn generate(size: usize) -> Vec<u8> {
    Random::seeded().fill(size, "", request).into_bytes()
}

fn request(random: &mut Random) -> String {
    let method = random.pick(&["GET", "GET", "GET", "HEAD", "DELETE", "OPTIONS"]);
    let target = format!(
        "/{}?{}",
        random.words(1..=5, "/"),
        random.list(1..=3, "&", parameter)
    );
    let mut lines = vec![
        format!("{method} {target} HTTP/1.1"),
        format!("Host: {}.example.com", random.word()),
    ];
    lines.extend(
        COMMON_HEADERS
            .iter()
            .filter(|_| !random.one_in(4))
            .map(|&line| line.to_owned()),
    );
    if random.one_in(2) {
        lines.push(format!("Cookie: {}", random.list(1..=10, "; ", parameter)));
    }
    lines.join("\r\n") + "\r\n\r\n"
}

fn parameter(random: &mut Random) -> String {
    format!("{}={}", random.word(), random.digits(1..=16))
}
