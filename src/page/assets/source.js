// The source, one file at a time.

function costCells(file) {
  const byRow = new Map(costs.filter(cost => cost.file === file).map(cost => [cost.row, cost]));
  const most = costs.reduce((largest, cost) => Math.max(largest, ...cost.thunks), 1);
  return row => profiles.map((_, side) => {
    const cost = byRow.get(row);
    if (!cost?.thunks.some(count => count > 0)) return make('span.count');
    const cell = make('span.count', {title: counted(cost.thunks[side], 'thunk')}, compact(cost.thunks[side]));
    cell.style.setProperty('--share', `${100 * cost.thunks[side] / most}%`);
    return cell;
  });
}

function sourceRows(file) {
  const cellsAt = costCells(file), colours = coloursOf(file);
  const warned = new Set(data.warnings.filter(({at}) => at?.[0] === file.index).map(({at}) => at[1]));
  let next = 0;
  return file.lines.map((line, row) => {
    const parts = [];
    let done = 0;
    for (; file.binders[next]?.at[1] === row; next++) {
      const binder = file.binders[next], [, , from, to] = binder.at;
      // A binder that a macro or a wildcard makes may have no text of its own.
      binder.element = make(`span.binder.${binder.usage}`,
        {role: 'button', tabindex: next === 0 ? 0 : -1, 'data-index': next, title: USAGES[binder.usage] ?? binder.role.replaceAll('`', '')},
        to > done && to > from ? line.slice(Math.max(from, done), to) : make('sup', binder.name));
      parts.push(coloured(line, colours[row], done, Math.max(from, done)), binder.element);
      done = Math.max(done, to);
    }
    return make(warned.has(row) ? 'div.row.warned' : 'div.row', {'data-row': row}, cellsAt(row),
      make('span.number', String(lineNumber(file, row))), make('span.text', parts, coloured(line, colours[row], done)));
  });
}

function neighbour(binders, index, key) {
  const onAnotherRow = step => {
    let other = index;
    while (binders[other]?.at[1] === binders[index].at[1]) other += step;
    return other;
  };
  const moves = {
    ArrowRight: () => index + 1, ArrowLeft: () => index - 1, ArrowDown: () => onAnotherRow(1), ArrowUp: () => onAnotherRow(-1),
    Home: () => 0, End: () => binders.length - 1, Enter: () => index, ' ': () => index,
  };
  return moves[key] && (binders[moves[key]()] ?? binders[index]);
}

function sourceView({file}) {
  const rows = sourceRows(file), details = make('div');
  const panel = make('aside', {'aria-live': 'polite', 'aria-label': 'Reasons', tabindex: 0},
    make('button.control.close', {type: 'button', click: () => go({line: null, binder: null})}, 'Close'), details);
  let tabStop = file.binders[0]?.element, visited = null;

  function click({target}) {
    const index = target.closest('.binder')?.dataset.index, row = target.closest('.number, .count')?.parentNode.dataset.row;
    if (index !== undefined) go({binder: binderKey(file.binders[index]), line: null});
    else if (row !== undefined) go({line: lineNumber(file, Number(row)), binder: null});
  }

  // One binder is in the tab order. The arrow keys move on from it, and leave the history alone.
  function keydown(event) {
    const index = event.target.dataset.index;
    const next = index !== undefined && !(event.altKey || event.ctrlKey || event.metaKey) && neighbour(file.binders, Number(index), event.key);
    if (!next) return;
    event.preventDefault();
    go({binder: binderKey(next), line: null}, event.key === 'Enter' || event.key === ' ' ? 'push' : 'replace');
  }

  function show({binder, row}, takesFocus) {
    tabStop?.removeAttribute('aria-current');
    visited?.classList.remove('visited');
    visited = binder ? null : rows[row];
    if (binder) {
      tabStop.tabIndex = -1;
      tabStop = binder.element;
      tabStop.tabIndex = 0;
      tabStop.setAttribute('aria-current', 'true');
    } else if (visited) {
      visited.classList.add('visited');
      visited.tabIndex = -1;
    }
    const target = binder?.element ?? visited;
    details.replaceChildren(make('div', binder ? binderDetails(binder) : visited ? lineDetails(file, row) : introduction()));
    panel.classList.toggle('idle', !target);
    panel.scrollTop = 0;
    if (target) reveal(target, takesFocus);
  }

  const headings = profiles.length > 0 && make('div.row.headings',
    (profiles.length > 1 ? ['Before', 'After'] : ['Thunks']).map(label => make('span.count', label)),
    make('span.number', 'Line'), make('span.text', profiles.length > 1 && 'The counts are thunks'));
  return {show, parts: [moduleList(file),
    make('div.column', make('div.bar', fileChooser(file), make('span.keys', legend())), headings,
      make('div.pane', {click, keydown}, chunked(rows))), panel]};
}

// Scrolls only if the element is not in plain view.
function reveal(element, takesFocus, block = 'center') {
  const box = element.getBoundingClientRect(), pane = element.closest('.pane').getBoundingClientRect();
  if (block !== 'center' || box.top < pane.top || box.bottom > pane.bottom) element.scrollIntoView({block});
  if (takesFocus) element.focus({preventScroll: true});
}
