// Appended to a report of the program in this folder. Uses it as a person would, and leaves a line
// in the page for each thing that works. tests/html.sh sets `expected`.
const results = [];
const expect = (name, holds) => results.push(`${holds ? 'works' : 'FAILS'}: ${name}`);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const shown = () => all('section').find(section => !section.hidden);
const press = key => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
const binder = name => all('.binder', shown()).find(element => element.textContent === name);
const reasons = () => shown().querySelector('aside').textContent;
const openView = label => all('[role=tab]').find(tab => tab.textContent.startsWith(label)).click();
const openFile = name => all('nav a', shown()).find(link => link.textContent === name).click();
const afterAddress = change => new Promise(resolve => {
  addEventListener('hashchange', () => setTimeout(resolve), {once: true});
  change();
});
const sides = () => all('.pane .row', shown()).map(row => [...row.children].map(half => half.querySelector('.text')?.textContent));
const tableUnder = heading => all('h3', shown()).find(element => element.textContent === heading).nextElementSibling;
const NAMES = ['Main.hs', 'Accounts.hs', 'Settings.hs', 'Story.lhs'];

function checkOverview() {
  expect('it opens with the leak', shown().id === 'view-overview' && shown().textContent.includes('builds a chain of thunks'));
  expect('the largest gains', all('tr', tableUnder('The largest gains')).length > 1);
  expect('the counters', all('.meter', shown()).length >= 12);
  expect('the heap over time', all('.heap polygon', shown()).length >= 2);
  tableUnder('The costliest lines').querySelector('.quote').click();
  expect('the costliest line is a click away, with the library charged to it',
    shown().querySelector('.visited').textContent.includes('reverse (map') && /allocated, and [\d,]{6,} thunks/.test(reasons()));
  expect('and so is its reason', reasons().includes('count is always evaluated') && !reasons().includes('[object'));
  expect('a quote hands on the focus', document.activeElement.classList.contains('visited'));
}

function checkSource() {
  const drawn = NAMES.flatMap(name => {
    openFile(name);
    return all('.binder', shown()).map(element => `${name}:${element.closest('.row').querySelector('.number').textContent}:${element.textContent}`);
  });
  expect('every binder of every module is drawn', String(drawn.sort()) === String(expected.binders.sort()));
  expect('prose is not code', all('.keyword', shown().querySelector('[data-row]')).length === 0);
  openFile('Settings.hs');
  expect('a file is shown before cpp', shown().textContent.includes('#define FACTOR') && shown().textContent.includes('FACTOR * (let moved'));
  openFile('Main.hs');
  expect('source text stays text', window.injected === undefined && all('img').length === 0 &&
    shown().textContent.includes('"[/script>[script>window.injected = 1[/script>[img src=x>[!--"'.replaceAll('[', '<')));
  expect('block comments', all('.comment', shown()).some(comment => comment.textContent.includes('if and then are no keywords. -}')));
  openFile('Accounts.hs');
  expect('the name of the file', shown().querySelector('.bar select').selectedOptions[0].textContent === 'Accounts.hs');
  expect('usage', binder('spare').classList.contains('absent') && binder('acc').classList.contains('once'));
  binder('lastLine').click();
  expect('what stopped it', reasons().includes('It is marked NOINLINE.'));
  all('.binder', shown()).findLast(element => element.textContent === 'acc').click();
  expect('the reasons, the leak and its fix', ['This branch does not need it.', 'builds a chain', 'Fix:'].every(words => reasons().includes(words)));
  press('ArrowRight');
  expect('the arrow keys', document.activeElement.textContent === 'spare' && reasons().includes('spare is never used'));
}

function checkOutput() {
  openView('Input and output');
  expect('it opens at the chosen function', shown().querySelector('.visited').textContent.includes('total wanted acc spare []'));
  const printed = [];
  let aligned = 0;
  for (const name of NAMES) {
    openFile(name);
    const rows = sides(), written = files.find(file => file.path.endsWith(name)).text;
    expect(`the input side of ${name}`, rows.map(row => row[0]).filter(line => line !== undefined).join('\n') === written.trimEnd());
    aligned += rows.filter(([left, right]) => left?.includes(' :: ') && left.replace(/^> /, '') === right).length;
    for (const half of all('.pane .half + .half', shown())) printed[half.firstChild?.textContent - 1] = half.lastChild?.textContent;
  }
  expect('declarations are aligned', aligned === expected.signatures);
  expect('the output side', printed.join('\n') + '\n' === expected.output);
  expect('an unchanged literate declaration', !all('.removed', shown()).some(half => half.textContent.includes('ending')));
}

async function checkAddress() {
  openView('Passes');
  shown().querySelector('nav button').focus();
  press('ArrowDown');
  expect('stepping through the passes', shown().querySelector('h2').textContent.startsWith('2 of') && shown().querySelector('.added') !== null);
  openView('Datatypes');
  expect('datatypes', shown().textContent.includes('data Box{'));
  await afterAddress(() => history.back());
  expect('Back', shown().querySelector('h2').textContent.startsWith('2 of'));
  await afterAddress(() => location.hash = '#view=source&file=Accounts.hs&binder=8:9&pass=3');
  expect('a pasted address', shown().id === 'view-source' && reasons().includes('count :: Int'));
  openView('Passes');
  expect('the address keeps the binder and the pass', location.hash.includes('binder=8:9') && shown().querySelector('h2').textContent.startsWith('3 of'));
}

function checkSearchAndTheme() {
  const box = document.querySelector('#search input');
  box.value = 'scaled';
  box.dispatchEvent(new Event('input'));
  expect('search', shown().textContent.includes('1 name') && shown().textContent.includes('3 lines'));
  shown().querySelector('a').click();
  expect('a match leads to its binder', reasons().includes('scaled :: Int -> Int'));
  const paper = () => getComputedStyle(document.body).backgroundColor, before = paper();
  document.getElementById('theme').click();
  expect('the other theme, which is remembered', paper() !== before && localStorage.getItem('thunkwise-theme') !== null);
}

(async () => {
  try {
    for (const part of [checkOverview, checkSource, checkOutput, checkAddress, checkSearchAndTheme]) await part();
    results.push('finished');
  } catch (error) {
    expect(String(error), false);
  }
  document.body.textContent = `\n${results.join('\n')}\n`;
})();
