// The heap over time, and the counters before and after.

const CHARTED_LINES = 5;

function shape(drawing, tag, attributes, title = null) {
  const element = drawing.appendChild(document.createElementNS(drawing.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (title) shape(element, 'title', {}).textContent = title;
  return element;
}

// The lines that ever held most, each with its words in every sample; and then all the rest.
function heapSeries(samples) {
  const byLine = new Map();
  samples.forEach((sample, index) => {
    for (const share of sample.lines) {
      const key = `${share.line} ${share.file}`;
      if (!byLine.has(key)) byLine.set(key, {at: placeOfCentre(share), words: samples.map(() => 0)});
      byLine.get(key).words[index] += share.words;
    }
  });
  const most = series => Math.max(...series.words), highest = Math.max(...samples.map(sample => sample.words));
  const largest = [...byLine.values()].filter(series => series.at && most(series) > highest / 100)
    .sort((a, b) => most(b) - most(a)).slice(0, CHARTED_LINES);
  const rest = samples.map((sample, index) => sample.words - largest.reduce((sum, series) => sum + series.words[index], 0));
  return [...largest, {at: null, words: rest}];
}

function heapChart({samples, peak_words: peak, words_allocated: allocated}) {
  if (samples.length === 0) return make('p', `The run allocated ${inBytes(allocated)}, too little to fill any heap.`);
  const drawing = document.getElementById('drawing').content.firstChild.cloneNode();
  drawing.setAttribute('viewBox', '0 0 1 1');
  drawing.setAttribute('aria-label', `The heap over time. It peaks at ${inBytes(peak)}.`);
  const end = samples.at(-1).words_allocated;
  const edge = heights => ['0,1', ...heights.map((height, i) => `${samples[i].words_allocated / end},${1 - height / peak}`)];
  let below = samples.map(() => 0);
  const keys = heapSeries(samples).map(({at, words}, index) => {
    const above = below.map((height, i) => height + words[i]), style = at ? `series${index}` : 'rest';
    const label = `${at ? `Line ${lineLabel(files[at[0]], at[1])}` : 'All the rest'}: up to ${inBytes(Math.max(...words))}`;
    shape(drawing, 'polygon', {class: style, points: [...edge(above), ...edge(below).reverse()].join(' ')}, label);
    below = above;
    return make('div.series', make(`i.${style}`), make('span.amount', inBytes(Math.max(...words))), at ? quote(at) : make('span.note', 'All the rest'));
  });
  return make('figure.heap',
    make('div.scale', make('span', inBytes(peak)), make('span', inBytes(peak / 2)), make('span', '0')), drawing,
    make('div.times', make('span', '0'), make('span', 'Time, as memory allocated'), make('span', inBytes(end))),
    make('figcaption', keys));
}

function comparisonChart({measures}) {
  const meter = (side, value, most) => {
    const bar = make('i');
    bar.style.width = `${most > 0 ? 60 * value / most : 0}%`;
    return make('div.meter', bar, `${value.toLocaleString('en', {maximumFractionDigits: 2})} ${side}`);
  };
  return make('table.chart', make('tr.faint', make('th', 'Measure'), make('th', 'Each pair has its own scale'), make('th.figure', 'After ÷ before')),
    measures.map(([label, before, after]) => make('tr', make('th', {scope: 'row'}, capitalised(label.trim())),
      make('td.bars', meter('before', before, Math.max(before, after)), meter('after', after, Math.max(before, after))),
      make('td.figure', before > 0 ? (after / before).toFixed(2) : ''))));
}
