// The panel beside the source: what `explain` says of a binder, or why a line costs what it does.

const USAGES = {
  strict: 'always evaluated', once: 'lazy, used at most once', shared: 'lazy, shared', absent: 'never used',
};
const HOLDINGS = {
  'thunk-chain': ['A chain of thunks that this line made', 'It is held by'],
  retained: ['Data that this line made', 'It is kept alive by'],
  stack: ['Calls from this line that wait on the stack', 'They were started from'],
};

const legend = () => Object.entries(USAGES).map(([usage, words]) => make(`span.key.${usage}`, words));

const verdictsOn = binder => binder.verdicts.map(([label, text, why]) =>
  [make('p', sentence(`${phrase(label)} ${phrase(text)}`)), notes(why)]);

const rewritesWhere = wanted => notes(data.steps.flatMap(step => step.rewrites).filter(([, at]) => wanted(at)));

function binderDetails(binder) {
  return [
    make('h2', make('code', `${binder.name} :: ${binder.type}`)),
    make('p.faint', sentence(binder.role)),
    binder.remark && make('p', sentence(binder.remark)),
    verdictsOn(binder),
    titled('What to change', binder.warnings.map(index => warningCard(data.warnings[index]))),
    titled('Overloaded, as written', notes(binder.overloaded)),
    titled('What the optimiser did', rewritesWhere(at => holds(binder, at))),
    titled('What stopped it', notes(binder.obstacles)),
    titled('Annotated type', binder.counts ? [make('code', binder.counts)] : []),
  ];
}

function shareCard(share, showsLine = true) {
  const [made, kept] = HOLDINGS[share.kind], at = placeOfCentre(share), keeper = share.kept_by && placeOfCentre(share.kept_by);
  const percent = Math.floor(100 * share.words / profiles[0].peak_words);
  return make('div.share', make('p', make('b', `${inBytes(share.words)}, ${percent}% of the peak. `), `${made}.`),
    showsLine && at && quote(at),
    keeper && comparePlaces(keeper, at ?? keeper) !== 0 && [make('p.note', sentence(`${kept} \`${share.kept_by.name}\`.`)), quote(keeper)]);
}

function costWords({words, thunks}) {
  return words.map((_, side) => make('p', profiles.length > 1 && make('b', side ? 'Optimised: ' : 'As written: '),
    `${inBytes(words[side])} allocated, and ${counted(thunks[side], 'thunk')}.`));
}

function lineDetails(file, row) {
  const isHere = at => at !== null && at[0] === file.index && at[1] === row;
  const cost = costs.find(entry => entry.file === file && entry.row === row);
  const around = functionAround(file, row, 'findLast');
  const bound = file.binders.filter(binder => isHere(binder.at) && binder.usage !== 'function');
  const lazy = bound.filter(binder => binder.usage === 'once' || binder.usage === 'shared');
  const warnings = data.warnings.filter(warning => isHere(warning.at) || warning.notes.some(([, at]) => isHere(at)));
  return [
    make('h2', `Line ${lineNumber(file, row)}`, around && [', in ', make('a', {href: addressOfBinder(around)}, make('code', around.name))]),
    cost && [costWords(cost), make('p.faint', 'That includes what the library does for its calls.')],
    titled('At the peak of the heap', (profiles[0]?.peak ?? [])
      .filter(share => isHere(placeOfCentre(share)) && share.words >= profiles[0].peak_words / 100).map(share => shareCard(share, false))),
    titled('What to change', warnings.map(warningCard)),
    lazy.length > 0 ? titled('What is lazy here, and why', lazy.map(verdictsOn))
      : around && titled('The function around it', verdictsOn(around)),
    titled('What the optimiser did', rewritesWhere(isHere)),
  ];
}

function introduction() {
  return [make('h2', 'Choose a variable or a line'),
    make('p', 'Click a coloured name for what happens to it and why, or a line\'s number for all about that line. ',
      'From the keyboard, Tab to a name and move with the arrow keys.'),
    make('p.keys', legend())];
}
