//! What `search::replace_all` puts in place of a match.

use crate::Match;
use alloc::{string::String, vec::Vec};

/// A replacement for `search::replace_all`: a template or a closure.
///
/// In a template, `$0` is the whole match, `$1` or `${1}` the first capture (nothing if there is
/// none) and `$$` a dollar sign. A closure takes `&Match<T>` and gives the text. On byte input both
/// are bytes. The trait cannot be implemented outside pegwright.
pub trait Replacer<'input, T, I: ?Sized + Splice = str>: Sealed<'input, T, I> {}

impl<'input, T, I: ?Sized + Splice, R: Sealed<'input, T, I>> Replacer<'input, T, I> for R {}

pub trait Sealed<'input, T, I: ?Sized + Splice> {
    fn append(&mut self, found: &Match<'input, T, I>, out: &mut I::Owned);
}

/// Input that can be put together again.
pub trait Splice: crate::input::Input + AsRef<[u8]> {
    type Owned: Default;
    fn push_to(&self, out: &mut Self::Owned);
}

impl Splice for str {
    type Owned = String;

    fn push_to(&self, out: &mut String) {
        out.push_str(self);
    }
}

impl Splice for [u8] {
    type Owned = Vec<u8>;

    fn push_to(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
}

impl<'input, T, I, F, S> Sealed<'input, T, I> for F
where
    I: ?Sized + Splice + 'input,
    F: FnMut(&Match<'input, T, I>) -> S,
    S: AsRef<I>,
{
    fn append(&mut self, found: &Match<'input, T, I>, out: &mut I::Owned) {
        self(found).as_ref().push_to(out);
    }
}

macro_rules! templates {
    ($([$($generics:tt)*] $template:ty => $input:ty,)*) => {$(
        impl<'input, T, $($generics)*> Sealed<'input, T, $input> for $template {
            fn append(
                &mut self,
                found: &Match<'input, T, $input>,
                out: &mut <$input as Splice>::Owned,
            ) {
                expand(&self[..], found, out);
            }
        }
    )*};
}

templates! {
    [] &str => str,
    [] String => str,
    [] &String => str,
    [] &[u8] => [u8],
    [const N: usize] &[u8; N] => [u8],
}

/// Adds what a template gives for one match.
pub fn expand<T, I: ?Sized + Splice>(template: &I, found: &Match<'_, T, I>, out: &mut I::Owned) {
    let bytes: &[u8] = template.as_ref();
    let mut done = 0;
    while let Some(distance) = memchr::memchr(b'$', &bytes[done..]) {
        let after = done + distance + 1;
        let Some((number, length)) = reference(&bytes[after..]) else {
            template.part(done..after).push_to(out);
            done = after + usize::from(bytes.get(after) == Some(&b'$'));
            continue;
        };
        template.part(done..after - 1).push_to(out);
        match number.checked_sub(1) {
            None => found.text().push_to(out),
            Some(index) => found
                .captures()
                .get(index)
                .into_iter()
                .for_each(|text| text.push_to(out)),
        }
        done = after + length;
    }
    template.part(done..bytes.len()).push_to(out);
}

/// The number that `1` or `{1}` at the start of `text` gives, and its length.
fn reference(text: &[u8]) -> Option<(usize, usize)> {
    let braces = usize::from(text.first() == Some(&b'{'));
    let digits = text[braces..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    if digits == 0 || (braces == 1 && text.get(digits + 1) != Some(&b'}')) {
        return None;
    }
    let number = core::str::from_utf8(&text[braces..braces + digits])
        .ok()?
        .parse()
        .unwrap_or(usize::MAX);
    Some((number, digits + 2 * braces))
}
