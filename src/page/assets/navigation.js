// The address says what is shown: the view, the file, the line or binder, the pass and the search.

// A view is drawn again when its `key` changes. Its `show`, if it has one, follows the rest.
const views = [
  {id: 'overview', label: 'Overview', draw: overviewView},
  {id: 'source', label: 'Source', draw: sourceView, key: state => state.file},
  {id: 'warnings', label: `Warnings (${data.warnings.length})`, draw: warningsView},
  {id: 'output', label: 'Input and output', draw: outputView, key: state => state.file},
  {id: 'passes', label: 'Passes', draw: passesView},
  {id: 'datatypes', label: 'Datatypes', draw: datatypesView},
  {id: 'search', draw: searchView, key: state => state.query},
];
const tabbed = views.filter(view => view.label);
const searchBox = document.querySelector('#search input');
const parameters = () => new URLSearchParams(location.hash.slice(1));
let shownAddress = null;

// A link holds only what it changes, since the rest may be different by the time it is followed.
function address(changes, base = new URLSearchParams({view: parameters().get('view') ?? 'overview'})) {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) base.delete(name);
    else base.set(name, value);
  }
  return `#${String(base).replaceAll('%2F', '/').replaceAll('%3A', ':')}`;
}

function go(changes, how = 'push') {
  const next = address(changes, parameters());
  if (next !== location.hash) history[`${how}State`](null, '', next);
  showAddress();
}

function currentState() {
  const given = parameters(), file = fileAt.get(given.get('file')) ?? files.at(-1);
  const pass = Number(given.get('pass')) - 1;
  return {
    view: views.find(view => view.id === given.get('view')) ?? views[0], file,
    row: given.has('line') ? rowOfLine(file, Number(given.get('line'))) : -1,
    binder: given.has('binder') && file.binders.find(binder => binderKey(binder) === given.get('binder')) || null,
    pass: data.steps[pass] ? pass : 0, query: given.get('q') ?? '',
  };
}

function showAddress() {
  const state = currentState(), {view} = state, key = view.key?.(state) ?? true;
  const keepsFocus = document.activeElement?.closest('header'), wasChoosing = document.activeElement?.matches('select.file');
  shownAddress = location.hash;
  for (const other of views) {
    other.section.hidden = other !== view;
    other.tab?.setAttribute('aria-selected', other === view);
    other.tab?.setAttribute('tabindex', other === (view.tab ? view : views[0]) ? 0 : -1);
  }
  if (view.drawnFor !== key) {
    view.drawn = view.draw(state);
    view.drawnFor = key;
    view.section.replaceChildren(...[view.drawn.parts].flat().filter(Boolean));
    view.section.querySelector('nav [aria-current=true]')?.scrollIntoView({block: 'nearest'});
  }
  view.drawn.show?.(state, !keepsFocus);
  if (wasChoosing) view.section.querySelector('select.file')?.focus();
  if (document.activeElement !== searchBox) searchBox.value = view.id === 'search' ? state.query : '';
}

for (const view of views) {
  view.section = make('section', {role: 'tabpanel', id: `view-${view.id}`, 'aria-label': view.label ?? 'Search'});
  document.getElementById('views').append(view.section);
}

tabbed.forEach((view, index) => {
  const keydown = event => {
    const next = tabbed.at((index + ({ArrowRight: 1, ArrowLeft: -1}[event.key] ?? 0)) % tabbed.length);
    if (next === view) return;
    go({view: next.id, q: null}, 'replace');
    next.tab.focus();
  };
  view.tab = make('button', {type: 'button', role: 'tab', 'aria-controls': `view-${view.id}`, keydown, click: () => go({view: view.id, q: null})}, view.label);
  document.getElementById('tabs').append(view.tab);
});

addEventListener('hashchange', () => location.hash !== shownAddress && showAddress());

// A link keeps the chosen pass, and leads to its place even if the address is already there.
addEventListener('click', event => {
  const link = event.target.closest('a[href^="#"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const given = Object.fromEntries(new URLSearchParams(link.hash.slice(1)));
  go({...given.file ? {line: null, binder: null} : {}, q: null, ...given});
});

searchBox.addEventListener('input', () => {
  const isSearching = currentState().view.id === 'search', query = searchBox.value;
  go(query === '' ? {view: 'overview', q: null} : {view: 'search', q: query}, isSearching ? 'replace' : 'push');
});
document.getElementById('search').addEventListener('submit', event => {
  event.preventDefault();
  searchBox.blur();
  document.querySelector('#view-search:not([hidden]) a')?.click();
});
addEventListener('keydown', event => {
  if (event.key !== '/' || event.target === searchBox || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  searchBox.focus();
});

// The theme is the system's until one is chosen. A browser may refuse a file its storage.
const themeButton = document.getElementById('theme'), darkSystem = matchMedia('(prefers-color-scheme: dark)');
function storedTheme(chosen = null) {
  try {
    if (chosen) localStorage.setItem('thunkwise-theme', chosen);
    return localStorage.getItem('thunkwise-theme');
  } catch {
    return chosen;
  }
}
function showTheme(theme) {
  const dark = theme ? theme === 'dark' : darkSystem.matches;
  document.documentElement.classList.toggle('dark', dark);
  themeButton.textContent = dark ? 'Light' : 'Dark';
}
themeButton.addEventListener('click', () => showTheme(storedTheme(themeButton.textContent.toLowerCase())));
darkSystem.addEventListener('change', () => showTheme(storedTheme()));
showTheme(storedTheme());

document.title = `${files.at(-1).path} - thunkwise`;
document.getElementById('subject').textContent = files.at(-1).path;
showAddress();
