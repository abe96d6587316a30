// The views that are plain lists: warnings, passes, datatypes and the results of a search.

const NOTE_HEIGHT = 50;
const WARNING_HEIGHT = 150;
const MOST_MATCHES = 2000;

const prose = (...parts) => ({parts: make('div.pane.prose', {tabindex: 0}, parts)});

function warningsView() {
  return prose(data.warnings.length > 0 ? chunked(data.warnings.map(warningCard), WARNING_HEIGHT) : 'Nothing was proved worth a warning.');
}

function datatypesView() {
  return prose(data.datatypes.length === 0 ? 'The program declares no datatypes.' : [
    make('p', sentence('Each `u` is a counter. `^u` counts the evaluations of a field, and `-u->` the calls of a function. ' +
      'The annotated type of a function gives them their values: `0`, `1`, or `w` for many.')),
    chunked(data.datatypes.map(declaration => make('pre', declaration)), 4 * ROW_HEIGHT)]);
}

function diffRow(line) {
  const style = {'+': '.added', '-': '.removed', '@': '.hunk'}[line[0]] ?? '';
  return make(`div.row${style}`, make('span.number', '+-'.includes(line[0]) && line[0]), make('span.text', line[0] === '@' ? line : line.slice(1)));
}

function passesView() {
  if (data.steps.length === 0) return prose('No pass changed the program.');
  const pane = make('div.pane', {tabindex: 0});
  const buttons = data.steps.map((step, index) => make('button', {type: 'button', click: () => go({pass: index + 1})},
    step.pass, make('span.faint', {title: 'Rewrites reported'}, step.rewrites.length > 0 && String(step.rewrites.length))));
  let current = null;
  function show({pass}) {
    if (pass === current) return;
    const step = data.steps[current = pass], rows = linesOf(step.diff ?? '').slice(2);
    buttons.forEach((button, index) => button.setAttribute('aria-current', index === pass));
    pane.replaceChildren(make('div', make('div.prose',
      make('h2', `${pass + 1} of ${data.steps.length}: ${step.pass}`), make('p.faint', sentence(`${step.summary}.`)),
      chunked(notes(step.rewrites), NOTE_HEIGHT), rows.length > 0 && make('h3', 'The change to Core'),
      step.diff === null && make('p.faint', sentence(`The program is too large to show Core here. \`--diff --dump=${step.pass}\` prints the change.`))),
    chunked(rows.map(diffRow))));
    pane.scrollTop = 0;
  }
  function keydown(event) {
    const index = current + ({ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1}[event.key] ?? NaN);
    if (!buttons[index]) return;
    event.preventDefault();
    go({pass: index + 1}, 'replace');
    buttons[index].focus();
  }
  return {show, parts: [make('nav.passes', {'aria-label': 'Passes', keydown}, buttons), pane]};
}

// A query with a capital letter minds the case.
function searchView({query}) {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), query === query.toLowerCase() ? 'i' : '');
  const rank = binder => (binder.name === query ? 0 : 2) + (binder.usage === 'function' ? 0 : 1);
  const names = files.flatMap(file => file.binders).filter(binder => pattern.test(binder.name)).sort((a, b) => rank(a) - rank(b));
  const lines = files.flatMap(file => file.lines.flatMap((line, row) => {
    const match = pattern.exec(line);
    return match ? [[file.index, row, match.index, match.index + match[0].length]] : [];
  }));
  const listed = (noun, matches, draw) => titled(counted(matches.length, noun), [chunked(matches.slice(0, MOST_MATCHES).map(draw)),
    matches.length > MOST_MATCHES && make('p.faint', `These are the first ${MOST_MATCHES}. Type more to narrow them down.`)]);
  return prose(make('h2', 'Search for ', make('code', query)),
    listed('name', names, binder => make('a.quote.row', {href: addressOfBinder(binder)},
      make('span.number', lineLabel(files[binder.at[0]], binder.at[1])), make('span.text', make('b', binder.name), ` :: ${binder.type}`))),
    listed('line', lines, at => quote(at, [at])));
}
