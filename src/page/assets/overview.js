// The first view, which ranks what matters.

const RANKED = 8;
const LISTED_LEAKS = 5;

// `figures` are the headings of the columns that each row has after its first cell.
function table(subject, figures, rows) {
  return rows.length === 0 ? [] : [make('table.chart.ranking',
    make('tr.faint', make('th', subject), figures.map(heading => make('th.figure', heading))),
    rows.map(([first, ...cells]) => make('tr', make('td', first), cells.map(cell => make('td.figure', cell)))))];
}

function leaksPart() {
  const leaks = data.warnings.filter(warning => warning.leak), others = data.warnings.length - Math.min(leaks.length, LISTED_LEAKS);
  return titled('Space leaks', [leaks.length === 0 && make('p', 'The analysis of the source found none.'), leaks.slice(0, LISTED_LEAKS).map(warningCard),
    others > 0 && make('p', make('a', {href: address({view: 'warnings'})}, `${counted(others, leaks.length > 0 ? 'more warning' : 'other warning')}`))]);
}

function heapPart() {
  const [profile] = profiles;
  if (!profile) return [];
  const largest = profile.peak.filter((share, index) => index === 0 || share.words >= profile.peak_words / 20).slice(0, 3);
  return titled(profiles.length > 1 ? 'The heap over time, as written' : 'The heap over time', [
    profile.stopped && make('p', 'The run was stopped at the limit of its heap.'),
    largest.map(share => shareCard(share)), heapChart(profile)]);
}

function costliestPart() {
  const figures = profiles.length > 1 ? ['Allocated', 'Thunks', 'Allocated after'] : ['Allocated', 'Thunks'];
  return titled('The costliest lines', table('Line', figures, costs.slice(0, RANKED).map(({file, row, words, thunks}) =>
    [quote([file.index, row]), inBytes(words[0]), compact(thunks[0]), ...words.slice(1).map(inBytes)])));
}

const functionLink = binder => make('a', {href: addressOfBinder(binder)}, make('code', binder.name),
  files.length > 1 && make('span.faint', ` ${shortPath(files[binder.at[0]])}`));

// Adds up amounts by top-level function, the largest first.
function byFunction(entries) {
  const sums = new Map(), owners = files.map(file => {
    const ofRows = [];
    for (const binder of file.binders) {
      for (let row = binder.at[1]; binder.usage === 'function' && row <= binder.end[1]; row++) ofRows[row] ??= binder;
    }
    return ofRows;
  });
  for (const [[index, row], amounts] of entries) {
    const binder = owners[index][row];
    if (binder) sums.set(binder, amounts.map((amount, i) => amount + (sums.get(binder)?.[i] ?? 0)));
  }
  return [...sums].sort(([, a], [, b]) => b[0] - a[0]).slice(0, RANKED).filter(([, [amount]]) => amount > 0);
}

function gainsPart() {
  if (profiles.length > 1) {
    const gains = byFunction(costs.map(({file, row, words: [before, after]}) => [[file.index, row], [before - after, before, after]]));
    return titled('The largest gains', table('Function', ['Saved', 'Before', 'After'], gains.map(([binder, words]) => [functionLink(binder), ...words.map(inBytes)])));
  }
  const rewrites = data.steps.filter(step => step.pass !== 'simplify').flatMap(step => step.rewrites).filter(([, at]) => at);
  return [titled('The most rewritten functions', table('Function', ['Rewrites'],
    byFunction(rewrites.map(([, at]) => [at, [1]])).map(([binder, [count]]) => [functionLink(binder), String(count)]))),
  !data.comparison && make('p.faint', sentence('`thunkwise compare FILE --report=PATH.html` measures what each function gains.'))];
}

function modulesPart() {
  const warningsIn = file => data.warnings.filter(({at}) => at?.[0] === file.index).length;
  return titled('Modules', table('File', ['Lines', 'Binders', 'Warnings'], modulesInOrder().map(file =>
    [make('a', {href: address({view: 'source', file: file.path, line: null, binder: null})}, shortPath(file)),
      ...[file.lines.length, file.binders.length, warningsIn(file)].map(String)])));
}

function overviewView() {
  const {comparison} = data;
  return {parts: make('div.pane.prose', {tabindex: 0},
    comparison && [make('h2', `Before and after, ${comparison.runner}`), make('p.text', comparison.verdict)],
    data.profile && heapPart(), leaksPart(), costliestPart(), gainsPart(),
    comparison && [titled('The counters', [comparisonChart(comparison)]), heapPart()], modulesPart())};
}
