// Draws the report from its data. The user's text only ever becomes text nodes.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const ROWS_IN_CHUNK = 100;
const ROW_HEIGHT = 20;
const WARNING_HEIGHT = 150;
const DRAWN_AT_ONCE = 1000 * ROW_HEIGHT;
const LONGEST_LIST = 100;

// make('div.row', child...) is an element; a plain object among the children sets attributes.
function make(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(' ');
  for (const child of children.flat(3)) {
    if (child === null || child === undefined || child === false) continue;
    if (child.constructor !== Object) element.append(child);
    else for (const [name, value] of Object.entries(child)) {
      if (typeof value === 'function') element.addEventListener(name, value);
      else element.setAttribute(name, value);
    }
  }
  return element;
}

const whenInView = new IntersectionObserver(entries => {
  for (const entry of entries) if (entry.isIntersecting) entry.target.fill();
});

// The browser lays out only the chunks that are in view. With `draw`, the rows of a long list are
// not even made until then.
function chunked(items, draw = null, height = ROW_HEIGHT) {
  const all = make('div');
  for (let first = 0; first < items.length; first += ROWS_IN_CHUNK) {
    const chunk = make('div.chunk'), part = items.slice(first, first + ROWS_IN_CHUNK);
    chunk.style.containIntrinsicSize = `auto ${part.length * height}px`;
    chunk.style.minHeight = `${part.length * height}px`;
    chunk.fill = () => {
      whenInView.unobserve(chunk);
      chunk.style.minHeight = '';
      chunk.replaceChildren(...(draw ? part.map(draw) : part));
    };
    if (draw && first * height >= DRAWN_AT_ONCE) whenInView.observe(chunk);
    else chunk.fill();
    all.append(chunk);
  }
  return all;
}

const linesOf = text => text === '' ? [] : text.replace(/\n$/, '').split('\n');
const capitalised = text => text[0].toUpperCase() + text.slice(1);
const sentence = text => capitalised(text).split('`').map((part, i) => i % 2 ? make('code', part) : part);
const comparePlaces = (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];
const compact = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 3});

for (const file of data.files) file.lines = linesOf(file.text);

function lineNumber(file, row) {
  const mark = file.marks.findLast(([from]) => from <= row);
  return mark ? mark[1] + row - mark[0] : row + 1;
}

// Code

