// Appended to the report of tests/html.sh's program. Uses it as a person would, and leaves a line
// in the page for each thing that works.
const results = [];
const expect = (name, holds) => results.push(`${holds ? 'works' : 'FAILS'}: ${name}`);
const all = selector => [...document.querySelectorAll(selector)];
const shown = () => all('section').find(section => !section.hidden);
const press = key => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
const binder = name => all('.binder').find(element => element.textContent === name);
const reasons = () => document.querySelector('aside').textContent;
const openView = label => all('[role=tab]').find(tab => tab.textContent.startsWith(label)).click();

expect('source text stays text', window.injected === undefined && all('img').length === 0 &&
  shown().textContent.includes('"[/script>[script>window.injected = 1[/script>[img src=x>[!--"'.replaceAll('[', '<')));
expect('usage', binder('spare').classList.contains('absent') && binder('acc').classList.contains('once'));
expect('a binder after wide characters', binder('after') !== undefined);
expect('thunk counts', all('.row').some(row => row.textContent.includes('(acc + x)') && row.firstChild.textContent === '1K'));

binder('acc').click();
expect('a click for the reasons', reasons().includes('This branch does not need it.'));
press('ArrowRight');
expect('the arrow keys', document.activeElement.textContent === 'spare' && reasons().includes('spare is never used'));

all('[role=tab]')[0].focus();
press('ArrowRight');
expect('warnings', shown().textContent.includes('builds a chain of thunks'));
shown().querySelector('.quote').click();
expect('a quote leads to its line', shown().id === 'view-source' && all('.visited').length === 1);

openView('Input and output');
const side = index => all('#view-output .row').map(row => row.children[index].querySelector('.text')?.textContent).filter(line => line !== undefined);
expect('the input side', side(0).join('\n') + '\n' === data.files[0].text);
expect('the output side', side(1).join('\n') + '\n' === new TextDecoder().decode(Uint8Array.from(atob(window.output), c => c.charCodeAt(0))));

openView('Passes');
shown().querySelector('nav button').focus();
press('ArrowDown');
expect('stepping through the passes', shown().querySelector('h2').textContent.startsWith('2 of') && shown().querySelector('.added') !== null);
openView('Datatypes');
expect('datatypes', shown().textContent.includes('data Box{'));
openView('Before and after');
expect('the chart', shown().querySelectorAll('.meter').length >= 12);

const paper = () => getComputedStyle(document.body).backgroundColor, before = paper();
document.getElementById('theme').click();
expect('the other theme', paper() !== before);
document.body.textContent = `\n${results.join('\n')}\nfinished\n`;
