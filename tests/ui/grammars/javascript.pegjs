address = head:byte tail:("." @byte)* { return [head, ...tail].join('.'); }
byte = digits:$[0-9]+ &{ return parseInt(digits, 10) < 256; }
