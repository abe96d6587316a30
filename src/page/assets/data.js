// The report's data, unpacked and indexed. A place is [file, row, from, to], all from 0.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const phrase = index => data.phrases[index] ?? null;
const linesOf = text => text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
const comparePlaces = (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

const files = data.files.map((file, index) => ({...file, index, lines: linesOf(file.text), binders: []}));
const fileAt = new Map(files.map(file => [file.path, file]));

data.binders.forEach(([name, at, end, usage, type, role, verdicts, overloaded, remark, counts], index) => {
  const [warnings, obstacles] = data.outcomes[index] ?? [[], []];
  if (at === null) return;
  files[at[0]].binders.push({name: phrase(name), at, end: end ?? at, usage: phrase(usage), type: phrase(type),
    role: phrase(role), verdicts, overloaded, remark: phrase(remark), counts: phrase(counts), warnings, obstacles});
});
for (const file of files) file.binders.sort((a, b) => comparePlaces(a.at, b.at));

function lineNumber(file, row) {
  const mark = file.marks.findLast(([from]) => from <= row);
  return mark ? mark[1] + row - mark[0] : row + 1;
}

function rowOfLine(file, line) {
  return file.marks.length === 0 ? line - 1 : file.lines.findIndex((_, row) => lineNumber(file, row) === line);
}

const holds = (binder, at) => at !== null && comparePlaces(binder.at, at) <= 0 && comparePlaces(at, binder.end) < 0;

// The outermost function, or the innermost, whose definition includes the row.
function functionAround(file, row, find = 'find') {
  return file.binders[find](binder => binder.usage === 'function' && binder.at[1] <= row && row <= binder.end[1]);
}

// One profile from `profile`; those before and after from `compare` on the machine.
const profiles = data.profile ? [data.profile] : data.comparison?.profiles ?? [];

// What each line cost, the costliest first: an entry for each profile in `words` and `thunks`.
const costs = (() => {
  const byLine = new Map();
  profiles.forEach((profile, side) => {
    for (const {file: path, line, words, thunks} of profile.lines) {
      const file = fileAt.get(path), key = `${line} ${path}`;
      if (!file) continue;
      if (!byLine.has(key)) {
        byLine.set(key, {file, row: rowOfLine(file, line), words: profiles.map(() => 0), thunks: profiles.map(() => 0)});
      }
      byLine.get(key).words[side] += words;
      byLine.get(key).thunks[side] += thunks;
    }
  });
  return [...byLine.values()].sort((a, b) => b.words[0] - a.words[0]);
})();

const placeOfCentre = ({file: path, line}) => fileAt.has(path) ? [fileAt.get(path).index, rowOfLine(fileAt.get(path), line), 0, 0] : null;
