// Small elements that all views share. The user's text only ever becomes text nodes.

const ROWS_IN_CHUNK = 100;
const ROW_HEIGHT = 20;

// make('div.row', child...) is an element; a plain object among the children sets attributes.
function make(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(' ');
  for (const child of children.flat(Infinity)) {
    if (child === null || child === undefined || child === false || child === '') continue;
    if (child.constructor !== Object) element.append(child);
    else for (const [name, value] of Object.entries(child)) {
      if (typeof value === 'function') element.addEventListener(name, value);
      else element.setAttribute(name, value);
    }
  }
  return element;
}

// The browser lays out only the chunks that are in view, and its own search still finds the rest.
function chunked(elements, height = ROW_HEIGHT) {
  const chunks = [];
  for (let first = 0; first < elements.length; first += ROWS_IN_CHUNK) {
    const part = elements.slice(first, first + ROWS_IN_CHUNK), chunk = make('div.chunk', part);
    chunk.style.containIntrinsicSize = `auto ${part.length * height}px`;
    chunks.push(chunk);
  }
  return chunks;
}

const capitalised = text => text[0].toUpperCase() + text.slice(1);
const sentence = text => capitalised(text).split('`').map((part, i) => i % 2 ? make('code', part) : part);
const titled = (heading, parts) => parts.length > 0 ? [make('h3', heading), parts] : [];
const compactNumbers = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 3});
const compact = number => compactNumbers.format(number);
const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function inBytes(words) {
  const bytes = 8 * words, power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1) * 1.025) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${['B', 'KB', 'MB', 'GB'][power]}`;
}

function shortPath(file) {
  const folder = files.at(-1).path.replace(/[^/]*$/, '');
  return file.path.startsWith(folder) ? file.path.slice(folder.length) : file.path;
}

const lineLabel = (file, row) => `${files.length > 1 ? shortPath(file) + ':' : ''}${lineNumber(file, row)}`;
const addressOfRow = (file, row) => address({view: 'source', file: file.path, line: lineNumber(file, row), binder: null});
const binderKey = binder => `${lineNumber(files[binder.at[0]], binder.at[1])}:${binder.at[2] + 1}`;
const addressOfBinder = binder => address({view: 'source', file: files[binder.at[0]].path, line: null, binder: binderKey(binder)});

// A line of source that leads to its place, with `places` marked.
function quote([index, row], places = []) {
  const file = files[index], line = file.lines[row] ?? '', parts = [];
  let done = line.search(/\S|$/);
  for (const [, , from, to] of places.sort(comparePlaces)) {
    if (from < done || from === to) continue;
    parts.push(line.slice(done, from), make('mark', line.slice(from, to)));
    done = to;
  }
  return make('a.quote.row', {href: addressOfRow(file, row)},
    make('span.number', lineLabel(file, row)), make('span.text', parts, line.slice(done)));
}

// A note without words adds its place to the one before.
function notes(list) {
  const parts = [];
  for (let i = 0; i < list.length; i++) {
    const [text, at] = list[i], places = [at], next = list[i + 1];
    if (at && next && next[0] === null && next[1]?.[0] === at[0] && next[1][1] === at[1]) places.push(list[++i][1]);
    parts.push(make('div', text !== null && make('p.note', sentence(phrase(text))), at && quote(at, places)));
  }
  return parts;
}

function warningCard(warning) {
  return make('div.warning', make('p', sentence(warning.message), ' ', make('span.faint', `[${warning.kind}]`)),
    notes([[null, warning.at], ...warning.notes]),
    warning.remedy && make('p', make('b', 'Fix: '), sentence(warning.remedy)));
}

// The name of the file in view, which also chooses another.
function fileChooser(shown) {
  if (files.length === 1) return make('b.file', shortPath(shown));
  const chooser = make('select.file', {'aria-label': 'Module', change: () => go({file: chooser.value, line: null, binder: null})},
    modulesInOrder().map(file => make('option', {value: file.path}, shortPath(file))));
  chooser.value = shown.path;
  return chooser;
}

const modulesInOrder = () => [files.at(-1), ...files.slice(0, -1).sort((a, b) => a.path.localeCompare(b.path, 'en', {numeric: true}))];

function moduleList(shown) {
  return files.length > 1 && make('nav.modules', {'aria-label': 'Modules'}, modulesInOrder().map(file =>
    make('a', {href: address({file: file.path, line: null, binder: null}), 'aria-current': file === shown}, shortPath(file))));
}