const TOKENS = new RegExp([
  /((?<![-!#$%&*+./<=>?@\\^|~:])--+(?![-!#$%&*+./<=>?@\\^|~:]).*|\{-.*?-\})/,
  /("(?:[^"\\]|\\.)*"|(?<![\w'])'(?:[^'\\]|\\.[^']*)')/,
  /(?<![\w'])(?:case|class|data|deriving|do|else|if|import|in|instance|let|module|newtype|of|then|type|where)(?![\w'])/,
].map(part => part.source).join('|'), 'g');

function highlighted(text) {
  const parts = [];
  let done = 0;
  for (const token of text.matchAll(TOKENS)) {
    parts.push(text.slice(done, token.index),
      make(token[1] ? 'span.comment' : token[2] ? 'span.string' : 'span.keyword', token[0]));
    done = token.index + token[0].length;
  }
  parts.push(text.slice(done));
  return parts;
}

function quote([index, row], places) {
  const file = data.files[index], line = file.lines[row] ?? '';
  const parts = [];
  let done = line.search(/\S|$/);
  for (const [, , from, to] of places.sort(comparePlaces)) {
    if (from < done) continue;
    parts.push(line.slice(done, from), make('mark', line.slice(from, to)));
    done = to;
  }
  return make('button.quote', {type: 'button', title: `Show in ${file.path}`, click: () => visit([index, row])},
    make('span.row', make('span.number', String(lineNumber(file, row))), make('span.text', parts, line.slice(done))));
}

// A note without words adds its place to the one before.
function notes(list) {
  const parts = [];
  for (let i = 0; i < Math.min(list.length, LONGEST_LIST); i++) {
    const [text, at] = list[i], places = [at];
    if (text !== null) parts.push(make('p.note', sentence(text)));
    const next = list[i + 1];
    if (at && next && next[0] === null && next[1]?.[0] === at[0] && next[1][1] === at[1]) places.push(list[++i][1]);
    if (at) parts.push(quote(at, places));
  }
  if (list.length > LONGEST_LIST) parts.push(make('p.note.faint', `And ${list.length - LONGEST_LIST} more.`));
  return parts;
}

const titled = (heading, parts) => parts.length > 0 ? [make('h3', heading), parts] : [];

function warningCard(warning) {
  return make('div.warning', make('p', sentence(warning.message), ' ', make('span.faint', `[${warning.kind}]`)),
    notes([[null, warning.at], ...warning.notes]),
    warning.remedy && make('p', make('b', 'Fix: '), sentence(warning.remedy)));
}

// The source

const USAGES = {
  strict: 'always evaluated', once: 'lazy, used at most once', shared: 'lazy, shared', absent: 'never used',
};
const binders = data.binders.filter(binder => binder.at !== null);
const rowsOfFiles = [];
const details = make('aside', {'aria-live': 'polite', 'aria-label': 'Reasons', tabindex: 0});
let chosen = -1, visited = null;

function visit([file, row]) {
  showView('source');
  visited?.classList.remove('visited');
  visited = rowsOfFiles[file][row];
  visited?.classList.add('visited');
  visited?.scrollIntoView({block: 'center'});
}

function describe(binder) {
  const holds = at => at && comparePlaces(binder.at, at) <= 0 && comparePlaces(at, binder.end) < 0;
  const within = list => list.filter(([, at]) => holds(at));
  details.replaceChildren(make('div',
    make('h2', make('code', `${binder.name} :: ${binder.type}`)),
    make('p.faint', sentence(binder.role)),
    binder.remark && make('p', sentence(binder.remark)),
    binder.verdicts.map(([text, why]) => [make('p', sentence(text)), notes(why)]),
    titled('What to change', data.warnings.filter(warning => holds(warning.at)).map(warningCard)),
    titled('Overloaded, as written', notes(binder.overloaded.slice(0, 3))),
    titled('What the optimiser did', notes(within(data.steps.flatMap(step => step.rewrites)))),
    titled('What stopped it', notes(within(data.limits))),
    titled('Annotated type', binder.counts ? [make('code', binder.counts)] : [])));
  details.scrollTop = 0;
}

// One binder is in the tab order, and the arrow keys move on from it.
function choose(index) {
  if (binders[index]?.element === undefined) return;
  const last = binders[Math.max(chosen, 0)].element, element = binders[index].element;
  last.tabIndex = -1;
  last.removeAttribute('aria-current');
  chosen = index;
  element.tabIndex = 0;
  element.setAttribute('aria-current', 'true');
  element.focus();
  describe(binders[index]);
  history.replaceState(null, '', `#source-${index}`);
}

function onAnotherRow(step) {
  const differs = (a, b) => binders[b] && comparePlaces(binders[a].at.slice(0, 2).concat(0), binders[b].at.slice(0, 2).concat(0));
  let index = Math.max(chosen, 0);
  while (binders[index + step] && !differs(index, index + step)) index += step;
  return index + step;
}

function moveAmongBinders(event) {
  const moves = {
    ArrowRight: () => chosen + 1, ArrowLeft: () => chosen - 1,
    ArrowDown: () => onAnotherRow(1), ArrowUp: () => onAnotherRow(-1),
    Home: () => 0, End: () => binders.length - 1,
    Enter: () => Number(event.target.dataset.index), ' ': () => Number(event.target.dataset.index),
  };
  if (event.target.dataset.index === undefined || !moves[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  choose(moves[event.key]());
}

function thunkCounts() {
  const counts = new Map();
  let most = 1;
  data.comparison.sites.forEach((sites, side) => {
    for (const {file, line, thunks} of sites) {
      const key = `${line} ${file}`;
      if (!counts.has(key)) counts.set(key, [0, 0]);
      most = Math.max(most, counts.get(key)[side] += thunks);
    }
  });
  return (file, line) => (counts.get(`${line} ${file.path}`) ?? [null, null]).map((count, side) => {
    if (count === null) return make('span.count');
    const cell = make('span.count', {title: `${count.toLocaleString('en')} thunks ${side ? 'after' : 'before'}`}, compact.format(count));
    cell.style.setProperty('--share', `${100 * count / most}%`);
    return cell;
  });
}

function thunksElsewhere() {
  const isOurs = site => data.files.some(file => file.path === site.file);
  const [before, after] = data.comparison.sites.map(sites =>
    compact.format(sites.reduce((sum, site) => sum + (isOurs(site) ? 0 : site.thunks), 0)));
  return `Thunks before and after, by line. In the library: ${before} and ${after}.`;
}

function sourceView() {
  const countsAt = data.comparison?.sites.length > 0 ? thunkCounts() : null;
  const warned = new Set(data.warnings.map(warning => String(warning.at?.slice(0, 2))));
  let next = 0;
  const files = data.files.map((file, index) => {
    rowsOfFiles[index] = file.lines.map((line, row) => {
      const parts = [];
      let done = 0;
      for (; binders[next]?.at[0] === index && binders[next].at[1] === row; next++) {
        const binder = binders[next], [, , from, to] = binder.at;
        binder.element = make(`span.binder.${binder.usage}`,
          {role: 'button', tabindex: next === 0 ? 0 : -1, 'data-index': next, title: USAGES[binder.usage] ?? binder.role.replaceAll('`', '')},
          line.slice(Math.max(from, done), to));
        parts.push(highlighted(line.slice(done, from)), binder.element);
        done = Math.max(done, to);
      }
      const number = lineNumber(file, row);
      return make(warned.has(`${index},${row}`) ? 'div.row.warned' : 'div.row', countsAt?.(file, number),
        make('span.number', String(number)), make('span.text', parts, highlighted(line.slice(done))));
    });
    return [data.files.length > 1 && make('div.file', file.path), chunked(rowsOfFiles[index])];
  });
  details.append(make('h2', 'Choose a variable'),
    make('p', 'Click a coloured name for what happens to it, and why. From the keyboard, Tab to a name and move with the arrow keys.'),
    ...titled('Warnings', data.warnings.slice(0, 20).map(warningCard)).flat());
  return [make('div.pane', {click: event => choose(Number(event.target.dataset.index)), keydown: moveAmongBinders},
    make('div.bar', Object.entries(USAGES).map(([usage, words]) => make(`span.key.${usage}`, words)),
      countsAt && make('span.faint', thunksElsewhere())),
    files), details];
}

// Input and output

function sideBySideView() {
  const input = linesOf(data.files.map(file => file.text).join(''));
  const rows = [];
  let left = 0, right = 0, removed = [], added = [];
  const half = ([text, change, number]) => text === undefined ? make('span.half')
    : make(`span.half${change}`, make('span.number', String(number)), make('span.text', highlighted(text)));
  const flush = () => {
    for (let i = 0; i < Math.max(removed.length, added.length); i++) {
      rows.push([[removed[i], '.removed', i < removed.length && ++left], [added[i], '.added', i < added.length && ++right]]);
    }
    removed = [];
    added = [];
  };
  const keepUpTo = line => {
    flush();
    while (left < line) rows.push([[input[left], '', left + 1], [input[left++], '', ++right]]);
  };
  for (const line of linesOf(data.diff)) {
    if (line[0] === '@') keepUpTo(Number(line.match(/\d+/)[0]) - 1);
    else if (line[0] === ' ') keepUpTo(left + removed.length + 1);
    else if (line[0] !== '\\') (line[0] === '-' ? removed : added).push(line.slice(1));
  }
  keepUpTo(input.length);
  return make('div.pane', {tabindex: 0},
    make('div.bar', make('b.half', 'As written'), make('b.half', 'Optimised')),
    chunked(rows, halves => make('div.row', halves.map(half))));
}

// The passes

function passesView() {
  if (data.steps.length === 0) return make('div.pane.prose', 'No pass changed the program.');
  const pane = make('div.pane', {tabindex: 0});
  const buttons = data.steps.map((step, index) => make('button', {type: 'button', click: () => show(index)},
    step.pass, make('span.faint', {title: 'Rewrites reported'}, step.rewrites.length > 0 ? String(step.rewrites.length) : '')));
  const styles = {'+': '.added', '-': '.removed', '@': '.hunk'};
  const drawRow = line => make(`div.row${styles[line[0]] ?? ''}`,
    make('span.number', '+-'.includes(line[0]) ? line[0] : ''), make('span.text', line[0] === '@' ? line : line.slice(1)));
  let current = 0;
  function show(index) {
    const step = data.steps[index];
    current = index;
    buttons.forEach((button, i) => button.setAttribute('aria-current', i === index));
    const rows = linesOf(step.diff).slice(2);
    pane.replaceChildren(make('div.prose',
      make('h2', `${index + 1} of ${data.steps.length}: ${step.pass}`), make('p.faint', sentence(`${step.summary}.`)),
      notes(step.rewrites), rows.length > 0 && make('h3', 'The change to Core')), chunked(rows, drawRow));
    pane.scrollTop = 0;
  }
  function stepThrough(event) {
    const index = current + ({ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1}[event.key] ?? NaN);
    if (!buttons[index]) return;
    event.preventDefault();
    show(index);
    buttons[index].focus();
  }
  show(0);
  return [make('nav', {'aria-label': 'Passes', keydown: stepThrough}, buttons), pane];
}

// The rest

function warningsView() {
  return make('div.pane.prose', {tabindex: 0},
    data.warnings.length > 0 ? chunked(data.warnings, warningCard, WARNING_HEIGHT) : 'Nothing was proved worth a warning.');
}

function datatypesView() {
  return make('div.pane.prose', {tabindex: 0},
    data.datatypes.length === 0 ? 'The program declares no datatypes.' : [
      make('p', sentence('Each `u` is a counter. `^u` counts the evaluations of a field, and `-u->` the calls of a function. ' +
        'The annotated type of a function gives them their values: `0`, `1`, or `w` for many.')),
      chunked(data.datatypes, declaration => make('pre', declaration), 4 * ROW_HEIGHT)]);
}

function comparisonView() {
  const {verdict, runner, measures} = data.comparison;
  const meter = (side, value, most) => {
    const bar = make('i');
    bar.style.width = `${most > 0 ? 70 * value / most : 0}%`;
    return make('div.meter', bar, `${value.toLocaleString('en', {maximumFractionDigits: 2})} ${side}`);
  };
  return make('div.pane.prose', {tabindex: 0}, make('h2', `Before and after, ${runner}`), make('p.text', verdict),
    make('table.chart', make('tr.faint', make('th', 'Measure'), make('th', 'Each pair has its own scale'), make('th.ratio', 'After ÷ before')),
      measures.map(([label, before, after]) => make('tr', make('th', {scope: 'row'}, capitalised(label.trim())),
        make('td.bars', meter('before', before, Math.max(before, after)), meter('after', after, Math.max(before, after))),
        make('td.ratio', before > 0 ? (after / before).toFixed(2) : '')))));
}

// Tabs and theme

const views = [
  {id: 'source', label: 'Source', draw: sourceView},
  {id: 'warnings', label: `Warnings (${data.warnings.length})`, draw: warningsView},
  {id: 'output', label: 'Input and output', draw: sideBySideView},
  {id: 'passes', label: 'Passes', draw: passesView},
  {id: 'datatypes', label: 'Datatypes', draw: datatypesView},
  data.comparison && {id: 'comparison', label: 'Before and after', draw: comparisonView},
].filter(Boolean);

function showView(id) {
  for (const view of views) {
    const shown = view.id === id;
    if (shown && !view.section.hasChildNodes()) view.section.append(...[view.draw()].flat());
    view.section.hidden = !shown;
    view.tab.setAttribute('aria-selected', shown);
    view.tab.tabIndex = shown ? 0 : -1;
  }
  history.replaceState(null, '', `#${id}`);
}

views.forEach((view, index) => {
  const moveAmongTabs = event => {
    const next = views.at((index + ({ArrowRight: 1, ArrowLeft: -1}[event.key] ?? 0)) % views.length);
    if (next === view) return;
    showView(next.id);
    next.tab.focus();
  };
  view.tab = make('button', {type: 'button', role: 'tab', id: `tab-${view.id}`, 'aria-controls': `view-${view.id}`,
    click: () => showView(view.id), keydown: moveAmongTabs}, view.label);
  view.section = make('section', {role: 'tabpanel', id: `view-${view.id}`, 'aria-labelledby': `tab-${view.id}`});
  document.getElementById('tabs').append(view.tab);
  document.getElementById('views').append(view.section);
});

const themeButton = document.getElementById('theme');
const darkSystem = matchMedia('(prefers-color-scheme: dark)');
function setDark(dark) {
  document.documentElement.classList.toggle('dark', dark);
  themeButton.textContent = dark ? 'Light' : 'Dark';
}
themeButton.addEventListener('click', () => setDark(!document.documentElement.classList.contains('dark')));
darkSystem.addEventListener('change', () => setDark(darkSystem.matches));
setDark(darkSystem.matches);

const subject = data.files.at(-1).path;
document.title = `${subject} - thunkwise`;
document.getElementById('subject').textContent = subject;
const [wantedView, wantedBinder] = location.hash.slice(1).split('-');
showView(views.some(view => view.id === wantedView) ? wantedView : 'source');
choose(Number(wantedBinder));
