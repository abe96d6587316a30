// Input and output side by side. Each declaration starts on the same row as what it became.

const output = {lines: linesOf(data.output), marks: []};

// The stretches of a file and of the output that belong together, as [input rows, output rows].
function pairedStretches(file) {
  const stretches = [];
  let [left, right] = [0, null];
  const isMerged = files.length > 1;
  // The output's pragmas and imports come before all modules. They are shown with the root.
  const heading = data.anchors[0]?.[2] ?? 0;
  if (isMerged && file === files.at(-1) && heading > 0) {
    left = data.anchors.filter(([index]) => index === file.index)[1]?.[1] ?? 0;
    stretches.push([[0, left], [0, heading]]);
  }
  let end = output.lines.length;
  for (const [index, row, outputRow] of data.anchors) {
    if (index > file.index) {
      end = outputRow;
      break;
    }
    if (index < file.index) continue;
    right ??= isMerged ? outputRow : 0;
    if (row < left) continue;
    stretches.push([[left, row], [right, outputRow]]);
    [left, right] = [row, outputRow];
  }
  stretches.push([[left, file.lines.length], [right ?? (isMerged ? end : 0), end]]);
  return stretches;
}

// The rows of one side of a stretch, each with its code as it is compared.
function sideOf(file, [from, to]) {
  const prose = file.literate ? file.prose ??= proseLines(file.lines) : [];
  return file.lines.slice(from, to).map((line, i) =>
    ({file, row: from + i, code: prose[from + i] ? '' : (file.literate ? line.replace(/^>/, '') : line).trim()}));
}

function half(entry, others, change) {
  if (!entry) return make('span.half');
  const {file, row, code} = entry;
  return make(code === '' || others.has(code) ? 'span.half' : `span.half.${change}`,
    make('span.number', String(lineNumber(file, row))), make('span.text', coloured(file.lines[row], coloursOf(file)[row])));
}

function outputView({file}) {
  const rows = [], rowsOfInput = [];
  for (const [left, right] of pairedStretches(file)) {
    const sides = [sideOf(file, left), sideOf(output, right)];
    const [written, printed] = sides.map(side => new Set(side.map(entry => entry.code)));
    for (let i = 0; i < Math.max(sides[0].length, sides[1].length); i++) {
      rows.push(make(i === 0 ? 'div.row.paired' : 'div.row', half(sides[0][i], printed, 'removed'), half(sides[1][i], written, 'added')));
      if (sides[0][i]) rowsOfInput[sides[0][i].row] = rows.at(-1);
    }
  }
  let visited = null;
  function show({binder, row}) {
    visited?.classList.remove('visited');
    const chosen = binder?.at[1] ?? row;
    visited = rowsOfInput[functionAround(file, chosen)?.at[1] ?? chosen];
    visited?.classList.add('visited');
    if (visited) reveal(visited, false, 'start');
  }
  return {show, parts: [moduleList(file), make('div.column',
    make('div.bar.halves', make('span.half', 'As written: ', fileChooser(file)), make('b.half', 'Optimised')),
    make('div.pane', {tabindex: 0}, chunked(rows)))]};
}
