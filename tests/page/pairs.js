// Appended to a report whose modules keep their text: each signature stands beside itself.
document.querySelector('[role=tab][aria-controls=view-output]').click();
const signatures = files.flatMap(file => {
  const shown = () => document.getElementById('view-output');
  [...shown().querySelectorAll('nav a')].find(link => file.path.endsWith(link.textContent))?.click();
  const rows = [...shown().querySelectorAll('.pane .row')].map(row => [...row.children].map(half => half.querySelector('.text')?.textContent));
  return rows.filter(([left]) => /^\w+ :: /.test(left ?? ''));
});
const unpaired = signatures.filter(([left, right]) => left !== right);
document.body.textContent = `\n${signatures.length > 3 && unpaired.length === 0 ? 'paired' : unpaired.join('\n')}\n`;
