{{ const BRACE = "}"; }}
/* Strings, with actions that only `#[ignore_actions]` can read. */
$strings = head:string tail:(',' @string)* { return [head, ...tail].map(s => `${s}}`); }
string "string" = '"' chars:char* '"' { return chars.join('').replace(/[}"]/g, ''); }
char = [^\0-\x1F"\\] / '\\u' $[0-9a-f]i|4| / "\uD83D\uDE00" / [\p{L}é] // the last is never needed
