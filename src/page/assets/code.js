// Colours Haskell.

const TOKENS = new RegExp([
  /(\{-)/,
  /((?<![-!#$%&*+./<=>?@\\^|~:])--+(?![-!#$%&*+./<=>?@\\^|~:]).*)/,
  /("(?:[^"\\]|\\.)*"|(?<![\w'])'(?:[^'\\]|\\.[^']*)')/,
  /(?<![\w'])(?:case|class|data|deriving|do|else|if|import|in|instance|let|module|newtype|of|then|type|where)(?![\w'])/,
].map(part => part.source).join('|'), 'g');
const BRACKETS = /\{-|-\}/g;

// Whether each line is the prose of a literate file.
function proseLines(lines) {
  let inCode = false;
  return lines.map(line => {
    inCode &&= !line.startsWith('\\end{code}');
    const isProse = !inCode && line[0] !== '>';
    inCode ||= line.startsWith('\\begin{code}');
    return isProse;
  });
}

// For each line, its coloured [from, to, class]. Block comments nest, and run on over lines.
function colourRanges(lines, isLiterate = false) {
  const prose = isLiterate ? proseLines(lines) : [];
  let depth = 0;
  return lines.map((line, row) => {
    if (prose[row]) return [[0, line.length, 'comment']];
    const ranges = [];
    for (let at = 0, opened = 0; at < line.length;) {
      const pattern = depth > 0 ? BRACKETS : TOKENS;
      pattern.lastIndex = at;
      const token = pattern.exec(line);
      at = token ? pattern.lastIndex : line.length;
      if (depth > 0) {
        depth += !token ? 0 : token[0] === '{-' ? 1 : -1;
        if (depth === 0 || at === line.length) ranges.push([opened, at, 'comment']);
      } else if (token?.[1]) {
        [depth, opened] = [1, token.index];
        if (at === line.length) ranges.push([opened, at, 'comment']);
      } else if (token) {
        ranges.push([token.index, at, token[2] ? 'comment' : token[3] ? 'string' : 'keyword']);
      }
    }
    return ranges;
  });
}

// The part of a line from `start` up to `end`, as nodes.
function coloured(line, ranges, start = 0, end = line.length) {
  const parts = [];
  for (const [from, to, style] of ranges) {
    if (to <= start || from >= end) continue;
    parts.push(line.slice(start, Math.max(from, start)), make(`span.${style}`, line.slice(Math.max(from, start), Math.min(to, end))));
    start = Math.min(to, end);
  }
  parts.push(line.slice(start, end));
  return parts;
}

const coloursOf = file => file.colours ??= colourRanges(file.lines, file.literate);
